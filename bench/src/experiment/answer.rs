//! What a contender answers, and how far that is from the truth.

use hypervoronoi::Point;

#[derive(Debug, PartialEq)]
pub struct Answer {
    /// The Delaunay edges i < j.
    pub edges: Vec<[u32; 2]>,
    pub vertices: Vec<Point>,
}

/// An answer as sorted lists, ready for comparison.
pub struct Sorted {
    edges: Vec<[u32; 2]>,
    vertices: Vec<[u64; 2]>,
    /// The vertices rounded to single precision.
    rough_vertices: Vec<[u32; 2]>,
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items
}

/// How many of `wanted` are not in `found`. Both are sorted, and an item matches only once.
fn missing<T: Ord>(wanted: &[T], found: &[T]) -> usize {
    let mut found = found.iter().peekable();
    let mut is_found = |item| {
        while found.next_if(|&other| other < item).is_some() {}
        found.next_if_eq(&item).is_some()
    };
    wanted.iter().filter(|&item| !is_found(item)).count()
}

impl From<Answer> for Sorted {
    fn from(Answer { edges, vertices }: Answer) -> Self {
        let pairs = || vertices.iter().map(|vertex| [vertex.r, vertex.theta]);
        Self {
            edges: sorted(edges.into_iter()),
            vertices: sorted(pairs().map(|pair| pair.map(f64::to_bits))),
            rough_vertices: sorted(pairs().map(|pair| pair.map(|x| (x as f32).to_bits()))),
        }
    }
}

impl Sorted {
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    pub fn edges_not_in(&self, other: &Self) -> usize {
        missing(&self.edges, &other.edges)
    }

    pub fn vertices_not_in(&self, other: &Self) -> usize {
        missing(&self.vertices, &other.vertices)
    }

    pub fn rough_vertices_not_in(&self, other: &Self) -> usize {
        missing(&self.rough_vertices, &other.rough_vertices)
    }

    /// Whether the edges connect this many sites.
    pub fn connects(&self, sites: usize) -> bool {
        let mut parents: Vec<usize> = (0..sites).collect();
        let mut parts = sites;
        for edge in &self.edges {
            let [a, b] = edge.map(|site| {
                let mut site = site as usize;
                while parents[site] != site {
                    parents[site] = parents[parents[site]];
                    site = parents[site];
                }
                site
            });
            parents[a] = b;
            parts -= usize::from(a != b);
        }
        parts <= 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(edges: &[[u32; 2]], radii: &[f64]) -> Sorted {
        let vertices = radii.iter().map(|&r| Point::new(r, 1.0)).collect();
        Answer { edges: edges.to_vec(), vertices }.into()
    }

    #[test]
    fn every_difference_is_counted() {
        let truth = answer(&[[0, 1], [2, 3], [1, 2]], &[1.0, 2.0, 2.0, 3.0]);
        let found = answer(&[[1, 2], [0, 2], [0, 1], [0, 1]], &[3f64.next_up(), 2.0, 1.0]);
        assert_eq!([truth.edges_not_in(&found), found.edges_not_in(&truth)], [1, 2]);
        assert_eq!([truth.vertices_not_in(&found), truth.rough_vertices_not_in(&found)], [2, 1]);
        assert!(truth.connects(4) && !found.connects(4));
    }
}
