//! The sizes and outlines of cells, whole or clipped to a disk around the pole.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use rayon::prelude::*;

use super::QueryError;
use crate::plane::constructions::region::{Border, Share, arc, measure_cut, measure_whole};
use crate::plane::predicates::clip::{bisector_enters, compare_centre, heading};
use crate::plane::predicates::orientation;
use crate::support::interrupt::Interruptible;
use crate::{Cell, Diagram, Point};

/// The size of a cell, or of its part in a disk. Both figures are good to a relative 1e-9.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellSize {
    /// The area. It is infinite for an unbounded cell that is not clipped, and 0 for a cell that
    /// misses the disk.
    pub area: f64,
    /// The length of the whole outline: its Voronoi edges, and the arcs of the disk's circle that
    /// close it. It is infinite or 0 where the area is.
    pub perimeter: f64,
}

/// A side of a cell's [outline](Cell::outline). It ends where the next one starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    /// A piece of a Voronoi edge, which is straight in the hyperbolic plane.
    Edge {
        /// Where it starts.
        start: Point,
        /// The site across it.
        neighbor: u32,
    },
    /// A piece of the disk's circle.
    Arc {
        /// Where it starts.
        start: Point,
        /// The angle at the pole by which it goes on counter-clockwise, up to 2π.
        sweep: f64,
    },
}

impl Side {
    /// Where it starts: at a Voronoi vertex, or on the circle with θ within 1e-12 of the truth.
    pub fn start(self) -> Point {
        match self {
            Self::Edge { start, .. } | Self::Arc { start, .. } => start,
        }
    }
}

impl Diagram {
    /// The [`size`](Cell::size) of each of the [`cells`](Self::cells), computed in parallel.
    ///
    /// # Errors
    /// If the radius is not above 0 and at most [`Point::MAX_RADIUS`].
    pub fn cell_sizes(&self, clip: Option<f64>) -> Result<Vec<CellSize>, QueryError> {
        clip.map_or(Ok(()), check_clip)?;
        let cells = Vec::from_iter(self.unmerged().cells());
        Ok(self
            .workers
            .run(|| cells.par_iter().interruptible().map(|cell| cell.measure(clip)).collect()))
    }
}

fn check_clip(radius: f64) -> Result<(), QueryError> {
    let is_valid = radius > 0.0 && radius <= Point::MAX_RADIUS;
    if is_valid { Ok(()) } else { Err(QueryError::InvalidClip(radius)) }
}

/// An edge of a cell that passes through the open disk.
struct Piece {
    neighbor: u32,
    border: Border,
    /// The vertex at its start, unless it starts on the circle.
    vertex: Option<u32>,
    /// Whether the outline goes on along the circle after it.
    is_before_arc: bool,
}

