//! The sites nearest to a point, and those within a distance of it.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::index::{Entry, Index};
use crate::plane::predicates::chord::Chord;
use crate::space::constructions::length;
use crate::space::diagram::Diagram;
use crate::space::point::Point;
use crate::space::predicates::chart::Chart;
use crate::space::predicates::chord;
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::memory;
use crate::{Nearest, Neighbor, QueryError};

impl Diagram {
    /// The `k` sites nearest to a point, nearest first, or all if there are fewer.
    ///
    /// The order is exact, and ties go to the lower site. Duplicates count as sites of their own.
    /// The first query builds an index, in O(n log n) time.
    ///
    /// # Errors
    /// If the point fails [`Point::check`].
    pub fn nearest(&self, point: Point, k: usize) -> Result<Vec<Neighbor>, QueryError> {
        check_points(&[point])?;
        Ok(best(self.index(), point, k))
    }

    /// [`nearest`](Self::nearest) for many points, in parallel.
    ///
    /// # Errors
    /// Names the first point that fails [`Point::check`]. Also fails if the tables cannot be
    /// allocated.
    pub fn nearest_batch(&self, points: &[Point], k: usize) -> Result<Nearest, QueryError> {
        check_points(points)?;
        let (k, queries) = (k.min(self.sites().len()), points.len());
        let size = k.saturating_mul(queries);
        let tables = memory::try_zeroed(size).zip(memory::try_zeroed(size));
        let (mut sites, mut distances) = tables.ok_or(QueryError::TooLarge { queries, k })?;
        let index = self.index();
        self.workers.run(|| {
            let rows = sites.par_chunks_mut(k.max(1)).zip(distances.par_chunks_mut(k.max(1)));
            rows.zip(points).interruptible().for_each(|((sites, distances), &point)| {
                for (rank, found) in best(index, point, k).into_iter().enumerate() {
                    (sites[rank], distances[rank]) = (found.site, found.distance);
                }
            });
        });
        Ok(Nearest { k, sites, distances })
    }

    /// All sites at most `distance` from a point, exactly, in the order of
    /// [`nearest`](Self::nearest).
    ///
    /// # Errors
    /// If the point fails [`Point::check`], or the distance is negative or NaN.
    pub fn within(&self, point: Point, distance: f64) -> Result<Vec<Neighbor>, QueryError> {
        check_points(&[point])?;
        QueryError::check_distance(distance)?;
        let (index, query, mut found) = (self.index(), &Entry::new(point, 0), Vec::new());
        let reach = Chord::of_length(distance);
        index.search(query, reach, |entry| {
            let first = Candidate::new(query, entry);
            if chord::is_within(first.chord, first.ends(), distance) {
                found.extend(index.rows(entry).map(|row| Candidate { row, ..first }));
            }
            reach
        });
        Ok(neighbors(found, distance))
    }

    fn index(&self) -> &Index {
        let rows = &self.mesh.rows[Chart::FIRST as usize..];
        let slot: &OnceLock<Index> = self.indexes.get();
        self.cached(slot, || Index::new(self.sites(), rows, &self.mesh.duplicates))
    }
}

fn check_points(points: &[Point]) -> Result<(), QueryError> {
    Point::first_fault(points)
        .map_or(Ok(()), |(index, cause)| Err(QueryError::InvalidPoint { index, cause }))
}

fn best(index: &Index, point: Point, k: usize) -> Vec<Neighbor> {
    let (query, mut heap) = (&Entry::new(point, 0), BinaryHeap::<Candidate>::new());
    if k > 0 {
        index.search(query, Chord::ENDLESS, |entry| {
            let first = Candidate::new(query, entry);
            for row in index.rows(entry).take(k) {
                heap.push(Candidate { row, ..first });
                if heap.len() > k {
                    heap.pop();
                }
            }
            heap.peek().filter(|_| heap.len() == k).map_or(Chord::ENDLESS, |worst| worst.chord)
        });
    }
    neighbors(heap.into_vec(), f64::INFINITY)
}

/// Candidates in order, with distances that never fall and stay within a limit, as the true ones do.
fn neighbors(mut found: Vec<Candidate>, limit: f64) -> Vec<Neighbor> {
    found.sort_unstable();
    let mut distance = 0f64;
    let measured = found.iter().map(|found| {
        distance = distance.max(length(found.chord, found.ends())).min(limit);
        Neighbor { site: found.row, distance }
    });
    measured.collect()
}

/// A site with its chord from the query. The order is exact, and then by row.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    chord: Chord,
    row: u32,
    entries: [&'a Entry; 2],
}

impl<'a> Candidate<'a> {
    fn new(query: &'a Entry, site: &'a Entry) -> Self {
        Self { chord: query.anchor.chord(&site.anchor), row: site.row, entries: [query, site] }
    }

    fn ends(&self) -> [Point; 2] {
        self.entries.map(|entry| entry.anchor.point)
    }
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        checkpoint();
        let order = chord::compare([self.chord, other.chord], || [self.ends(), other.ends()]);
        order.then(self.row.cmp(&other.row))
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate<'_> {}
