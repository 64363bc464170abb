// Times edits of CGAL's Delaunay hierarchy. Usage: edit FILE EDITS
// FILE holds pairs of doubles in the Poincaré disk. All but the last EDITS are loaded at once. Those
// are then inserted, and as many random vertices removed. Prints the seconds that one of each took.

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_hierarchy_2.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Vertex = CGAL::Triangulation_hierarchy_vertex_base_2<CGAL::Triangulation_vertex_base_2<Kernel>>;
using Structure = CGAL::Triangulation_data_structure_2<Vertex>;
using Hierarchy = CGAL::Triangulation_hierarchy_2<CGAL::Delaunay_triangulation_2<Kernel, Structure>>;

template <class Edit>
double seconds_each(std::size_t count, Edit edit) {
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t k = 0; k < count; ++k) edit(k);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / count;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  std::ifstream file(arguments[1], std::ios::binary);
  std::vector<Kernel::Point_2> points;
  for (double xy[2]; file.read(reinterpret_cast<char*>(xy), sizeof xy);) points.emplace_back(xy[0], xy[1]);
  const std::size_t edits = std::stoul(arguments[2]), loaded = points.size() - edits;

  Hierarchy hierarchy;
  hierarchy.insert(points.begin(), points.begin() + loaded);
  const double insert = seconds_each(edits, [&](std::size_t k) { hierarchy.insert(points[loaded + k]); });
  const auto all = hierarchy.finite_vertex_handles();
  std::vector<Hierarchy::Vertex_handle> vertices(all.begin(), all.end());
  std::shuffle(vertices.begin(), vertices.end(), std::mt19937(1));
  const double remove = seconds_each(edits, [&](std::size_t k) { hierarchy.remove(vertices[k]); });
  std::cout << "[" << insert << ", " << remove << "]\n";
}
