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
use crate::memory;
use crate::mesh::{mark, twin};
use crate::predicates::chart::{Spot, Verdict};

/// Half-edges are looked at this many at a time.
const BLOCK: usize = 512;

/// The [`mark`] of each half-edge of a whole triangulation. `outer` has the outer face to its left.
pub(super) fn marks(patch: &Patch, outer: u32) -> Vec<u8> {
    let count = Patch::HALF_EDGES_PER_NODE * patch.nodes.len();
    let mut marks = memory::with_capacity(count);
    marks.extend((0..count).map(|_| AtomicU8::new(mark::FACE)));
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
    /// The half-edges that leave each of the three corners.
    sides: [[u32; BLOCK]; 3],
    x: [[f64; BLOCK]; 3],
    y: [[f64; BLOCK]; 3],
    verdicts: [Verdict; BLOCK],
}

impl Triangles {
    fn new() -> Box<Self> {
        let (x, y, verdicts) = ([[0.0; BLOCK]; 3], [[0.0; BLOCK]; 3], [Verdict::UNSURE; BLOCK]);
        Box::new(Self { count: 0, sides: [[0; BLOCK]; 3], x, y, verdicts })
    }

    /// Takes the triangles whose least side is in the block, so that each has one owner.
    #[inline(never)]
    fn gather(&mut self, patch: &Patch, marks: &[AtomicU8], block: Range<u32>) {
        let (half_edges, nodes) = (&*patch.half_edges, &*patch.nodes);
        let before = |side: u32| twin(half_edges[side as usize].next);
        let range = block.start as usize..block.end as usize;
        let mut count = 0;
        for (first, (half_edge, mark)) in
            block.zip(half_edges[range.clone()].iter().zip(&marks[range]))
        {
            let third = twin(half_edge.next);
            self.sides[0][count % BLOCK] = first;
            count += usize::from(
                (mark.load(Relaxed) == mark::FACE) & (first < before(third).min(third)),
            );
        }
        self.count = count;
        for k in 0..count.min(BLOCK) {
            let mut side = self.sides[0][k];
            for corner in [0, 2, 1] {
                let spot = nodes[half_edges[side as usize].origin as usize].spot;
                (self.sides[corner][k], self.x[corner][k], self.y[corner][k]) =
                    (side, spot.x, spot.y);
                side = before(side);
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

    #[inline(never)]
    fn mark(&self, patch: &Patch, marks: &[AtomicU8]) {
        use mark::{DROPPED, FACE, OPEN};
        // A row for each middle corner, whose opposite side goes, and one for a circle.
        const MARKS: [[u8; 3]; 4] =
            [[OPEN, DROPPED, OPEN], [OPEN, OPEN, DROPPED], [DROPPED, OPEN, OPEN], [FACE; 3]];
        for k in 0..self.count.min(BLOCK) {
            let sides = [self.sides[0][k], self.sides[1][k], self.sides[2][k]];
            let row = MARKS.get(self.verdicts[k].index()).unwrap_or_else(|| {
                &MARKS[Verdict::exact(patch.points(sides.map(|side| patch.origin(side)))).index()]
            });
            for corner in 0..3 {
                marks[sides[corner] as usize].store(row[corner], Relaxed);
            }
        }
    }
}
