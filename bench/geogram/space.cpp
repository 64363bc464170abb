// Times Geogram's sequential Delaunay triangulation in three dimensions. Usage: space FILE
// FILE holds triples of doubles in the Poincaré ball. Prints the seconds of the build alone.

#include <geogram/basic/command_line.h>
#include <geogram/basic/command_line_args.h>
#include <geogram/basic/logger.h>
#include <geogram/basic/process.h>
#include <geogram/delaunay/delaunay.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <vector>

int main(int count, char** arguments) {
  if (count != 2) return 2;
  std::vector<double> coordinates(std::filesystem::file_size(arguments[1]) / sizeof(double));
  std::ifstream(arguments[1], std::ios::binary)
      .read(reinterpret_cast<char*>(coordinates.data()), coordinates.size() * sizeof(double));
  GEO::initialize();
  GEO::CmdLine::import_arg_group("standard");
  GEO::CmdLine::import_arg_group("algo");
  GEO::Logger::instance()->unregister_all_clients();
  GEO::Process::enable_multithreading(false);
  GEO::Delaunay_var triangulation = GEO::Delaunay::create(3, "BDEL");
  const auto start = std::chrono::steady_clock::now();
  triangulation->set_vertices(coordinates.size() / 3, coordinates.data());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << "{\"seconds\": " << elapsed.count() << "}\n";
  return triangulation->nb_cells() == 0;
}
