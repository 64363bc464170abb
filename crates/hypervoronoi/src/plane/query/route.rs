//! Greedy routing along Delaunay edges.

use std::cmp::Ordering;

use super::QueryError;
use crate::Diagram;
use crate::graph::route::{Graph, Place, Route};
use crate::plane::constructions::length;
use crate::plane::predicates::chord::{Anchor, Chord};
use crate::plane::predicates::coincide;

impl Place for Anchor {
    type Estimate = Chord;

    fn estimate(&self, target: &Self) -> Chord {
        Chord::between(self, target)
    }

    fn compare([a, b]: [(&Self, Chord); 2], target: &Self) -> Ordering {
        a.1.compare(b.1, || [a.0, b.0].map(|place| [place.point(), target.point()]))
    }

    fn coincides(&self, other: &Self) -> bool {
        coincide(self.point(), other.point())
    }

    fn distance(&self, other: &Self) -> f64 {
        length(Chord::between(self, other), [self.point(), other.point()])
    }
}

/// The Delaunay edges, and a link from each duplicate to its representative.
impl Graph for Diagram {
    type Place = Anchor;

    fn place(&self, site: u32) -> Anchor {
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
    /// [`Network`](crate::Network). Where the edges of a [merged](Self::merge) diagram do not
    /// lead to the target, the path is that of the unmerged one.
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
        QueryError::check_ends([from, to], self.sites().len())?;
        let route = self.greedy_route(from, to);
        Ok(if route.arrived { route } else { self.unmerged().greedy_route(from, to) })
    }
}
