//! A network of the user's own, on the sites of a diagram.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::QueryError;
use crate::Diagram;
use crate::graph::links::Links;
use crate::graph::route::{Graph, Place, Route};
use crate::graph::survey::RoutingStats;
use crate::plane::predicates::chord::Anchor;
use crate::support::workers::Workers;

/// Undirected links between the sites of a diagram, for greedy routing. In space,
/// [the diagram](crate::space::Diagram::network) makes it.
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
    sites: usize,
    links: usize,
    routes: Arc<dyn Routes>,
}

/// Links between places of any kind.
trait Routes: Send + Sync + RefUnwindSafe {
    fn route(&self, from: u32, to: u32) -> Route;
    fn stats(&self, pairs: u64, seed: u64) -> RoutingStats;
}

impl<P: Place + Send + Sync + RefUnwindSafe> Routes for Links<P> {
    fn route(&self, from: u32, to: u32) -> Route {
        self.greedy_route(from, to)
    }

    fn stats(&self, pairs: u64, seed: u64) -> RoutingStats {
        self.survey(pairs, seed)
    }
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
    /// representative. Every route on it arrives, unless the diagram is [merged](Diagram::merge).
    ///
    /// # Errors
    /// Names the first link with an end that is not a site.
    pub fn with_delaunay_edges(diagram: &Diagram, links: &[[u32; 2]]) -> Result<Self, QueryError> {
        Self::from_lists(diagram, &[links, diagram.delaunay_edges(), diagram.duplicates()])
    }

    fn from_lists(diagram: &Diagram, lists: &[&[[u32; 2]]]) -> Result<Self, QueryError> {
        let anchors = diagram.sites().iter().map(|&site| Anchor::new(site)).collect();
        Self::on(anchors, lists, diagram.workers)
    }

    /// The network of all links in some lists.
    pub(crate) fn on(
        places: Vec<impl Place + Send + Sync + RefUnwindSafe + 'static>,
        lists: &[&[[u32; 2]]],
        workers: Workers,
    ) -> Result<Self, QueryError> {
        let (count, links) = (places.len(), lists.iter().copied().flatten().copied());
        for (index, ends) in links.clone().enumerate() {
            if let Some(site) = ends.into_iter().find(|&site| site as usize >= count) {
                return Err(QueryError::InvalidLink { index, site, count });
            }
        }
        let links = Links::new(places, links, workers);
        Ok(Self { sites: count, links: links.link_count(), routes: Arc::new(links) })
    }

    /// The number of distinct links.
    pub fn link_count(&self) -> usize {
        self.links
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
        QueryError::check_ends([from, to], self.sites)?;
        Ok(self.routes.route(from, to))
    }

    /// [Routes](Self::route) between `pairs` random pairs of different sites, in parallel.
    ///
    /// The pairs are drawn with replacement and depend only on the seed and the number of sites.
    /// So two networks on the same sites are compared on the same pairs, with any threads.
    ///
    /// # Errors
    /// If there are fewer than two sites.
    pub fn survey(&self, pairs: u64, seed: u64) -> Result<RoutingStats, QueryError> {
        match self.sites {
            0 | 1 => Err(QueryError::NoPairs),
            _ => Ok(self.routes.stats(pairs, seed)),
        }
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Network");
        fields.field("sites", &self.sites).field("links", &self.link_count());
        fields.finish_non_exhaustive()
    }
}
