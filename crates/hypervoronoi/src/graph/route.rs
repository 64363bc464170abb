//! Greedy routing: each hop goes to the neighbour that is nearest to the target.

use std::cmp::Ordering;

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

/// A site's position, prepared for comparing distances.
pub(crate) trait Place: Copy {
    /// A rounded stand-in for a distance, which settles most comparisons.
    type Estimate: Copy;

    fn estimate(&self, target: &Self) -> Self::Estimate;

    /// The exact order of two places' distances from `target`, given their estimates.
    fn compare(places: [(&Self, Self::Estimate); 2], target: &Self) -> Ordering;

    fn coincides(&self, other: &Self) -> bool;

    fn distance(&self, other: &Self) -> f64;
}

/// Sites with links between them.
pub(crate) trait Graph {
    type Place: Place;

    fn place(&self, site: u32) -> Self::Place;

    fn neighbors(&self, site: u32) -> impl Iterator<Item = u32>;

    fn has_link(&self, from: u32, to: u32) -> bool;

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
        let target = self.place(to);
        let stop = |site| {
            let place = self.place(site);
            (site, place, place.estimate(&target))
        };
        let order = |a: &(u32, _, _), b: &(u32, _, _)| {
            Self::Place::compare([(&a.1, a.2), (&b.1, b.2)], &target)
        };
        let own = stop(here);
        let is_progress = |next: &_| match order(next, &own) {
            Ordering::Equal => next.0 < here && next.1.coincides(&own.1),
            order => order.is_lt(),
        };
        let options = self.neighbors(here).map(stop).filter(is_progress);
        options.min_by(|a, b| order(a, b).then(a.0.cmp(&b.0))).map(|best| best.0)
    }

    fn distance(&self, a: u32, b: u32) -> f64 {
        self.place(a).distance(&self.place(b))
    }
}