impl Cell<'_> {
    /// The area and perimeter of the cell, or of its part within the radius `clip` of the pole.
    ///
    /// They are computed from the sites and not from rounded vertices, so they keep their relative
    /// accuracy for tiny cells, far cells and slivers, down to where doubles underflow.
    ///
    /// ```
    /// use hypervoronoi::{Diagram, Point};
    ///
    /// let diagram = Diagram::new([Point::new(1.0, 0.0), Point::new(1.0, 2.0)])?;
    /// assert_eq!(diagram.cell(0).size(None)?.area, f64::INFINITY);
    /// let half_disk = std::f64::consts::PI * (5f64.cosh() - 1.0);
    /// assert!((diagram.cell(0).size(Some(5.0))?.area / half_disk - 1.0).abs() < 1e-9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the radius is not above 0 and at most [`Point::MAX_RADIUS`].
    pub fn size(self, clip: Option<f64>) -> Result<CellSize, QueryError> {
        clip.map_or(Ok(()), check_clip)?;
        Ok(self.unmerged().measure(clip))
    }

    /// The closed, counter-clockwise outline of the cell's part within `radius` of the pole.
    ///
    /// It is empty if the cell misses the open disk, and one arc of 2π if the cell contains it.
    /// Which sides there are is decided exactly.
    ///
    /// # Errors
    /// If the radius is not above 0 and at most [`Point::MAX_RADIUS`].
    pub fn outline(self, radius: f64) -> Result<Vec<Side>, QueryError> {
        check_clip(radius)?;
        Ok(self.unmerged().sides(radius))
    }

    fn sides(self, radius: f64) -> Vec<Side> {
        let (pieces, on_circle) = (self.pieces(Some(radius)), |theta| Point::new(radius, theta));
        let mut sides = Vec::new();
        for (before, piece) in pieces.iter().cycle().skip(pieces.len().max(1) - 1).zip(&pieces) {
            let start = match piece.vertex.filter(|_| !before.is_before_arc) {
                Some(vertex) => self.diagram.vertices()[vertex as usize],
                None => {
                    let neighbors = [before, piece].map(|piece| piece.border.neighbor);
                    let [from, to, sweep] = arc(self.point(), neighbors, radius);
                    sides.push(Side::Arc { start: on_circle(from), sweep });
                    on_circle(to)
                }
            };
            sides.push(Side::Edge { start, neighbor: piece.neighbor });
        }
        if pieces.is_empty() && matches!(self.share(), Share::All) {
            sides.push(Side::Arc { start: on_circle(0.0), sweep: TAU });
        }
        sides
    }

    fn measure(self, clip: Option<f64>) -> CellSize {
        if clip.is_none() && !self.is_bounded() {
            return CellSize { area: f64::INFINITY, perimeter: f64::INFINITY };
        }
        let borders = Vec::from_iter(self.pieces(clip).iter().map(|piece| piece.border));
        let is_cut = borders.is_empty() || borders.iter().any(|border| border.ends[1].is_none());
        let [area, perimeter] = match clip.filter(|_| is_cut).map(|radius| (radius, self.share())) {
            None => measure_whole(self.point(), &borders),
            Some((_, Share::Nothing)) if borders.is_empty() => [0.0; 2],
            Some((radius, share)) => measure_cut(self.point(), &borders, share, radius),
        };
        CellSize { area, perimeter }
    }

    /// The edges that pass through the open disk, counter-clockwise.
    fn pieces(self, clip: Option<f64>) -> Vec<Piece> {
        let (site, corners) = (self.point(), Vec::from_iter(self.corners()));
        let count = corners.len();
        let neighbor = |at: usize| self.diagram.sites()[corners[at % count].0 as usize];
        let triangle = |at: usize| [site, neighbor(at), neighbor(at + 1)];
        // For the end of each edge, its radius against the disk's, or `None` if it is ideal.
        let place = |at| clip.map_or(Ordering::Less, |radius| compare_centre(triangle(at), radius));
        let places = Vec::from_iter((0..count).map(|at| corners[at].1.map(|_| place(at))));

        let is_inside = |at: usize| places[at] == Some(Ordering::Less);
        let before = |at: usize| (at + count - 1) % count;
        let passes = |at: usize| {
            let heads = |end: usize, way| {
                places[end].is_none() || heading(triangle(end), site, neighbor(at)) == way
            };
            is_inside(before(at))
                || is_inside(at)
                || (clip.is_some_and(|radius| bisector_enters(site, neighbor(at), radius))
                    && heads(before(at), Ordering::Less)
                    && heads(at, Ordering::Greater))
        };
        let piece = |at: usize| {
            let ends = [(before(at), before(at)), (at, at + 1)]
                .map(|(end, third)| is_inside(end).then(|| neighbor(third)));
            let touches = places[at] == Some(Ordering::Equal) && passes((at + 1) % count);
            Piece {
                neighbor: corners[at].0,
                border: Border { neighbor: neighbor(at), ends },
                vertex: corners[before(at)].1,
                is_before_arc: !is_inside(at) && !touches,
            }
        };
        (0..count).filter(|&at| passes(at)).map(piece).collect()
    }

    /// The pole is as near to a site as that site's radius, so the radii tell who has it.
    fn share(self) -> Share {
        let (site, mut level) = (self.point(), Vec::new());
        for neighbor in self.neighbors().map(|neighbor| self.diagram.sites()[neighbor as usize]) {
            if neighbor.r < site.r {
                return Share::Nothing;
            }
            level.extend((neighbor.r == site.r).then_some(neighbor));
        }
        match level[..] {
            [] => Share::All,
            [_] => Share::Half,
            [a, b, ..] if orientation([a, site, b]).is_gt() => Share::Wedge([a, b]),
            [a, b, ..] => Share::Wedge([b, a]),
        }
    }

    fn point(self) -> Point {
        self.diagram.sites()[self.site() as usize]
    }
}
