//! Edges and cells in bulk, for those who write them all out. That waits for memory far less than
//! asking for one at a time.

use std::ops::Range;

use super::{Diagram, End};
use crate::plane::constructions::ideal_ends;
use crate::plane::mesh::twin;

/// The [`ends`](super::Edge::ends) of each of these edges.
pub fn edge_ends(diagram: &Diagram, edges: Range<usize>) -> Vec<[End; 2]> {
    let topology = diagram.topology();
    let (mut ends, mut open) = (Vec::with_capacity(edges.len()), vec![0; 2 * edges.len()]);
    let mut count = 0;
    for edge in edges.clone() {
        ends.push([2 * edge as u32 + 1, 2 * edge as u32].map(|half| {
            let face = topology.left(half);
            open[count] = half;
            count += usize::from(face.is_none());
            End::Vertex(face.unwrap_or(0))
        }));
    }
    diagram.expect(diagram.edges[edges.clone()].as_flattened());
    let sites = |&half: &u32| diagram.points([diagram.origin(half), diagram.origin(twin(half))]);
    let pairs = Vec::from_iter(open[..count].iter().map(sites));
    for (half, angle) in open.into_iter().zip(ideal_ends(&pairs)) {
        ends.as_flattened_mut()[twin(half) as usize - 2 * edges.start] = End::Ideal(angle);
    }
    ends
}

/// What a [`Cell`](super::Cell) tells of itself.
#[derive(Debug)]
pub struct ListedCell<'a> {
    /// Its site.
    pub site: u32,
    /// Whether it stays away from infinity.
    pub is_bounded: bool,
    /// Its edges.
    pub edges: &'a [u32],
    /// The sites across them.
    pub neighbors: &'a [u32],
}

/// Visits the cells of the distinct ones among these sites, in order.
pub fn for_each_cell(diagram: &Diagram, sites: Range<usize>, mut visit: impl FnMut(ListedCell)) {
    let (topology, sites) = (diagram.topology(), diagram.distinct_sites(sites));
    let (halves, cells) = topology.around_each(&sites);
    let edges = Vec::from_iter(halves.iter().map(|half| half / 2));
    let neighbors = Vec::from_iter(halves.iter().map(|&half| diagram.origin(twin(half))));
    for (site, range) in sites.into_iter().zip(cells) {
        let is_bounded = match diagram.merger {
            Some(_) => diagram.cell(site).is_bounded(),
            None => !range.is_empty() && topology.left(twin(halves[range.start])).is_some(),
        };
        let (edges, neighbors) = (&edges[range.clone()], &neighbors[range]);
        visit(ListedCell { site, is_bounded, edges, neighbors });
    }
}
