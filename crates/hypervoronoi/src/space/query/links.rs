//! The diagram as a graph: its spanning tree, greedy routes, and networks on its sites.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::graph::kruskal::{self, Ruler};
use crate::graph::route::{Graph, Place};
use crate::plane::predicates::chord::Chord;
use crate::space::constructions::length;
use crate::space::diagram::Diagram;
use crate::space::predicates::chord::{self, Anchor};
use crate::support::interrupt::Interruptible;
use crate::{Network, QueryError, Route, SpanningTree};

impl Diagram {
    /// The minimum spanning tree of all sites, with ties broken
    /// [as in the plane](crate::Diagram::spanning_tree).
    pub fn spanning_tree(&self) -> SpanningTree {
        self.workers.run(|| {
            let (edges, anchors) = (self.delaunay_edges(), self.anchors());
            let chord = |&[a, b]: &[u32; 2]| anchors[a as usize].chord(&anchors[b as usize]).0;
            let chords = edges.par_iter().interruptible().map(chord).collect();
            kruskal::spanning_tree(self, anchors.len(), edges, chords, &self.mesh.duplicates)
        })
    }

    /// The greedy path from one site to another along Delaunay edges, by
    /// [the plane's rule](crate::Diagram::route). It always arrives.
    ///
    /// # Errors
    /// If either end is not a site.
    pub fn route(&self, from: u32, to: u32) -> Result<Route, QueryError> {
        QueryError::check_ends([from, to], self.sites().len())?;
        Ok(self.greedy_route(from, to))
    }

    /// The network of these links alone, as [`Network::new`] makes it in the plane.
    ///
    /// # Errors
    /// Names the first link with an end that is not a site.
    pub fn network(&self, links: &[[u32; 2]]) -> Result<Network, QueryError> {
        Network::on(self.workers.run(|| self.anchors()), &[links], self.workers)
    }

    /// The network of these links and the Delaunay edges, as [`Network::with_delaunay_edges`] makes
    /// it in the plane. Every route on it arrives.
    ///
    /// # Errors
    /// Names the first link with an end that is not a site.
    pub fn network_with_delaunay_edges(&self, links: &[[u32; 2]]) -> Result<Network, QueryError> {
        let lists = [links, self.delaunay_edges(), &self.mesh.duplicates];
        Network::on(self.workers.run(|| self.anchors()), &lists, self.workers)
    }

    fn anchors(&self) -> Vec<Anchor> {
        self.sites().par_iter().interruptible().map(|&site| Anchor::new(site)).collect()
    }
}

impl Ruler for Diagram {
    fn exceeds(a: f64, b: f64) -> bool {
        Chord(a).exceeds(Chord(b))
    }

    fn compare(&self, chords: [f64; 2], edges: [[u32; 2]; 2]) -> Ordering {
        chord::compare(chords.map(Chord), || edges.map(|edge| self.points(edge)))
    }

    fn length(&self, chord: f64, edge: [u32; 2]) -> f64 {
        length(Chord(chord), self.points(edge))
    }
}

impl Place for Anchor {
    type Estimate = Chord;

    fn estimate(&self, target: &Self) -> Chord {
        self.chord(target)
    }

    fn compare([a, b]: [(&Self, Chord); 2], target: &Self) -> Ordering {
        chord::compare([a.1, b.1], || [a.0, b.0].map(|place| [place.point, target.point]))
    }

    fn coincides(&self, other: &Self) -> bool {
        self.point.identity() == other.point.identity()
    }

    fn distance(&self, other: &Self) -> f64 {
        length(self.chord(other), [self.point, other.point])
    }
}

/// The Delaunay edges, and a link from each duplicate to its representative.
impl Graph for Diagram {
    type Place = Anchor;

    fn place(&self, site: u32) -> Anchor {
        Anchor::new(self.sites()[site as usize])
    }

    fn neighbors(&self, site: u32) -> impl Iterator<Item = u32> {
        let cell = self.cell(site);
        let is_duplicate = cell.site() != site;
        let across = cell.neighbors().take(if is_duplicate { 0 } else { usize::MAX });
        across.chain(is_duplicate.then_some(cell.site()))
    }

    fn has_link(&self, from: u32, to: u32) -> bool {
        let edge = [from.min(to), from.max(to)];
        self.representative(to) == from || self.delaunay_edges().binary_search(&edge).is_ok()
    }
}
