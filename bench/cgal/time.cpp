// Times one of CGAL's triangulations. Usage: time euclidean|hyperbolic FILE
// FILE holds pairs of doubles in the Poincaré disk. Prints the seconds of the build alone.

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_2.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_traits_2.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

template <class Triangulation, class Point>
int time_build(const char* path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<Point> points;
  for (double xy[2]; file.read(reinterpret_cast<char*>(xy), sizeof xy);) {
    points.emplace_back(xy[0], xy[1]);
  }
  const auto start = std::chrono::steady_clock::now();
  Triangulation triangulation;
  triangulation.insert(points.begin(), points.end());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << "{\"seconds\": " << elapsed.count() << "}\n";
  return triangulation.number_of_vertices() == 0;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  if (std::string(arguments[1]) == "euclidean") {
    using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
    return time_build<CGAL::Delaunay_triangulation_2<Kernel>, Kernel::Point_2>(arguments[2]);
  }
  using Traits = CGAL::Hyperbolic_Delaunay_triangulation_traits_2<>;
  return time_build<CGAL::Hyperbolic_Delaunay_triangulation_2<Traits>, Traits::Point_2>(arguments[2]);
}
