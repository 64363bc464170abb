//! A proof that a diagram is right, from local checks that use neither engine.
//!
//! The checks show that each listed cell is the convex region that its listed neighbours cut out,
//! so it contains the true cell. They also show that these regions fit together along edges and
//! around vertices. Glued so, they cover the plane, and as they are connected and the plane is
//! simply connected, they cover it once. Then none is larger than its true cell, and in particular
//! every face's circle is empty.

use rayon::prelude::*;

use super::{Cell, Diagram};
use crate::plane::mesh::twin;
use crate::plane::predicates::{coincide, has_circumcircle, in_circle, middle_site, orientation};
use crate::support::interrupt::{Interruptible, checkpoint};

/// A way in which a diagram is not the true one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// A site is not at the point of its representative, or that is not the first of its kind.
    #[error("site {0} has the wrong representative")]
    Representative(u32),
    /// An edge is out of order, or does not join two distinct representatives.
    #[error("the edge of sites {} and {} is out of order or joins a duplicate", .0[0], .0[1])]
    Edge([u32; 2]),
    /// The sites of a face are not counter-clockwise on one circle.
    #[error("the sites of face {0} are not counter-clockwise on one circle")]
    Face(u32),
    /// Across an edge, a corner of one face is inside or on the circle of the other.
    #[error("a circle through sites {} and {} is not empty", .0[0], .0[1])]
    CircleNotEmpty([u32; 2]),
    /// A site's neighbours do not go around it once, or its cell is open where it cannot be.
    #[error("the neighbours of site {0} do not cut out its cell")]
    Cell(u32),
    /// A site cannot be reached from site 0 along edges.
    #[error("site {0} is not connected to site 0")]
    Disconnected(u32),
}

impl Diagram {
    /// Checks exactly, in near-linear time, that this is the Voronoi diagram of its sites.
    ///
    /// It covers the edges, faces and cells, but not the coordinates of vertices. Of a
    /// [merged](Self::merge) diagram, it checks the [unmerged](Self::unmerged) one.
    ///
    /// # Errors
    /// The first violation. Any would be a bug in this library.
    pub fn validate(&self) -> Result<(), Violation> {
        if self.merger.is_some() {
            return self.unmerged().validate();
        }
        let (sites, edges) = (self.sites.len() as u32, self.edges.len() as u32);
        let faces = self.topology().face_count();
        self.workers.run(|| {
            let site = |site| Violation::Representative(site);
            let ends = |edge: u32| self.edges[edge as usize];
            check_all(sites, |site| self.is_represented(site), site)?;
            check_all(edges, |edge| self.is_edge(edge), |edge| Violation::Edge(ends(edge)))?;
            check_all(faces, |face| self.is_face(face), Violation::Face)?;
            let not_empty = |edge| Violation::CircleNotEmpty(ends(edge));
            check_all(edges, |edge| self.has_length(edge), not_empty)?;
            let mut degrees = vec![0; self.sites.len()];
            self.edges.as_flattened().iter().for_each(|&site| degrees[site as usize] += 1);
            check_all(sites, |site| self.is_cell(site, degrees[site as usize]), Violation::Cell)?;
            self.first_unreached().map_or(Ok(()), |site| Err(Violation::Disconnected(site)))
        })
    }

    fn is_represented(&self, site: u32) -> bool {
        let first = self.representative(site);
        let [a, b] = self.points([first, site]);
        first <= site && self.representative(first) == first && coincide(a, b)
    }

    fn is_edge(&self, edge: u32) -> bool {
        let sites @ [i, j] = self.edges[edge as usize];
        let [a, b] = self.points(sites);
        let is_sorted = i < j && (edge == 0 || self.edges[edge as usize - 1] < sites);
        is_sorted && sites.map(|site| self.representative(site)) == sites && !coincide(a, b)
    }

    fn is_face(&self, face: u32) -> bool {
        let corners @ &[a, b, c, ..] = self.face(face) else { return false };
        let is_fan = |pair: &[u32]| orientation(self.points([a, pair[0], pair[1]])).is_gt();
        corners[1..].windows(2).all(is_fan)
            && has_circumcircle(self.points([a, b, c]))
            && corners[3..].iter().all(|&d| in_circle(self.points([a, b, c, d])).is_eq())
    }

    /// Whether a Voronoi edge between two vertices runs the right way and has a length.
    fn has_length(&self, edge: u32) -> bool {
        self.edge(edge).quad().is_none_or(|quad| in_circle(quad).is_lt())
    }

    fn is_cell(&self, site: u32, degree: usize) -> bool {
        let (topology, cell) = (self.topology(), Cell { diagram: self, site });
        let leaving = cell.half_edges().take(degree + 1);
        if leaving.clone().count() != degree || leaving.clone().any(|h| self.origin(h) != site) {
            return false;
        }
        // A corner is the same face to both of its edges, and a gap is a gap to both.
        let fits = |half_edge: u32| {
            let (next, face) = (topology.next(half_edge), topology.left(half_edge));
            let [a, b] = [half_edge, next].map(|half_edge| self.origin(twin(half_edge)));
            face == topology.left(twin(next)) && (face.is_some() || self.is_gap(site, a, b))
        };
        cell.half_edges().all(fits) && self.go_around_once(site, cell.neighbors())
    }

    /// Whether the bisectors of `site` with `a` and then `b` leave a way to infinity between them.
    fn is_gap(&self, site: u32, a: u32, b: u32) -> bool {
        let corners = self.points([site, a, b]);
        a == b
            || orientation(corners).is_le()
            || (!has_circumcircle(corners) && middle_site(corners) == 0)
    }

    /// Whether the angle at `site` from the first neighbour rises strictly and stays below a turn.
    fn go_around_once(&self, site: u32, mut neighbours: impl Iterator<Item = u32>) -> bool {
        let Some(first) = neighbours.next() else { return true };
        let mut last = None;
        neighbours.all(|neighbour| {
            let corners = self.points([site, first, neighbour]);
            let half = orientation(corners);
            let rises = match last.replace((neighbour, half)) {
                Some((previous, earlier)) if earlier == half => {
                    orientation(self.points([site, previous, neighbour])).is_gt()
                }
                Some((_, earlier)) => earlier > half,
                None => true,
            };
            rises && (half.is_ne() || middle_site(corners) == 0)
        })
    }

    fn first_unreached(&self) -> Option<u32> {
        let mut reached = vec![false; self.sites.len()];
        let mut pending = Vec::from_iter((!reached.is_empty()).then_some(0));
        while let Some(site) = pending.pop() {
            checkpoint();
            if !std::mem::replace(&mut reached[site as usize], true) {
                pending.extend(self.cell(site).neighbors().filter(|&next| !reached[next as usize]));
            }
        }
        self.cells().map(Cell::site).find(|&site| !reached[site as usize])
    }
}

/// The violation of the first index below `count` that fails.
fn check_all(
    count: u32,
    holds: impl Fn(u32) -> bool + Sync,
    violation: impl Fn(u32) -> Violation,
) -> Result<(), Violation> {
    let failure = (0..count).into_par_iter().interruptible().filter(|&index| !holds(index)).min();
    failure.map_or(Ok(()), |index| Err(violation(index)))
}

#[cfg(test)]
mod tests;
