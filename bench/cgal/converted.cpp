// CGAL's hyperbolic Delaunay complex and Voronoi vertices. Usage: converted INPUT OUTPUT
// Both files hold pairs of doubles. INPUT has the sites in the Poincaré disk. OUTPUT gets the
// numbers of edges and vertices, the sites of each edge, and each vertex in the Poincaré disk.

#include <CGAL/Hyperbolic_Delaunay_triangulation_2.h>
#include <CGAL/Hyperbolic_Delaunay_triangulation_traits_2.h>

#include <array>
#include <fstream>
#include <map>
#include <vector>

// The default traits compute exactly, with CORE.
using Traits = CGAL::Hyperbolic_Delaunay_triangulation_traits_2<>;
using Triangulation = CGAL::Hyperbolic_Delaunay_triangulation_2<Traits>;
using Pair = std::array<double, 2>;

Pair rounded(const Traits::Point_2& point) {
  return {CGAL::to_double(point.x()), CGAL::to_double(point.y())};
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  std::ifstream input(arguments[1], std::ios::binary);
  std::vector<Traits::Point_2> sites;
  std::map<Pair, double> index;
  for (Pair site; input.read(reinterpret_cast<char*>(&site), sizeof site);) {
    index.emplace(site, sites.size());
    sites.emplace_back(site[0], site[1]);
  }
  Triangulation complex;
  complex.insert(sites.begin(), sites.end());

  std::vector<Pair> pairs(1);
  for (auto edge = complex.all_edges_begin(); edge != complex.all_edges_end(); ++edge) {
    const auto end = [&](int step) {
      return index.at(rounded(edge->first->vertex((edge->second + step) % 3)->point()));
    };
    pairs.push_back({end(1), end(2)});
    ++pairs[0][0];
  }
  for (auto face = complex.all_faces_begin(); face != complex.all_faces_end(); ++face) {
    pairs.push_back(rounded(complex.dual(face)));
    ++pairs[0][1];
  }
  std::ofstream output(arguments[2], std::ios::binary);
  output.write(reinterpret_cast<const char*>(pairs.data()), pairs.size() * sizeof(Pair));
  return !output.flush();
}
