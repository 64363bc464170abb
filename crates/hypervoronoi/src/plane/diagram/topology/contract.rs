//! Taking Delaunay edges out, so that the faces on their two sides become one.

use std::collections::HashSet;

use super::super::faces::Faces;
use super::links::{chosen, priority};
use super::{Link, NONE, Topology};
use crate::graph::partition::Partition;
use crate::plane::mesh::twin;
use crate::support::interrupt::checkpoint;

impl Topology {
    /// The topology and faces of the edges that are `kept`, and the new number of each of the old
    /// `faces`. All other edges must have a face on both sides.
    pub fn contracted(
        &self,
        edges: &[[u32; 2]],
        kept: &[u32],
        faces: u32,
    ) -> (Self, Faces, Vec<u32>) {
        let mut names = vec![NONE; edges.len()];
        (0..).zip(kept).for_each(|(name, &edge)| names[edge as usize] = name);
        let is_kept = |half: u32| names[half as usize / 2] != NONE;
        let mut unions = Partition::new(faces as usize);
        for forth in (0..self.links.len() as u32).step_by(2).filter(|&half| !is_kept(half)) {
            checkpoint();
            unions.join([forth, twin(forth)].map(|half| self.links[half as usize].face()));
        }

        let (mut numbers, mut count) = (vec![NONE; faces as usize], 0);
        let halves = kept.iter().flat_map(|&edge| [2 * edge, 2 * edge + 1]);
        let link = |half: u32| {
            checkpoint();
            let mut around = std::iter::successors(Some(self.next(half)), |&h| Some(self.next(h)));
            let next = around.find(|&next| is_kept(next)).expect("the way leads back to `half`");
            let face = self.left(half).map_or(NONE, |face| {
                let number = &mut numbers[unions.root(face) as usize];
                if *number == NONE {
                    (*number, count) = (count, count + 1);
                }
                *number
            });
            Link::new(2 * names[next as usize / 2] + next % 2, face)
        };
        let links = Vec::from_iter(halves.clone().map(link));
        let origins = Vec::from_iter(halves.map(|half| edges.as_flattened()[half as usize]));
        let faces = (0..faces).map(|face| numbers[unions.root(face) as usize]);
        let faces = Vec::from_iter(faces);

        let firsts = firsts(&links, &origins, self.firsts.len());
        let mut corners = outlines(&links, &origins);
        // A site that has lost all its edges lies inside the one face that is left around it.
        for (site, (&before, &after)) in (0..).zip(self.firsts.iter().zip(&firsts)) {
            if before != NONE && after == NONE {
                corners.push([faces[self.links[before as usize].face() as usize], site]);
            }
        }
        corners.sort_by_key(|&[face, _]| face);
        (Self { links, firsts }, Faces::of_corners(&corners), faces)
    }
}

/// The half-edge with which each cell begins.
fn firsts(links: &[Link], origins: &[u32], sites: usize) -> Vec<u32> {
    let mut best = vec![0; sites];
    for (half, &site) in (0..).zip(origins) {
        checkpoint();
        let is_from_infinity = links[twin(half) as usize].face() == NONE;
        best[site as usize] = priority(half, is_from_infinity).max(best[site as usize]);
    }
    best.into_iter().map(chosen).collect()
}

/// Each face with each of its corners, once. An outline runs from its lowest site, with the face
/// to its left. A face that surrounds others has several.
fn outlines(links: &[Link], origins: &[u32]) -> Vec<[u32; 2]> {
    let mut is_done = Vec::from_iter(links.iter().map(|link| link.face() == NONE));
    let mut corners = Vec::with_capacity(links.len());
    for first in 0..links.len() {
        checkpoint();
        let (start, mut side) = (corners.len(), first);
        while !std::mem::replace(&mut is_done[side], true) {
            corners.push([links[side].face(), origins[side]]);
            side = twin(links[side].next()) as usize;
        }
        if corners.len() > start {
            // The walk went backwards, from one end of an edge of the lowest site.
            corners[start + 1 - first % 2..].reverse();
        }
        // An outline of more than three sides can come back to a site.
        if corners.len() > start + 3 {
            let mut seen = HashSet::new();
            let outline = corners.split_off(start);
            corners.extend(outline.into_iter().filter(|&corner| seen.insert(corner)));
        }
    }
    corners
}
