//! The minimum spanning tree, by Kruskal's algorithm on the Delaunay edges.
//!
//! No other site lies in the closed disk that has a tree edge for its diameter: it would be nearer
//! to both ends. So every tree edge is a Delaunay edge, however ties are broken.

use std::ops::Range;

use bytemuck::Zeroable;
use rayon::prelude::*;

use super::partition::Partition;
use crate::Diagram;
use crate::plane::constructions::length;
use crate::plane::predicates::chord::{Anchor, Chord};
use crate::support::{memory, sort};

/// The shortest network that connects all sites. See [`Diagram::spanning_tree`].
#[derive(Clone, Debug, PartialEq)]
pub struct SpanningTree {
    sites: usize,
    edges: Vec<[u32; 2]>,
    lengths: Vec<f64>,
}

#[derive(Clone, Copy, Zeroable)]
struct Candidate {
    chord: Chord,
    sites: [u32; 2],
}

impl Diagram {
    /// The minimum spanning tree of all sites, in O(n log n) time.
    ///
    /// It is the tree that Kruskal's algorithm finds among all pairs i < j, ordered by their exact
    /// distance and then by (i, j). So a duplicate joins its representative at length 0.
    ///
    /// ```
    /// use hypervoronoi::{Diagram, Point};
    ///
    /// let tree = Diagram::new([3.0, 0.5, 1.0, 3.0].map(|r| Point::new(r, 0.0)))?.spanning_tree();
    /// assert_eq!(tree.edges(), [[0, 3], [1, 2], [0, 2]]);
    /// assert_eq!(tree.lengths(), [0.0, 0.5, 2.0]);
    /// assert_eq!((tree.diameter(), tree.hop_diameter()), (2.5, 3));
    /// # Ok::<(), hypervoronoi::Error>(())
    /// ```
    pub fn spanning_tree(&self) -> SpanningTree {
        self.workers.run(|| {
            let chosen = self.kruskal(self.candidates());
            let mut edges = Vec::from_iter(self.duplicates().iter().map(|&[j, i]| [i, j]));
            edges.par_sort_unstable();
            let mut lengths = vec![0.0; edges.len()];
            edges.extend(chosen.iter().map(|edge| edge.sites));
            lengths.par_extend(chosen.par_iter().map(|e| length(e.chord, self.points(e.sites))));
            // The true lengths never fall, so the rounded ones need not.
            (1..lengths.len()).for_each(|at| lengths[at] = f64::max(lengths[at], lengths[at - 1]));
            SpanningTree { sites: self.sites().len(), edges, lengths }
        })
    }

    /// The Delaunay edges in the order of their rounded chords.
    fn candidates(&self) -> Vec<Candidate> {
        let (edges, sites) = (self.delaunay_edges(), self.sites());
        let mut anchors = memory::with_capacity(sites.len());
        anchors.par_extend(sites.par_iter().map(|&site| Anchor::new(site)));
        let mut chords: Vec<Chord> = memory::zeroed(edges.len());
        // Fetching a block's ends ahead of the arithmetic lets their cache misses overlap.
        const BLOCK: usize = 512;
        let blocks = chords.par_chunks_mut(BLOCK).zip(edges.par_chunks(BLOCK));
        blocks.for_each_init(Vec::new, |ends, (chords, edges)| {
            ends.clear();
            ends.extend(edges.iter().map(|edge| edge.map(|site| anchors[site as usize])));
            chords.iter_mut().zip(ends).for_each(|(chord, [a, b])| *chord = Chord::between(a, b));
        });

        // The bits of a positive double are close to its logarithm, which is spread fairly evenly.
        let bits = |chord: &Chord| chord.0.to_bits() as i64;
        let (low, high) = (chords.iter().map(bits))
            .fold((i64::MAX, 0), |(low, high), bits| (low.min(bits), high.max(bits)));
        let scale = 1.0 / ((high - low) as f64 + 1.0);
        let make = |range: Range<usize>, items: &mut Vec<Candidate>| {
            items.extend(range.map(|at| Candidate { chord: chords[at], sites: edges[at] }));
        };
        let key = |edge: &Candidate| (bits(&edge.chord) - low) as f64 * scale;
        sort::sorted(edges.len(), make, key, |a, b| bits(&a.chord).cmp(&bits(&b.chord)))
    }

    fn kruskal(&self, mut edges: Vec<Candidate>) -> Vec<Candidate> {
        for run in edges.chunk_by_mut(|a, b| !b.chord.exceeds(a.chord)).filter(|run| run.len() > 1)
        {
            run.par_sort_unstable_by(|a, b| {
                let ends = || [a, b].map(|edge| self.points(edge.sites));
                a.chord.compare(b.chord, ends).then(a.sites.cmp(&b.sites))
            });
        }
        let mut parts = Partition::new(self.sites().len());
        edges.retain(|edge| parts.join(edge.sites));
        edges
    }
}

impl SpanningTree {
    /// The n − 1 pairs of sites i < j that it joins, shortest first, and equal ones by (i, j).
    ///
    /// Without the last k − 1 of them, the sites fall into their k single-linkage clusters.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The length of each of the [`edges`](Self::edges), to a relative 1e-12.
    pub fn lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// The sum of the [`lengths`](Self::lengths).
    pub fn total_length(&self) -> f64 {
        // Sums of blocks keep the rounding small for millions of terms.
        let sum = |total, length| total + length;
        self.lengths.chunks(1024).map(|block| block.iter().copied().fold(0.0, sum)).fold(0.0, sum)
    }

    /// For each degree from 0 to the highest, the number of sites that have it.
    pub fn degree_counts(&self) -> Vec<usize> {
        let degrees = self.degrees();
        let mut counts = vec![0; degrees.iter().max().map_or(0, |&most| most as usize + 1)];
        degrees.iter().for_each(|&degree| counts[degree as usize] += 1);
        counts
    }

    /// The length of the longest path in the tree.
    pub fn diameter(&self) -> f64 {
        self.longest_path(|edge| self.lengths[edge])
    }

    /// The most edges on any path in the tree.
    pub fn hop_diameter(&self) -> usize {
        self.longest_path(|_| 1.0) as usize
    }

    fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.sites];
        self.edges.as_flattened().iter().for_each(|&site| degrees[site as usize] += 1);
        degrees
    }

    /// Plucks leaves, each of which hands its longest way down to its parent.
    fn longest_path(&self, length: impl Fn(usize) -> f64) -> f64 {
        // The XOR of a site's remaining edges names the last one.
        let (mut degrees, mut remaining) = (self.degrees(), vec![0; self.sites]);
        for (at, &site) in self.edges.as_flattened().iter().enumerate() {
            remaining[site as usize] ^= at / 2;
        }
        let (mut depths, mut longest) = (vec![0.0f64; self.sites], 0.0f64);
        for mut leaf in 0..self.sites {
            while degrees[leaf] == 1 {
                let edge = remaining[leaf];
                let parent = (self.edges[edge][0] ^ self.edges[edge][1]) as usize ^ leaf;
                let depth = depths[leaf] + length(edge);
                longest = longest.max(depths[parent] + depth);
                depths[parent] = depths[parent].max(depth);
                remaining[parent] ^= edge;
                degrees[parent] -= 1;
                degrees[leaf] = 0;
                leaf = parent;
            }
        }
        longest
    }
}
