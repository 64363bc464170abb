//! A k-d tree over the sites' directions and radii.
//!
//! A chord is the hypotenuse of sinh(Δr/2) and √(sinh r · sinh r′) times half the Euclidean distance
//! of the two unit vectors. So the least of each part over a box bounds the chords to all its sites.

use rayon::prelude::*;

use crate::exact::U;
use crate::exact::elementary::sin_cos;
use crate::plane::predicates::chord::Chord;
use crate::space::point::Point;
use crate::space::predicates::chord::Anchor;
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::machine::{max, min};
use crate::support::sort;

/// The most sites in a leaf.
const LEAF: usize = 8;

/// What the gap between two parts of unit vectors may be too large by: 11u for each part, and 2u for
/// each of two roundings.
const SLACK: f64 = 32.0 * U;

/// A point with its place in the tree.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub anchor: Anchor,
    /// The unit vector, and r.
    key: [f64; 4],
    pub row: u32,
}

impl Entry {
    pub fn new(point: Point, row: u32) -> Self {
        let ([sin, cos], [rise, run]) = (sin_cos(point.theta), sin_cos(point.latitude));
        Self { anchor: Anchor::new(point), key: [run * cos, run * sin, rise, point.r], row }
    }
}

/// The box around the keys of some entries.
#[derive(Clone, Copy, Default)]
struct Bounds {
    low: [f64; 4],
    high: [f64; 4],
    /// The least of their weights.
    weight: f64,
}

impl Bounds {
    fn of(entry: &Entry) -> Self {
        Self { low: entry.key, high: entry.key, weight: entry.anchor.weight }
    }

    fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1, 2, 3].map(|k| min(self.low[k], other.low[k])),
            high: [0, 1, 2, 3].map(|k| max(self.high[k], other.high[k])),
            weight: min(self.weight, other.weight),
        }
    }

    /// The axis along which the box is longest, on its inner sphere.
    fn longest_axis(&self) -> usize {
        let scale = |k| if k == 3 { 1.0 } else { self.weight * self.weight };
        let length = |k: usize| scale(k) * (self.high[k] - self.low[k]);
        (0..3).fold(3, |best, k| if length(k) > length(best) { k } else { best })
    }

    /// A number that is, within the error of a chord, at most the chord to anything in the box.
    #[inline(always)]
    fn nearest(&self, query: &Entry) -> Chord {
        let gap = |k: usize| max(self.low[k] - query.key[k], query.key[k] - self.high[k]);
        let square: f64 = (0..3).map(|k| max(gap(k) - SLACK, 0.0).powi(2)).sum();
        Chord::from_parts(
            max(gap(3), 0.0),
            self.weight * query.anchor.weight * (0.5 * square.sqrt()),
        )
    }
}

/// The distinct sites, each half of a range in a subtree of its own.
pub(super) struct Index {
    entries: Vec<Entry>,
    /// Each node, then the nodes of its first half, and then those of its second.
    nodes: Vec<Bounds>,
    /// Each representative with each of its duplicates, sorted.
    twins: Vec<[u32; 2]>,
}

impl Index {
    pub fn new(sites: &[Point], rows: &[u32], duplicates: &[[u32; 2]]) -> Self {
        let entry = |&row: &u32| Entry::new(sites[row as usize], row);
        let mut entries: Vec<_> = rows.par_iter().interruptible().map(entry).collect();
        let mut nodes =
            vec![Bounds::default(); 2 * rows.len().div_ceil(LEAF).next_power_of_two() - 1];
        divide(&mut entries, &mut nodes);
        let mut twins = Vec::from_iter(duplicates.iter().map(|&[row, first]| [first, row]));
        sort::in_parallel(&mut twins, Ord::cmp);
        Self { entries, nodes, twins }
    }

    /// The rows at an entry's point, in rising order.
    pub fn rows(&self, entry: &Entry) -> impl Iterator<Item = u32> + use<'_> {
        let (first, start) = (entry.row, self.twins.partition_point(|twin| twin[0] < entry.row));
        let twins = self.twins[start..].iter().take_while(move |twin| twin[0] == first);
        std::iter::once(first).chain(twins.map(|twin| twin[1]))
    }

    /// Offers each entry that may be within `reach` of the query. An offer gives the new reach.
    pub fn search<'a>(
        &'a self,
        query: &Entry,
        mut reach: Chord,
        mut offer: impl FnMut(&'a Entry) -> Chord,
    ) {
        visit(&self.entries, &self.nodes, query, &mut reach, &mut offer);
    }
}

fn divide(entries: &mut [Entry], nodes: &mut [Bounds]) {
    checkpoint();
    let Some((node, below)) = nodes.split_first_mut() else { return };
    *node = entries.iter().map(Bounds::of).reduce(Bounds::union).unwrap_or_default();
    if !below.is_empty() {
        let (axis, half) = (node.longest_axis(), entries.len() / 2);
        entries.select_nth_unstable_by(half, |a, b| {
            checkpoint();
            a.key[axis].total_cmp(&b.key[axis])
        });
        let ((first, second), (left, right)) =
            (entries.split_at_mut(half), below.split_at_mut(below.len() / 2));
        rayon::join(|| divide(first, left), || divide(second, right));
    }
}

fn visit<'a>(
    entries: &'a [Entry],
    nodes: &[Bounds],
    query: &Entry,
    reach: &mut Chord,
    offer: &mut impl FnMut(&'a Entry) -> Chord,
) {
    if nodes.len() == 1 {
        checkpoint();
        for entry in entries {
            if !Bounds::of(entry).nearest(query).exceeds(*reach) {
                *reach = offer(entry);
            }
        }
        return;
    }
    let ((first, second), (left, right)) =
        (entries.split_at(entries.len() / 2), nodes[1..].split_at(nodes.len() / 2));
    let mut halves = [(first, left), (second, right)].map(|half| (half.1[0].nearest(query), half));
    if halves[1].0.0 < halves[0].0.0 {
        halves.swap(0, 1);
    }
    for (nearest, (entries, nodes)) in halves {
        if !nearest.exceeds(*reach) {
            visit(entries, nodes, query, reach, offer);
        }
    }
}
