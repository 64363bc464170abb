//! From the Euclidean triangulation of the chart to the hyperbolic Delaunay complex.
//!
//! A triangle is a face if its circle lies within the half-plane. If not, one of its corners is
//! inside every hyperbolic circle through the other two, and the side between those goes. All
//! other edges stay, even with no face on either side. Last, diagonals of cocircular faces go.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use bytemuck::Zeroable;

use super::patch::Patch;
use crate::plane::mesh::{mark, twin};
use crate::plane::predicates::chart::{Spot, Verdict};
use crate::support::interrupt::checkpoint;
use crate::support::machine::{prefetch, vectorised};
use crate::support::memory;
use crate::support::workers::{chunks, each};

/// Half-edges are looked at this many at a time: whole words of [`least_sides`].
const BLOCK: usize = 7 * 64;
/// One task has this many.
const TASK: usize = 64 * BLOCK;
/// Triangles refer to what lies a little further on, so that is fetched this many half-edges early.
const AHEAD: usize = 16384;

/// The [`mark`] of each half-edge of a whole triangulation. `outer` has the outer face to its left.
pub(super) fn marks(patch: &Patch, outer: u32) -> Vec<u8> {
    let count = Patch::HALF_EDGES_PER_NODE * patch.nodes.len();
    let mut marks: Vec<AtomicU8> = memory::zeroed(count);
    each(marks.chunks_mut(1 << 21), |marks| marks.fill_with(|| mark::FACE.into()));
    let set = |half_edge: u32, mark| marks[half_edge as usize].store(mark, Relaxed);
    patch.sides(outer).for_each(|side| set(side, mark::OPEN));
    patch
        .free
        .iter()
        .flat_map(|&edge| [edge, twin(edge)])
        .for_each(|half| set(half, mark::DROPPED));

    each(chunks(0..count, TASK), |task| {
        let mut triangles = bytemuck::zeroed_box::<Triangles>();
        for block in chunks(task, BLOCK) {
            checkpoint();
            vectorised!(triangles.gather(patch, &marks, block.start as u32..block.end as u32));
            vectorised!(triangles.judge());
            triangles.mark(patch, &marks);
        }
    });
    // Without a tie, the same steps would be right after any small change of the sites' weights.
    // So the triangulation would be the only one, and no two of its triangles would be cocircular.
    if patch.has_ties {
        each(chunks(0..count, TASK), |task| {
            let halves = task.start as u32..task.end as u32;
            let is_face = |half_edge: u32| marks[half_edge as usize].load(Relaxed) == mark::FACE;
            for edge in halves.step_by(2).filter(|&edge| is_face(edge) && is_face(twin(edge))) {
                let corners = [twin(edge), edge, patch.next(edge), patch.next(twin(edge))];
                if patch.in_circle(corners.map(|half_edge| patch.target(half_edge))).is_eq() {
                    set(edge, mark::DROPPED);
                }
            }
        });
    }
    marks.into_iter().map(AtomicU8::into_inner).collect()
}

/// A bit for each half-edge of a block: whether it is less than the sides before and after it.
#[inline(always)]
fn least_sides(patch: &Patch, block: Range<u32>) -> [u64; BLOCK / 64] {
    let range = block.start as usize..block.end as usize;
    let halves = patch.half_edges[range.clone()].as_chunks::<2>().0;
    let previous = patch.previous[range].as_chunks::<2>().0;
    let mut is_least = [[false; 2]; BLOCK / 2];
    for (k, (is_least, (halves, previous))) in
        is_least.iter_mut().zip(halves.iter().zip(previous)).enumerate()
    {
        let edge = block.start + 2 * k as u32;
        *is_least = [0, 1]
            .map(|half| edge + (half as u32) < previous[half ^ 1].min(twin(halves[half].next)));
    }
    let mut words = [0; BLOCK / 64];
    for (word, flags) in words.iter_mut().zip(is_least.as_flattened().as_chunks::<64>().0) {
        *word = flags.iter().enumerate().fold(0, |word, (k, &flag)| word | u64::from(flag) << k);
    }
    words
}

/// The triangles of one block, laid out for vector instructions.
#[derive(Zeroable)]
struct Triangles {
    count: usize,
    /// The half-edges that leave each of the three corners.
    sides: [[u32; BLOCK]; 3],
    x: [[f64; BLOCK]; 3],
    y: [[f64; BLOCK]; 3],
    verdicts: [Verdict; BLOCK],
}

impl Triangles {
    /// Takes the triangles whose least side is in the block, so that each has one owner.
    #[inline(always)]
    fn gather(&mut self, patch: &Patch, marks: &[AtomicU8], block: Range<u32>) {
        let (half_edges, previous, nodes) = (&*patch.half_edges, &*patch.previous, &*patch.nodes);
        let mut count = 0;
        for (start, mut bits) in block.clone().step_by(64).zip(least_sides(patch, block)) {
            while bits != 0 {
                let first = start + bits.trailing_zeros();
                bits &= bits - 1;
                let ahead = first as usize + AHEAD;
                prefetch(half_edges, ahead);
                prefetch(previous, ahead);
                prefetch(nodes, ahead / Patch::HALF_EDGES_PER_NODE);
                if marks[first as usize].load(Relaxed) != mark::FACE {
                    continue;
                }
                let [own, other] = [first, twin(first)].map(|half| half_edges[half as usize]);
                let sides = [first, previous[twin(first) as usize], twin(own.next)];
                for (corner, side) in [own, other, half_edges[sides[2] as usize]].iter().enumerate()
                {
                    let spot = nodes[side.origin as usize].spot;
                    (self.x[corner][count], self.y[corner][count]) = (spot.x, spot.y);
                    self.sides[corner][count] = sides[corner];
                }
                count += 1;
            }
        }
        self.count = count;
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
