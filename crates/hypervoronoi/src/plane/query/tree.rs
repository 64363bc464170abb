//! The minimum spanning tree, by Kruskal's algorithm on the Delaunay edges.
//!
//! No other site lies in the closed disk that has a tree edge for its diameter: it would be nearer
//! to both ends. So every tree edge is a Delaunay edge, however ties are broken.

use std::ops::Range;

use bytemuck::Zeroable;
use rayon::prelude::*;

use crate::Diagram;
use crate::graph::partition::Partition;
use crate::graph::tree::SpanningTree;
use crate::plane::constructions::length;
use crate::plane::predicates::chord::{Anchor, Chord};
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::{memory, sort};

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
            let chosen = self.kruskal(self.unmerged().candidates());
            let mut edges = Vec::from_iter(self.duplicates().iter().map(|&[j, i]| [i, j]));
            edges.par_sort_unstable();
            let mut lengths = vec![0.0; edges.len()];
            edges.extend(chosen.iter().map(|edge| edge.sites));
            lengths.par_extend(
                chosen.par_iter().interruptible().map(|e| length(e.chord, self.points(e.sites))),
            );
            SpanningTree::new(self.sites().len(), edges, lengths)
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
        blocks.interruptible().for_each_init(Vec::new, |ends, (chords, edges)| {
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
            sort::in_parallel(run, |a, b| {
                let ends = || [a, b].map(|edge| self.points(edge.sites));
                a.chord.compare(b.chord, ends).then(a.sites.cmp(&b.sites))
            });
        }
        let mut parts = Partition::new(self.sites().len());
        edges.retain(|edge| {
            checkpoint();
            parts.join(edge.sites)
        });
        edges
    }
}
