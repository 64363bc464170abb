//! From all cycles to the circles: which edges and cells reach into the hyperbolic plane.
//!
//! The cycles through two sites form a line, whose middle part are the circles. An edge is a stretch
//! of that line, and ends where a third site enters the disk or leaves it. If the three have no
//! circle, that happens beyond the circles or before them. A site between the other two is inside
//! all circles, so it enters before them or leaves beyond them. For any other it is the reverse. An
//! edge that ends before the circles is dropped.

use std::ops::Range;

use rayon::prelude::*;

use super::level::Level;
use crate::plane::engines::incremental::INFINITY;
use crate::plane::mesh::{Mesh, mark, twin};
use crate::plane::predicates::chart::Verdict;
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::{memory, sort};

const BLOCK: usize = 1024;

/// The side of its cycles on which the disks of a diagram lie. The left one has a cell's nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Disk {
    Left,
    Right,
}

/// The [`mark`] for the end of each half-edge.
pub(super) fn marks(level: &Level, disk: Disk) -> Vec<u8> {
    let judge = |half: u32| {
        let [a, b] = [half, twin(half)].map(|half| level.inner(half));
        if a == INFINITY || b == INFINITY {
            return mark::DROPPED;
        }
        let next = level.next(half);
        let is_new = level.inner(twin(next)) != b;
        let third = level.inner(if is_new { twin(next) } else { next });
        if third == INFINITY || third == a {
            return mark::OPEN;
        }
        let enters = is_new == (disk == Disk::Left);
        match level.nodes.verdict([a, b, third]) {
            Verdict::CIRCLE => mark::FACE,
            verdict if (verdict == Verdict::middle(2)) == enters => mark::DROPPED,
            _ => mark::OPEN,
        }
    };
    let mut marks = memory::zeroed(level.half_edges.len());
    marks.par_chunks_mut(BLOCK).enumerate().interruptible().for_each(|(block, marks)| {
        marks.iter_mut().zip((block * BLOCK) as u32..).for_each(|(mark, half)| *mark = judge(half));
    });
    marks
}

/// The mesh of the cells that keep an edge, numbered in the order of their sorted sites; and those
/// sites.
pub(super) fn numbered(level: Level, marks: Vec<u8>) -> (Mesh, Vec<u32>) {
    let mut mesh = Mesh { marks, ..Mesh::default() };
    let (mut cells, mut firsts) = (memory::zeroed::<u32>(level.half_edges.len()), Vec::new());
    level.for_each_cell(|ring| {
        if ring.iter().any(|&half| mesh.keeps(half)) {
            ring.iter().for_each(|&half| cells[half as usize] = firsts.len() as u32);
            firsts.push(ring[0]);
        }
    });

    let width = level.order();
    let mut sets = memory::zeroed(width * firsts.len());
    sets.par_chunks_mut(width).zip(&firsts).interruptible().for_each(|(set, &first)| {
        set.iter_mut().zip(level.rows(first)).for_each(|(slot, row)| *slot = row);
        set.sort_unstable();
    });
    mesh.half_edges = level.half_edges;
    mesh.half_edges.iter_mut().zip(cells).for_each(|(half, cell)| half.origin = cell);

    let set = |cell: u32| &sets[cell as usize * width..][..width];
    let order = by_sites(firsts.len(), set);
    let mut members = memory::zeroed(sets.len());
    members.par_chunks_mut(width).zip(&order).interruptible().for_each(|(slot, &[.., cell])| {
        slot.copy_from_slice(set(cell));
    });
    mesh.inputs = memory::zeroed(order.len());
    order.iter().zip(0..).for_each(|(&[.., cell], rank)| mesh.inputs[cell as usize] = rank);
    (mesh, members)
}

/// The cells in order, each after its first three sites, which mostly spare a look at the rest.
fn by_sites<'a>(count: usize, set: impl Fn(u32) -> &'a [u32] + Sync) -> Vec<[u32; 4]> {
    let make = |cells: Range<usize>, items: &mut Vec<[u32; 4]>| {
        checkpoint();
        items.extend(cells.map(|cell| {
            let site = |at: usize| set(cell as u32).get(at).copied().unwrap_or(0);
            [site(0), site(1), site(2), cell as u32]
        }));
    };
    let highest = (0..count as u32).map(|cell| set(cell)[0]).max().unwrap_or(0);
    let unit = 1.0 / (f64::from(highest) + 1.0);
    let key = |item: &[u32; 4]| f64::from(item[0]) * unit;
    sort::sorted(count, make, key, |a, b| {
        a[..3].cmp(&b[..3]).then_with(|| set(a[3]).cmp(set(b[3])))
    })
}
