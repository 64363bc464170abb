//! Turns an order by rounded coordinates into the exact order, and takes out duplicates.

use std::cmp::Ordering;
use std::ops::Range;

use crate::Point;
use crate::plane::mesh::Duplicates;
use crate::plane::predicates::coincide;
use crate::support::sort;
use crate::support::workers::{chunks, each};

/// One task has this many items, or a quarter as many runs of them.
const BLOCK: usize = 4096;

/// Sorts `items` by `compare` on their sites and keeps the first site of each point.
///
/// The items must be in order already, except within runs of neighbours that are `close`.
pub(crate) fn sort_and_merge<T: Copy + Send + Sync>(
    items: &mut Vec<T>,
    sites: &[Point],
    index: impl Fn(&T) -> u32 + Sync,
    close: impl Fn(&T, &T) -> bool + Sync,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Duplicates {
    let has_close = |pairs: Range<usize>| {
        items[pairs.start..=pairs.end].windows(2).any(|pair| close(&pair[0], &pair[1]))
    };
    if !each(chunks(0..items.len().saturating_sub(1), BLOCK), has_close).contains(&true) {
        return Vec::new();
    }
    let site = |item: &T| sites[index(item) as usize];
    let mut runs: Vec<_> = items.chunk_by_mut(&close).filter(|run| run.len() > 1).collect();
    let found = each(runs.chunks_mut(BLOCK / 4), |runs| {
        let mut duplicates = Duplicates::new();
        for run in runs {
            sort::in_parallel(run, |a, b| compare(a, b).then(index(a).cmp(&index(b))));
            for group in run.chunk_by(|a, b| coincide(site(a), site(b))) {
                duplicates.extend(group[1..].iter().map(|item| [index(item), index(&group[0])]));
            }
        }
        duplicates
    });
    let mut duplicates = found.concat();
    if !duplicates.is_empty() {
        items.dedup_by(|later, first| close(first, later) && coincide(site(first), site(later)));
        sort::in_parallel(&mut duplicates, Ord::cmp);
    }
    duplicates
}
