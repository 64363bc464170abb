//! Voronoi edges.

use super::Diagram;
use crate::plane::constructions::{border_length, ideal_end};
use crate::plane::mesh::twin;
use crate::plane::predicates::border::Quad;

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

    /// Its length, to a relative 1e-12. It is infinite if an end is ideal.
    ///
    /// It is computed from the sites, so it is right where rounded vertices are far off. An edge of
    /// a [merged](Diagram::merge) diagram keeps the length that it had.
    pub fn length(self) -> f64 {
        self.unmerged().quad().map_or(f64::INFINITY, border_length)
    }

    /// The same edge in the [unmerged](Diagram::unmerged) diagram.
    pub(crate) fn unmerged(self) -> Self {
        self.diagram.merger.as_ref().map_or(self, |merger| merger.edge(self.index))
    }

    /// The sites that fix both ends, unless one is ideal.
    pub(super) fn quad(self) -> Option<Quad> {
        let (diagram, forth, back) = (self.diagram, 2 * self.index, 2 * self.index + 1);
        let topology = diagram.topology();
        topology.left(forth).and(topology.left(back))?;
        let halves = [forth, back, twin(topology.next(forth)), twin(topology.next(back))];
        Some(diagram.points(halves.map(|half_edge| diagram.origin(half_edge))))
    }
}
