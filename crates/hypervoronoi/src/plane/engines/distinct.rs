//! Turns an order by rounded coordinates into the exact order, and takes out duplicates.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::Point;
use crate::plane::mesh::Duplicates;
use crate::plane::predicates::coincide;
use crate::support::sort;

/// Sorts `items` by `compare` on their sites and keeps the first site of each point.
///
/// The items must be in order already, except within runs of neighbours that are `close`.
pub(crate) fn sort_and_merge<T: Copy + Send>(
    items: &mut Vec<T>,
    sites: &[Point],
    index: impl Fn(&T) -> u32 + Sync,
    close: impl Fn(&T, &T) -> bool + Sync,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Duplicates {
    let site = |item: &T| sites[index(item) as usize];
    let runs: Vec<_> = items.chunk_by_mut(&close).filter(|run| run.len() > 1).collect();
    let mut duplicates: Duplicates = runs
        .into_par_iter()
        .flat_map_iter(|run| {
            sort::in_parallel(run, |a, b| compare(a, b).then(index(a).cmp(&index(b))));
            let groups = run.chunk_by(|a, b| coincide(site(a), site(b)));
            groups.flat_map(|group| group[1..].iter().map(|item| [index(item), index(&group[0])]))
        })
        .collect();
    if !duplicates.is_empty() {
        items.dedup_by(|later, first| close(first, later) && coincide(site(first), site(later)));
        duplicates.par_sort_unstable();
    }
    duplicates
}
