//! A network of the user's own, on the sites of a diagram.

use std::fmt;

use rayon::prelude::*;

use super::QueryError;
use crate::Diagram;
use crate::graph::route::{Graph, Route};
use crate::plane::builder::Workers;
use crate::plane::predicates::chord::Anchor;

/// Undirected links between the sites of a diagram, for greedy routing.
///
/// ```
/// use hypervoronoi::{Diagram, Network, Point};
///
/// // Site 0 is only linked away from site 2.
/// let diagram = Diagram::new([2.0, 1.0, 3.0].map(|r| Point::new(r, 0.0)))?;
/// let links = [[0, 1], [1, 2]];
/// assert!(!Network::new(&diagram, &links)?.route(0, 2)?.arrived);
///
/// let mended = Network::with_delaunay_edges(&diagram, &links)?;
/// assert_eq!(mended.survey(100, 1)?.success_rate(), 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Network {
    anchors: Vec<Anchor>,
    /// Where each site's neighbours begin, and where those of the last one end.
    starts: Vec<usize>,
    /// The neighbours of each site in turn, sorted.
    neighbors: Vec<u32>,
    pub(crate) workers: Workers,
}

impl Network {
    /// The network of these links alone. Loops and repeated links are ignored.
    ///
    /// # Errors
    /// Names the first link with an end that is not a site.
    pub fn new(diagram: &Diagram, links: &[[u32; 2]]) -> Result<Self, QueryError> {
        Self::from_lists(diagram, &[links])
    }

    /// The network of these links, the Delaunay edges, and a link from each duplicate to its
    /// representative. Every route on it arrives.
    ///
    /// # Errors
    /// Names the first link with an end that is not a site.
    pub fn with_delaunay_edges(diagram: &Diagram, links: &[[u32; 2]]) -> Result<Self, QueryError> {
        Self::from_lists(diagram, &[links, diagram.delaunay_edges(), diagram.duplicates()])
    }

    fn from_lists(diagram: &Diagram, lists: &[&[[u32; 2]]]) -> Result<Self, QueryError> {
        let (count, mut arcs) = (diagram.sites().len(), Vec::new());
        for (index, &[a, b]) in lists.iter().copied().flatten().enumerate() {
            if let Some(site) = [a, b].into_iter().find(|&site| site as usize >= count) {
                return Err(QueryError::InvalidLink { index, site, count });
            }
            if a != b {
                arcs.extend([(a, b), (b, a)]);
            }
        }
        diagram.workers.run(|| arcs.par_sort_unstable());
        arcs.dedup();
        let mut starts = vec![0; count + 1];
        arcs.iter().for_each(|arc| starts[arc.0 as usize + 1] += 1);
        (0..count).for_each(|site| starts[site + 1] += starts[site]);
        Ok(Self {
            anchors: diagram.sites().iter().map(|&site| Anchor::new(site)).collect(),
            starts,
            neighbors: arcs.iter().map(|arc| arc.1).collect(),
            workers: diagram.workers,
        })
    }

    /// The number of distinct links.
    pub fn link_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    /// The greedy path from one site towards another.
    ///
    /// A hop goes to the target if that is a neighbour. Otherwise it goes to the neighbour nearest
    /// to the target, exactly, with ties to the lower site. That neighbour must be nearer than the
    /// present site, or a lower site at the same point. If there is none, the route has failed.
    ///
    /// # Errors
    /// If either end is not a site.
    pub fn route(&self, from: u32, to: u32) -> Result<Route, QueryError> {
        self.checked_route(from, to)
    }

    pub(crate) fn around(&self, site: u32) -> &[u32] {
        &self.neighbors[self.starts[site as usize]..self.starts[site as usize + 1]]
    }
}

impl Graph for Network {
    fn site_count(&self) -> usize {
        self.anchors.len()
    }

    fn anchor(&self, site: u32) -> Anchor {
        self.anchors[site as usize]
    }

    fn neighbors(&self, site: u32) -> impl Iterator<Item = u32> {
        self.around(site).iter().copied()
    }

    fn has_link(&self, from: u32, to: u32) -> bool {
        self.around(from).binary_search(&to).is_ok()
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Network");
        fields.field("sites", &self.site_count()).field("links", &self.link_count());
        fields.finish_non_exhaustive()
    }
}
