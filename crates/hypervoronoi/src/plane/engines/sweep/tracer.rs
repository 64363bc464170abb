//! Records the edges that the beach curve's intersections trace, as a [`Mesh`].

use crate::plane::mesh::{HalfEdge, mark, twin};
use crate::support::memory;

pub(super) struct Tracer {
    pub half_edges: Vec<HalfEdge>,
    pub marks: Vec<u8>,
}

impl Tracer {
    pub fn new(sites: usize) -> Self {
        Self {
            half_edges: memory::with_capacity(6 * sites),
            marks: memory::with_capacity(6 * sites),
        }
    }

    /// Starts the edge of two sites, and returns its half from `a` to `b`.
    pub fn add_edge(&mut self, a: u32, b: u32) -> u32 {
        let edge = self.half_edges.len() as u32;
        self.half_edges.extend([a, b].map(|origin| HalfEdge { origin, next: edge }));
        self.marks.extend([mark::OPEN; 2]);
        edge
    }

    /// Records that `next` follows `half_edge` around their site.
    pub fn link(&mut self, half_edge: u32, next: u32) {
        self.half_edges[half_edge as usize].next = next;
    }

    /// Records a vertex: the face to the left of these half-edges, in counter-clockwise order.
    pub fn add_face(&mut self, sides: &[u32]) {
        let mut before = sides[sides.len() - 1];
        for &side in sides {
            self.link(side, twin(before));
            self.marks[side as usize] |= mark::FACE;
            before = side;
        }
    }

    /// The ends of a half-edge and the next corner of the face to its left, if there is a face.
    pub fn corners(&self, half_edge: u32) -> Option<[u32; 3]> {
        let origin = |half_edge: u32| self.half_edges[half_edge as usize].origin;
        let next = self.half_edges[half_edge as usize].next;
        (self.marks[half_edge as usize] & mark::FACE != 0)
            .then(|| [half_edge, twin(half_edge), twin(next)].map(origin))
    }

    /// Takes out an edge of length zero, which merges the vertices at its ends.
    pub fn drop_edge(&mut self, half_edge: u32) {
        self.marks[half_edge as usize] |= mark::DROPPED;
    }
}
