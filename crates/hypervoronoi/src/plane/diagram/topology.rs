//! Cells and faces, in a numbering that does not depend on the engine.
//!
//! Half-edge 2k leads along Delaunay edge k from its lower site to its higher, and 2k + 1 back.
//! Faces are numbered in the order of their least half-edges.

mod contract;

use bytemuck::Zeroable;

use crate::plane::mesh::{Mesh, mark, twin};
use crate::support::interrupt::checkpoint;
use crate::support::machine::prefetch;
use crate::support::memory;

const NONE: u32 = u32::MAX;
/// Stands for a face that has no number yet.
const UNNUMBERED: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Zeroable)]
struct Link {
    /// The next half-edge counter-clockwise around the origin.
    next: u32,
    /// The face to the left, or [`NONE`].
    face: u32,
}

#[derive(Clone)]
pub(super) struct Topology {
    links: Vec<Link>,
    /// For each site, the half-edge with which its cell begins, or [`NONE`].
    firsts: Vec<u32>,
    /// Where each face begins in `corners`, and where the last one ends.
    starts: Vec<u32>,
    corners: Vec<u32>,
}

impl Topology {
    pub fn new(mesh: &Mesh, edges: &[[u32; 2]], sites: usize) -> Self {
        let (mut links, origins) = (links(mesh), edges.as_flattened());
        let firsts = firsts(&links, origins, sites);
        let (mut starts, mut corners) = (vec![0], memory::with_capacity(links.len()));
        for first in 0..links.len() {
            checkpoint();
            if let Some(soon) = links.get(first + 32) {
                prefetch(&links, twin(soon.next) as usize);
                prefetch(origins, twin(soon.next) as usize);
                let sooner = links[twin(links[first + 16].next) as usize];
                prefetch(&links, twin(sooner.next) as usize);
                prefetch(origins, twin(sooner.next) as usize);
            }
            let (start, mut side) = (corners.len(), first);
            while links[side].face == UNNUMBERED {
                links[side].face = starts.len() as u32 - 1;
                corners.push(origins[side]);
                side = twin(links[side].next) as usize;
            }
            if corners.len() > start {
                // The walk went clockwise, from one end of an edge of the lowest site.
                corners[start + 1 - first % 2..].reverse();
                starts.push(corners.len() as u32);
            }
        }
        corners.shrink_to_fit();
        Self { links, firsts, starts, corners }
    }

    pub fn face_count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    pub fn face(&self, face: u32) -> &[u32] {
        assert!(face < self.face_count(), "no vertex {face} among {}", self.face_count());
        &self.corners[self.starts[face as usize] as usize..self.starts[face as usize + 1] as usize]
    }

    /// The face to the left of a half-edge.
    pub fn left(&self, half_edge: u32) -> Option<u32> {
        Some(self.links[half_edge as usize].face).filter(|&face| face != NONE)
    }

    /// The next half-edge counter-clockwise around the origin.
    pub fn next(&self, half_edge: u32) -> u32 {
        self.links[half_edge as usize].next
    }

    /// The half-edges that leave a site, counter-clockwise.
    pub fn around(&self, site: u32) -> impl Iterator<Item = u32> + Clone + use<'_> {
        let first = self.firsts[site as usize];
        let next = move |&half_edge: &u32| Some(self.next(half_edge)).filter(|&next| next != first);
        std::iter::successors(Some(first).filter(|&first| first != NONE), next)
    }
}

/// The mesh's kept half-edges under their new names.
fn links(mesh: &Mesh) -> Vec<Link> {
    let halves = mesh.sorted_halves();
    // For each edge of the mesh, the new name of its even half.
    let mut names: Vec<u32> = memory::zeroed(mesh.half_edges.len() / 2);
    for (edge, &half) in halves.iter().enumerate() {
        checkpoint();
        names[half as usize / 2] = 2 * edge as u32 + half % 2;
    }
    // Going through the mesh in its own order leaves only the writes scattered.
    let mut links: Vec<Link> = memory::zeroed(2 * halves.len());
    let name = |half: u32| names[half as usize / 2] ^ (half % 2);
    for half in (0..mesh.half_edges.len() as u32).filter(|&half| mesh.keeps(half)) {
        checkpoint();
        let face = if mesh.marks[half as usize] == mark::FACE { UNNUMBERED } else { NONE };
        links[name(half) as usize] = Link { next: name(mesh.next_kept(half)), face };
    }
    links
}

/// A cell begins with its lowest neighbour among those whose edge comes from infinity, or else
/// among all. The half-edges of one site are numbered in the order of its neighbours.
fn firsts(links: &[Link], origins: &[u32], sites: usize) -> Vec<u32> {
    let mut firsts = vec![NONE; sites];
    let backwards = (0..links.len() as u32).rev();
    let from_infinity = backwards.clone().filter(|&half| links[twin(half) as usize].face == NONE);
    backwards.chain(from_infinity).for_each(|half| firsts[origins[half as usize] as usize] = half);
    firsts
}
