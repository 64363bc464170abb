//! Greedy routing: each hop goes to the neighbour that is nearest to the target.

use crate::Diagram;
use crate::QueryError;
use crate::plane::constructions::length;
use crate::plane::predicates::chord::{Anchor, Chord};
use crate::plane::predicates::coincide;

/// A greedy path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The sites that it visits, from the source on.
    pub sites: Vec<u32>,
    /// Whether the last of them is the target. If not, no neighbour there is nearer to the target.
    pub arrived: bool,
    /// The sum of the hyperbolic lengths of its hops.
    pub length: f64,
}

/// Sites with links between them.
pub(crate) trait Graph {
    fn site_count(&self) -> usize;

    fn anchor(&self, site: u32) -> Anchor;

    fn neighbors(&self, site: u32) -> impl Iterator<Item = u32>;

    fn has_link(&self, from: u32, to: u32) -> bool;

    /// The greedy path between two sites, which are checked first.
    fn checked_route(&self, from: u32, to: u32) -> Result<Route, QueryError> {
        let count = self.site_count();
        match [from, to].into_iter().find(|&site| site as usize >= count) {
            Some(site) => Err(QueryError::NoSuchSite { site, count }),
            None => Ok(self.greedy_route(from, to)),
        }
    }

    /// Each hop lowers the distance to the target, or keeps it and lowers the site. So it ends.
    fn greedy_route(&self, from: u32, to: u32) -> Route {
        let hop = |&here: &u32| (here != to).then(|| self.next_hop(here, to)).flatten();
        let sites = Vec::from_iter(std::iter::successors(Some(from), hop));
        let length = sites.windows(2).fold(0.0, |sum, hop| sum + self.distance(hop[0], hop[1]));
        Route { arrived: sites.last() == Some(&to), sites, length }
    }

    fn next_hop(&self, here: u32, to: u32) -> Option<u32> {
        if self.has_link(here, to) {
            return Some(to);
        }
        let target = self.anchor(to);
        let place = |site| {
            let anchor = self.anchor(site);
            (site, anchor.point(), Chord::between(&anchor, &target))
        };
        let order = |a: &(u32, _, Chord), b: &(u32, _, Chord)| {
            a.2.compare(b.2, || [a.1, b.1].map(|point| [point, target.point()]))
        };
        let own = place(here);
        let is_progress = |next: &_| match order(next, &own) {
            std::cmp::Ordering::Equal => next.0 < here && coincide(next.1, own.1),
            order => order.is_lt(),
        };
        let options = self.neighbors(here).map(place).filter(is_progress);
        options.min_by(|a, b| order(a, b).then(a.0.cmp(&b.0))).map(|best| best.0)
    }

    fn distance(&self, a: u32, b: u32) -> f64 {
        let [a, b] = [a, b].map(|site| self.anchor(site));
        length(Chord::between(&a, &b), [a.point(), b.point()])
    }
}

/// The Delaunay edges, and a link from each duplicate to its representative.
impl Graph for Diagram {
    fn site_count(&self) -> usize {
        self.sites().len()
    }

    fn anchor(&self, site: u32) -> Anchor {
        Anchor::new(self.sites()[site as usize])
    }

    /// A representative's duplicates are left out. None is a step forward unless it is the target.
    fn neighbors(&self, site: u32) -> impl Iterator<Item = u32> {
        let cell = self.cell(site);
        let first = Some(cell.site()).filter(|&first| first != site);
        first.into_iter().chain(first.is_none().then(|| cell.neighbors()).into_iter().flatten())
    }

    fn has_link(&self, from: u32, to: u32) -> bool {
        self.representative(to) == from
            || self.delaunay_edges().binary_search(&[from.min(to), from.max(to)]).is_ok()
    }
}

impl Diagram {
    /// The greedy path from one site to another along Delaunay edges. It always arrives.
    ///
    /// Each hop goes to the neighbour nearest to the target, exactly, and ties go to the lower
    /// site. A duplicate is linked to its representative alone. To route along other links, see
    /// [`Network`](crate::Network).
    ///
    /// ```
    /// use hypervoronoi::{Diagram, Point};
    ///
    /// let diagram = Diagram::new([4.0, 1.0, 2.0].map(|r| Point::new(r, 0.0)))?;
    /// assert_eq!(diagram.route(0, 1)?.sites, [0, 2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If either end is not a site.
    pub fn route(&self, from: u32, to: u32) -> Result<Route, QueryError> {
        self.checked_route(from, to)
    }
}
