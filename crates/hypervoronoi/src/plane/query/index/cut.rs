//! Putting points into the order of a k-d tree.

use std::f64::consts::TAU;
use std::ops::Range;

use bytemuck::Zeroable;

use crate::Point;
use crate::plane::predicates::sector::{Probe, Sector};
use crate::support::machine::vectorised;
use crate::support::sort;

/// A point with its index in the input.
#[derive(Clone, Copy, Zeroable)]
pub(in crate::plane::query) struct Entry {
    pub probe: Probe,
    pub row: u32,
    pub has_duplicates: bool,
}

/// The entries of all `points`, in the order of their directions.
pub(super) fn by_direction(points: &[Point]) -> Vec<Entry> {
    let make = |range: Range<usize>, entries: &mut Vec<Entry>| {
        let mut probes = vec![Probe::zeroed(); range.len()];
        vectorised!(for (probe, &point) in probes.iter_mut().zip(&points[range.clone()]) {
            *probe = Probe::new(point);
        });
        let entry = |(probe, row)| Entry { probe, row: row as u32, has_duplicates: false };
        entries.extend(probes.into_iter().zip(range).map(entry));
    };
    let key = |entry: &Entry| (0.5 + entry.probe.direction * (1.0 / TAU)).clamp(0.0, 1.0);
    sort::sorted(points.len(), make, key, |a, b| a.probe.direction.total_cmp(&b.probe.direction))
}

pub(super) fn enclose(entries: &[Entry]) -> Sector {
    let sectors = entries.iter().map(|entry| Sector::around(&entry.probe));
    sectors.reduce(Sector::union).expect("no node is empty")
}

/// The work space of one thread.
#[derive(Default)]
pub(super) struct Scratch {
    radii: Vec<u64>,
    outer: Vec<Entry>,
}

/// Does `work` on two parts, side by side if they have many entries between them.
#[inline(always)]
pub(super) fn both<T: Send>(
    entries: usize,
    scratch: &mut Scratch,
    [first, second]: [T; 2],
    work: impl Fn(T, &mut Scratch) + Sync,
) {
    if entries > 1 << 14 {
        rayon::join(|| work(first, scratch), || work(second, &mut Scratch::default()));
    } else {
        work(first, scratch);
        work(second, scratch);
    }
}

/// Parts entries at `middle`, and tells whether that is by radius. They lie in `hull`, which may be
/// tightened, and are in the order of their directions, as both parts will be.
pub(super) fn cut(
    entries: &mut [Entry],
    middle: usize,
    hull: &mut Sector,
    scratch: &mut Scratch,
) -> bool {
    let width = entries[entries.len() - 1].probe.direction - entries[0].probe.direction;
    if hull.is_deeper_than(width) {
        *hull = enclose(entries);
    }
    let is_by_radius = hull.is_deeper_than(width);
    if is_by_radius {
        cut_by_radius(entries, middle, scratch);
    }
    is_by_radius
}

/// Moves the `middle` innermost entries to the front, and keeps the order within both parts.
fn cut_by_radius(entries: &mut [Entry], middle: usize, Scratch { radii, outer }: &mut Scratch) {
    // Radii are not negative, so their bits have their order.
    let radius = |entry: &Entry| entry.probe.anchor.r.abs().to_bits();
    radii.clear();
    radii.extend(entries.iter().map(radius));
    let (inner, &mut median, _) = radii.select_nth_unstable(middle);
    let mut ties = inner.iter().filter(|&&r| r == median).count();
    let (beyond, mut kept) = (entries.len() - middle, 0);
    outer.resize(outer.len().max(beyond + 1), Entry::zeroed());
    // Each entry is written to both parts and counted in one, which saves a branch.
    for at in 0..entries.len() {
        let entry = entries[at];
        (entries[kept], outer[at - kept]) = (entry, entry);
        let takes_tie = (ties > 0) & (radius(&entry) == median);
        ties -= usize::from(takes_tie);
        kept += usize::from((radius(&entry) < median) | takes_tie);
    }
    entries[middle..].copy_from_slice(&outer[..beyond]);
}
