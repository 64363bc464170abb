//! From the Euclidean triangulation of the chart to the hyperbolic Delaunay complex.
//!
//! A triangle is a face if its circle lies within the half-plane. If not, one of its corners is
//! inside every hyperbolic circle through the other two, and the side between those goes. All
//! other edges stay, even with no face on either side. Last, diagonals of cocircular faces go.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use rayon::prelude::*;

use super::patch::Patch;
use crate::machine::vectorised;
use crate::mesh::{mark, twin};
use crate::predicates::chart::{Spot, Verdict};

/// Half-edges are looked at this many at a time.
const BLOCK: usize = 512;

/// The [`mark`] of each half-edge of a whole triangulation. `outer` has the outer face to its left.
pub(super) fn marks(patch: &Patch, outer: u32) -> Vec<u8> {
    let count = Patch::HALF_EDGES_PER_NODE * patch.nodes.len();
    let marks: Vec<_> = (0..count).map(|_| AtomicU8::new(mark::FACE)).collect();
    let set = |half_edge: u32, mark| marks[half_edge as usize].store(mark, Relaxed);
    patch.sides(outer).for_each(|side| set(side, mark::OPEN));
    patch
        .free
        .iter()
        .flat_map(|&edge| [edge, twin(edge)])
        .for_each(|half| set(half, mark::DROPPED));

    let blocks = || {
        let blocks = (0..count.div_ceil(BLOCK)).into_par_iter().with_min_len(16);
        blocks.map(|block| (block * BLOCK) as u32..count.min((block + 1) * BLOCK) as u32)
    };
    blocks().for_each_init(Triangles::new, |triangles, block| {
        triangles.gather(patch, &marks, block);
        vectorised!(triangles.judge());
        triangles.mark(patch, &marks);
    });
    // Without a tie, the same steps would be right after any small change of the sites' weights.
    // So the triangulation would be the only one, and no two of its triangles would be cocircular.
    if patch.has_ties {
        blocks().for_each(|block| {
            let is_face = |half_edge: u32| marks[half_edge as usize].load(Relaxed) == mark::FACE;
            for edge in block.step_by(2).filter(|&edge| is_face(edge) && is_face(twin(edge))) {
                let corners = [twin(edge), edge, patch.next(edge), patch.next(twin(edge))];
                if patch.in_circle(corners.map(|half_edge| patch.target(half_edge))).is_eq() {
                    set(edge, mark::DROPPED);
                }
            }
        });
    }
    marks.into_iter().map(AtomicU8::into_inner).collect()
}

/// The triangles of one block, laid out for vector instructions.
struct Triangles {
    count: usize,
    /// The half-edges that leave the three corners.
    sides: [[u32; 3]; BLOCK],
    x: [[f64; BLOCK]; 3],
    y: [[f64; BLOCK]; 3],
    verdicts: [Verdict; BLOCK],
}

impl Triangles {
    fn new() -> Box<Self> {
        let (x, y, verdicts) = ([[0.0; BLOCK]; 3], [[0.0; BLOCK]; 3], [Verdict::UNSURE; BLOCK]);
        Box::new(Self { count: 0, sides: [[0; 3]; BLOCK], x, y, verdicts })
    }

    /// Takes the triangles whose least side is in the block, so that each has one owner.
    fn gather(&mut self, patch: &Patch, marks: &[AtomicU8], block: Range<u32>) {
        let mut count = 0;
        for first in block {
            let third = twin(patch.next(first));
            let second = twin(patch.next(third));
            self.sides[count] = [first, second, third];
            let is_inner = marks[first as usize].load(Relaxed) == mark::FACE;
            count += usize::from(is_inner & (first < second.min(third)));
        }
        self.count = count;
        for (k, sides) in self.sides[..count].iter().enumerate() {
            for (corner, &side) in sides.iter().enumerate() {
                Spot { x: self.x[corner][k], y: self.y[corner][k] } =
                    patch.spot(patch.origin(side));
            }
        }
    }

    #[inline(always)]
    fn judge(&mut self) {
        for k in 0..self.count.min(BLOCK) {
            let spot = |corner: usize| Spot { x: self.x[corner][k], y: self.y[corner][k] };
            self.verdicts[k] = Verdict::filtered([spot(0), spot(1), spot(2)]);
        }
    }

    fn mark(&self, patch: &Patch, marks: &[AtomicU8]) {
        for (&sides, &filtered) in self.sides[..self.count].iter().zip(&self.verdicts) {
            let verdict = match filtered {
                Verdict::UNSURE => {
                    Verdict::exact(patch.points(sides.map(|side| patch.origin(side))))
                }
                certain => certain,
            };
            for (k, side) in sides.into_iter().enumerate() {
                let mark = u8::from(verdict == Verdict::CIRCLE) * mark::FACE
                    + u8::from(verdict == Verdict::middle((k + 2) % 3)) * mark::DROPPED;
                marks[side as usize].store(mark, Relaxed);
            }
        }
    }
}
