// Times CGAL's Euclidean Delaunay triangulation in three dimensions. Usage: space FILE
// FILE holds triples of doubles in the Poincaré ball. Prints the seconds of the build alone.

#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

int main(int count, char** arguments) {
  if (count != 2) return 2;
  std::ifstream file(arguments[1], std::ios::binary);
  std::vector<Kernel::Point_3> points;
  for (double xyz[3]; file.read(reinterpret_cast<char*>(xyz), sizeof xyz);) {
    points.emplace_back(xyz[0], xyz[1], xyz[2]);
  }
  const auto start = std::chrono::steady_clock::now();
  const CGAL::Delaunay_triangulation_3<Kernel> triangulation(points.begin(), points.end());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << "{\"seconds\": " << elapsed.count() << "}\n";
  return triangulation.number_of_vertices() == 0;
}
