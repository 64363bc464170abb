//! Voronoi edges.

use super::Diagram;
use crate::plane::constructions::ideal_end;
use crate::plane::mesh::twin;

/// A Voronoi edge: the part of two sites' bisector where no other site is nearer.
#[derive(Clone, Copy, Debug)]
pub struct Edge<'a> {
    pub(super) diagram: &'a Diagram,
    pub(super) index: u32,
}

/// Where a Voronoi edge ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// In the vertex of this index.
    Vertex(u32),
    /// At infinity, in the direction of this angle in [0, 2π), which is within 1e-12 of the truth.
    Ideal(f64),
}

impl Edge<'_> {
    /// Its two sites, the lower first.
    pub fn sites(self) -> [u32; 2] {
        self.diagram.edges[self.index as usize]
    }

    /// Its two ends. On the way from the first to the second, the first site is to the left.
    pub fn ends(self) -> [End; 2] {
        let Self { diagram, index } = self;
        [2 * index + 1, 2 * index].map(|half_edge| match diagram.topology().left(half_edge) {
            Some(vertex) => End::Vertex(vertex),
            None => {
                let [a, b] =
                    diagram.points([half_edge, twin(half_edge)].map(|h| diagram.origin(h)));
                End::Ideal(ideal_end(a, b))
            }
        })
    }
}
