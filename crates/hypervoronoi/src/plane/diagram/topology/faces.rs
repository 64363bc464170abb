//! Finding the faces, and numbering them.
//!
//! The least half-edge of a face is one of its two sides at its lowest site. The edges from one
//! site to higher ones follow each other, so both are near in memory, and a run of sites can find
//! and order its faces alone.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::{Link, NONE};
use crate::plane::mesh::twin;
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::machine::prefetch;
use crate::support::{memory, sort};

/// About this many edges are looked at together.
const RUN: usize = 2048;
/// A face with more sides is left to one thread, which walks around it only once.
const SMALL: usize = 8;
/// A scattered access is announced this many faces early.
const AHEAD: usize = 16;

/// A face, by the side that leaves its lowest site.
#[derive(Clone, Copy, Default)]
struct Face {
    first: u32,
    sides: u32,
}

/// The faces of a run of sites.
struct Run {
    edges: Range<usize>,
    faces: Vec<Face>,
    /// Sides of larger faces, each of which may be the first.
    doubtful: Vec<u32>,
}

/// Gives the links their faces. Returns where each face starts among the corners, and the corners.
pub(super) fn numbered(links: &[Link], edges: &[[u32; 2]]) -> (Vec<u32>, Vec<u32>) {
    let border = |at: usize| match edges.get(at) {
        Some(&[site, _]) => edges.partition_point(|edge| edge[0] < site),
        None => edges.len(),
    };
    let starts = (0..edges.len()).into_par_iter().step_by(RUN).interruptible();
    let mut runs: Vec<_> = starts.map(|at| Run::new(links, border(at)..border(at + RUN))).collect();
    add_large_faces(links, &mut runs);

    let sides = |run: &Run| run.faces.iter().map(|face| face.sides as usize).sum();
    let sizes: Vec<usize> = runs.par_iter().map(sides).collect();
    let counts = Vec::from_iter(runs.iter().map(|run| run.faces.len()));
    let mut starts = memory::zeroed(1 + counts.iter().sum::<usize>());
    let mut corners = memory::zeroed(sizes.iter().sum());
    let pieces = sort::pieces(&mut starts[1..], counts).zip(sort::pieces(&mut corners, sizes));
    let (mut jobs, mut before) = (Vec::new(), [0; 2]);
    for (run, (ends, corners)) in runs.into_iter().zip(pieces) {
        let after = [before[0] + ends.len() as u32, before[1] + corners.len() as u32];
        jobs.push((run, std::mem::replace(&mut before, after), ends, corners));
    }
    jobs.into_par_iter().interruptible().for_each(|(run, before, ends, corners)| {
        run.write(links, edges.as_flattened(), before, ends, corners);
    });
    (starts, corners)
}

/// The side before this one, in the face to its left.
#[inline(always)]
fn before(links: &[Link], side: u32) -> u32 {
    twin(links[side as usize].next())
}

/// Adds each face that has a doubtful side. Its first side is the least of those.
fn add_large_faces(links: &[Link], runs: &mut [Run]) {
    let mut seen = HashSet::new();
    for run in runs {
        for &first in &run.doubtful {
            if seen.contains(&first) {
                continue;
            }
            let (mut side, mut sides) = (before(links, first), 1);
            while side != first {
                checkpoint();
                if is_lowest_corner(links, side) {
                    seen.insert(side);
                }
                (side, sides) = (before(links, side), sides + 1);
            }
            run.faces.push(Face { first, sides });
        }
    }
}

/// Whether a side of a face leaves a site that is lower than both corners beside it.
#[inline(always)]
fn is_lowest_corner(links: &[Link], side: u32) -> bool {
    let link = &links[side as usize];
    (side | link.next()).is_multiple_of(2) & (link.face() != NONE)
}

impl Run {
    fn new(links: &[Link], edges: Range<usize>) -> Self {
        let (mut corners, mut count) = (vec![0; edges.len() + AHEAD], 0);
        for side in edges.clone().map(|edge| 2 * edge as u32) {
            corners[count] = side;
            count += usize::from(is_lowest_corner(links, side));
        }
        let mut run = Self { edges, faces: Vec::with_capacity(count), doubtful: Vec::new() };
        for (&first, &soon) in corners[..count].iter().zip(&corners[AHEAD..]) {
            prefetch(links, before(links, before(links, soon)) as usize);
            run.walk(links, first);
        }
        run
    }

    /// Takes the face of a side, unless it has a lower site.
    #[inline(always)]
    fn walk(&mut self, links: &[Link], first: u32) {
        let mut side = before(links, first);
        for sides in 2..=SMALL as u32 {
            side = before(links, side);
            if side == first {
                return self.faces.push(Face { first, sides });
            } else if side < first && is_lowest_corner(links, side) {
                return;
            }
        }
        self.doubtful.push(first);
    }

    /// The faces in the order of their least half-edges.
    fn ordered(&self, links: &[Link]) -> Vec<Face> {
        let mut slots = vec![Face::default(); 2 * self.edges.len()];
        for &face in &self.faces {
            let least = face.first.min(before(links, face.first));
            slots[least as usize - 2 * self.edges.start] = face;
        }
        let mut count = 0;
        for at in 0..slots.len() {
            slots[count] = slots[at];
            count += usize::from(slots[at].sides > 0);
        }
        slots.truncate(count);
        slots
    }

    /// Numbers the faces and lists their corners, after so many faces and corners of other runs.
    fn write(
        &self,
        links: &[Link],
        origins: &[u32],
        [first_face, first_corner]: [u32; 2],
        ends: &mut [u32],
        corners: &mut [u32],
    ) {
        let (faces, mut start) = (self.ordered(links), 0);
        for (at, &Face { first, sides }) in faces.iter().enumerate() {
            if let Some(soon) = faces.get(at + AHEAD) {
                prefetch(links, before(links, before(links, soon.first)) as usize);
            }
            let number =
                |side: u32| links[side as usize].face.store(first_face + at as u32, Relaxed);
            let corners = &mut corners[start..start + sides as usize];
            corners[..2].copy_from_slice(&[first, twin(first)].map(|half| origins[half as usize]));
            number(first);
            let mut side = before(links, first);
            for corner in corners[2..].iter_mut().rev() {
                *corner = origins[side as usize];
                number(side);
                side = before(links, side);
            }
            number(side);
            start += sides as usize;
            ends[at] = first_corner + start as u32;
        }
    }
}
