//! The nearest sites of many points.
//!
//! Each packet of queries gets short lists from one walk through the index. A list is right if its
//! chords clearly rise, and stay below the floor of all other sites. If not, its query goes alone.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use rayon::prelude::*;

use super::super::index::{Atlas, Entry, Index, PACKET, in_packets};
use super::{Best, Candidate, Nearest, Neighbor, neighbors};
use crate::plane::predicates::chord::Chord;
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::machine::prefetch;
use crate::support::memory;
use crate::{Diagram, Point};

/// The most queries that are sorted together.
const BATCH: usize = 1 << 22;
/// The chords of this many queries go through the lanes together.
const BLOCK: usize = 4 * PACKET;

/// The tables for a `k` that is at most the number of sites, unless they cannot be allocated.
pub(super) fn nearest(diagram: &Diagram, points: &[Point], k: usize) -> Option<Nearest> {
    let size = k.checked_mul(points.len())?;
    let sites: Vec<AtomicU32> = memory::try_zeroed(size)?;
    let distances: Vec<AtomicU64> = memory::try_zeroed(size)?;
    let index = diagram.index();
    let atlas = Atlas::suits(index, points.len().min(BATCH), k).then(|| {
        diagram.indexes().atlas.get_or_init(|| diagram.workers.run_apart(|| Atlas::new(index)))
    });
    diagram.workers.run(|| {
        for (start, points) in (0..).step_by(BATCH).zip(points.chunks(BATCH)) {
            let (sites, distances) = (&sites[start * k..], &distances[start * k..]);
            let job = Job { index, k, sites, distances };
            let queries = in_packets(points);
            queries.par_chunks(BLOCK).interruptible().for_each(|queries| match atlas {
                Some(atlas) => job.answer_in_packets(atlas, queries),
                None => job.answer_alone(queries),
            });
        }
    });
    let sites = sites.into_iter().map(AtomicU32::into_inner).collect();
    let distances = distances.into_iter().map(|bits| f64::from_bits(bits.into_inner()));
    Some(Nearest { k, sites, distances: distances.collect() })
}

/// Each answer goes straight to its row, from whichever thread finds it.
struct Job<'a> {
    index: &'a Index,
    k: usize,
    sites: &'a [AtomicU32],
    distances: &'a [AtomicU64],
}

impl Job<'_> {
    /// Takes the neighbours of a query one by one.
    fn row(&self, query: &Entry) -> impl FnMut(Neighbor) {
        let mut at = query.row as usize * self.k;
        move |Neighbor { site, distance }| {
            self.sites[at].store(site, Relaxed);
            self.distances[at].store(distance.to_bits(), Relaxed);
            at += 1;
        }
    }

    fn answer_alone(&self, queries: &[Entry]) {
        let mut best = Best::new(self.index, self.k);
        for query in queries {
            checkpoint();
            best.find(&query.probe, self.row(query));
        }
    }

    fn answer_in_packets(&self, atlas: &Atlas, queries: &[Entry]) {
        let (k, mut doubtful) = (self.k, Vec::new());
        let mut ranked = Vec::with_capacity(queries.len());
        let mut lists: Vec<&Entry> = Vec::with_capacity(queries.len() * k);
        let mut pairs = Vec::with_capacity(queries.len() * k);
        for packet in queries.chunks(PACKET) {
            // If the first packet gives up, those near it mostly would too.
            let has_hope = doubtful.is_empty() || !ranked.is_empty();
            let Some(ranking) = has_hope.then(|| atlas.rank(self.index, packet, k)).flatten()
            else {
                doubtful.extend(packet);
                continue;
            };
            for (lane, query) in packet.iter().enumerate() {
                let start = query.row as usize * k;
                for at in [start, start + k - 1] {
                    prefetch(self.sites, at);
                    prefetch(self.distances, at);
                }
                ranked.push((query, ranking.floor(lane)));
                lists.extend(ranking.entries(lane));
                let list = lists[lists.len() - k..].iter();
                pairs.extend(list.map(|entry| [&query.probe.anchor, &entry.probe.anchor]));
            }
        }
        let (chords, mut found) = (Chord::between_each(&pairs), Vec::with_capacity(k));
        for ((query, floor), (list, chords)) in
            ranked.into_iter().zip(lists.chunks(k).zip(chords.chunks(k)))
        {
            let rises = chords.is_sorted_by(|near, far| far.exceeds(*near));
            let is_plain = list.iter().all(|entry| !entry.has_duplicates);
            if rises && is_plain && floor.exceeds(chords[k - 1]) {
                found.clear();
                found.extend(list.iter().zip(chords).map(|(entry, &chord)| Candidate {
                    chord,
                    row: entry.row,
                    site: &entry.probe,
                    query: &query.probe,
                }));
                neighbors(&found).for_each(self.row(query));
            } else {
                doubtful.push(*query);
            }
        }
        self.answer_alone(&doubtful);
    }
}
