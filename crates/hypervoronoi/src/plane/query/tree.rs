//! The minimum spanning tree, from the Delaunay edges.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::Diagram;
use crate::graph::kruskal::{self, Ruler};
use crate::graph::tree::SpanningTree;
use crate::plane::constructions::length;
use crate::plane::predicates::chord::{Anchor, Chord};
use crate::support::interrupt::Interruptible;
use crate::support::memory;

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
            let whole = self.unmerged();
            let (sites, edges) = (self.sites().len(), whole.delaunay_edges());
            kruskal::spanning_tree(self, sites, edges, whole.chords(), self.duplicates())
        })
    }

    /// The chord of each Delaunay edge.
    fn chords(&self) -> Vec<f64> {
        let (edges, sites) = (self.delaunay_edges(), self.sites());
        let mut anchors = memory::with_capacity(sites.len());
        anchors.par_extend(sites.par_iter().map(|&site| Anchor::new(site)));
        let mut chords: Vec<f64> = memory::zeroed(edges.len());
        // Fetching a block's ends ahead of the arithmetic lets their cache misses overlap.
        const BLOCK: usize = 512;
        let blocks = chords.par_chunks_mut(BLOCK).zip(edges.par_chunks(BLOCK));
        blocks.interruptible().for_each_init(Vec::new, |ends, (chords, edges)| {
            ends.clear();
            ends.extend(edges.iter().map(|edge| edge.map(|site| anchors[site as usize])));
            chords.iter_mut().zip(ends).for_each(|(chord, [a, b])| *chord = Chord::between(a, b).0);
        });
        chords
    }
}

impl Ruler for Diagram {
    fn exceeds(a: f64, b: f64) -> bool {
        Chord(a).exceeds(Chord(b))
    }

    fn compare(&self, [a, b]: [f64; 2], edges: [[u32; 2]; 2]) -> Ordering {
        Chord(a).compare(Chord(b), || edges.map(|edge| self.points(edge)))
    }

    fn length(&self, chord: f64, edge: [u32; 2]) -> f64 {
        length(Chord(chord), self.points(edge))
    }
}
