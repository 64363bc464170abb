//! The sites nearest to a point, and those within a distance of it.

mod batch;

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::QueryError;
use super::index::{Collector, Entry, Index};
use crate::plane::constructions::length;
use crate::plane::predicates::chord::Chord;
use crate::plane::predicates::sector::Probe;
use crate::{Diagram, Point};

/// A site near a query point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbor {
    /// Its index.
    pub site: u32,
    /// Its distance from the query, to a relative 1e-12.
    pub distance: f64,
}

/// The answers to many queries, as two tables with a row for each query.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// The length of a row: the k that was asked for, or the number of sites if that is less.
    pub k: usize,
    /// The sites of each query in turn, nearest first.
    pub sites: Vec<u32>,
    /// The distance of each of the `sites` from its query, to a relative 1e-12.
    pub distances: Vec<f64>,
}

impl Diagram {
    /// The `k` sites nearest to a point, nearest first, or all if there are fewer.
    ///
    /// The order is exact, and ties go to the lower site. Duplicates count as sites of their own.
    /// The first query of any kind builds an index, in O(n log n) time.
    ///
    /// ```
    /// use hypervoronoi::{Diagram, Point};
    ///
    /// let diagram = Diagram::new([30.0, 10.0, 14.0].map(|r| Point::new(r, 1.0)))?;
    /// let found = diagram.nearest(Point::new(12.0, 1.0), 2)?;
    /// assert_eq!((found[0].site, found[1].site, found[1].distance), (1, 2, 2.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the point fails [`Point::check`].
    pub fn nearest(&self, point: Point, k: usize) -> Result<Vec<Neighbor>, QueryError> {
        QueryError::check_points(&[point])?;
        let (query, mut found) = (Probe::new(point), Vec::new());
        Best::new(self.index(), k).find(&query, |neighbor| found.push(neighbor));
        Ok(found)
    }

    /// [`nearest`](Self::nearest) for many points, in parallel and in an order that suits the cache.
    ///
    /// # Errors
    /// Names the first point that fails [`Point::check`]. Also fails if the tables cannot be
    /// allocated.
    pub fn nearest_batch(&self, points: &[Point], k: usize) -> Result<Nearest, QueryError> {
        QueryError::check_points(points)?;
        let k = k.min(self.sites().len());
        batch::nearest(self, points, k).ok_or(QueryError::TooLarge { queries: points.len(), k })
    }

    /// All sites at most `distance` from a point, exactly, in the order of
    /// [`nearest`](Self::nearest).
    ///
    /// # Errors
    /// If the point fails [`Point::check`], or the distance is negative or NaN.
    pub fn within(&self, point: Point, distance: f64) -> Result<Vec<Neighbor>, QueryError> {
        QueryError::check_points(&[point])?;
        QueryError::check_distance(distance)?;
        let (index, query, reach) = (self.index(), &Probe::new(point), Chord::of_length(distance));
        let mut ball = Within { index, query, distance, reach, found: Vec::new() };
        index.search(query, &mut ball);
        ball.found.sort_unstable();
        let capped = |found: Neighbor| Neighbor { distance: found.distance.min(distance), ..found };
        Ok(neighbors(&ball.found).map(capped).collect())
    }

    fn index(&self) -> &Index {
        let build = || Index::new(self.sites(), self.duplicates());
        self.indexes().sites.get_or_init(|| self.workers.run_apart(build))
    }
}

/// A site with its chord from the query. The order is exact, and then by row.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    chord: Chord,
    row: u32,
    site: &'a Probe,
    query: &'a Probe,
}

impl Candidate<'_> {
    fn ends(&self) -> [Point; 2] {
        [self.query.anchor.point(), self.site.anchor.point()]
    }
}

impl Ord for Candidate<'_> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let order = self.chord.compare(other.chord, || [self.ends(), other.ends()]);
        order.then(self.row.cmp(&other.row))
    }
}

impl PartialOrd for Candidate<'_> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.row == other.row
    }
}

impl Eq for Candidate<'_> {}

/// Sorted candidates with their distances. The true ones never fall, so the rounded ones do not.
fn neighbors(sorted: &[Candidate]) -> impl Iterator<Item = Neighbor> {
    sorted.iter().scan(0.0, |distance: &mut f64, found| {
        *distance = distance.max(length(found.chord, found.ends()));
        Some(Neighbor { site: found.row, distance: *distance })
    })
}

/// The k best sites so far, with the worst of them on top.
struct Best<'a> {
    index: &'a Index,
    k: usize,
    heap: BinaryHeap<Candidate<'a>>,
    reach: Chord,
}

impl<'a> Best<'a> {
    fn new(index: &'a Index, k: usize) -> Self {
        Self { index, k, heap: BinaryHeap::new(), reach: Chord::ENDLESS }
    }

    fn find(&mut self, query: &'a Probe, report: impl FnMut(Neighbor)) {
        if self.k == 0 {
            return;
        }
        self.reach = Chord::ENDLESS;
        self.index.search(query, &mut (query, &mut *self));
        let mut sorted = std::mem::take(&mut self.heap).into_sorted_vec();
        neighbors(&sorted).for_each(report);
        sorted.clear();
        self.heap = sorted.into();
    }

    fn worst(&self) -> Option<&Candidate<'a>> {
        self.heap.peek().filter(|_| self.heap.len() == self.k)
    }
}

impl<'a> Collector<'a> for (&'a Probe, &mut Best<'a>) {
    #[inline(always)]
    fn reach(&self) -> Chord {
        self.1.reach
    }

    fn rival(&self) -> Option<(&Probe, u32)> {
        self.1.worst().map(|worst| (worst.site, worst.row))
    }

    #[inline]
    fn offer(&mut self, entry: &'a Entry, chord: Chord) {
        let (query, best) = self;
        for row in best.index.rows(entry) {
            let candidate = Candidate { chord, row, site: &entry.probe, query };
            if best.heap.len() < best.k {
                best.heap.push(candidate);
            } else if let Some(mut worst) = best.heap.peek_mut().filter(|worst| candidate < **worst)
            {
                *worst = candidate;
            } else {
                break;
            }
        }
        best.reach = best.worst().map_or(Chord::ENDLESS, |worst| worst.chord);
    }
}

/// The sites in a closed disk.
struct Within<'a> {
    index: &'a Index,
    query: &'a Probe,
    distance: f64,
    reach: Chord,
    found: Vec<Candidate<'a>>,
}

impl<'a> Collector<'a> for Within<'a> {
    fn reach(&self) -> Chord {
        self.reach
    }

    fn rival(&self) -> Option<(&Probe, u32)> {
        None
    }

    fn offer(&mut self, entry: &'a Entry, chord: Chord) {
        let first = Candidate { chord, row: entry.row, site: &entry.probe, query: self.query };
        if chord.is_within(first.ends(), self.distance) {
            self.found.extend(self.index.rows(entry).map(|row| Candidate { row, ..first }));
        }
    }
}
