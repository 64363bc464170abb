//! What the diagram is for: spanning trees, nearest sites, point location, cell sizes, routing,
//! hulls and Gabriel graphs.
//!
//! Distances are compared exactly, and ties go to the lower site.

mod borders;
mod cells;
mod gabriel;
mod hull;
mod index;
mod locate;
mod nearest;
mod network;
mod route;
mod tree;

use std::sync::OnceLock;

pub use cells::{CellSize, Side};
pub use hull::{Disk, Hull};
pub use nearest::{Nearest, Neighbor};
pub use network::Network;

use crate::{Diagram, OutOfRange, Point};

/// A question that has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// A query point fails [`Point::check`].
    #[error("query {index}: {cause}")]
    InvalidPoint {
        /// Its position among the queries, from 0.
        index: usize,
        /// The coordinate at fault.
        cause: OutOfRange,
    },
    /// A distance is negative or NaN.
    #[error("the distance {0:?} is not 0 or more")]
    InvalidDistance(f64),
    /// The radius of a clip disk is not above 0 and at most [`Point::MAX_RADIUS`].
    #[error("the clip radius {0:?} is not above 0 and at most {max}", max = Point::MAX_RADIUS)]
    InvalidClip(f64),
    /// An end of a route is not a site.
    #[error("there is no site {site} among {count}")]
    NoSuchSite {
        /// The index that was given.
        site: u32,
        /// The number of sites.
        count: usize,
    },
    /// An end of a link is not a site.
    #[error("link {index}: there is no site {site} among {count}")]
    InvalidLink {
        /// Its position among the links, from 0.
        index: usize,
        /// The index that was given.
        site: u32,
        /// The number of sites.
        count: usize,
    },
    /// Pairs of sites were asked of fewer than two.
    #[error("there are no pairs to route between: that takes at least two sites")]
    NoPairs,
    /// The answer does not fit in memory.
    #[error("{k} sites for each of {queries} queries do not fit in memory")]
    TooLarge {
        /// The number of queries.
        queries: usize,
        /// The number of sites for each.
        k: usize,
    },
    /// A mesh in space has too many points to number.
    #[error("the mesh has over 2³¹ points; cut it nearer to the pole")]
    MeshTooLarge,
}

impl QueryError {
    pub(crate) fn check_distance(distance: f64) -> Result<(), Self> {
        if distance >= 0.0 { Ok(()) } else { Err(Self::InvalidDistance(distance)) }
    }

    pub(crate) fn check_clip(radius: f64) -> Result<(), Self> {
        let is_sound = radius > 0.0 && radius <= Point::MAX_RADIUS;
        is_sound.then_some(()).ok_or(Self::InvalidClip(radius))
    }

    pub(crate) fn check_ends(ends: [u32; 2], count: usize) -> Result<(), Self> {
        let stray = ends.into_iter().find(|&site| site as usize >= count);
        stray.map_or(Ok(()), |site| Err(Self::NoSuchSite { site, count }))
    }

    fn check_points(points: &[Point]) -> Result<(), Self> {
        let mut checks = points.iter().map(|point| point.check()).enumerate();
        checks.try_for_each(|(index, check)| {
            check.map_err(|cause| Self::InvalidPoint { index, cause })
        })
    }
}

/// The search structures of a diagram, each built when it is first needed.
#[derive(Default)]
struct Indexes {
    sites: OnceLock<index::Index>,
    atlas: OnceLock<index::Atlas>,
    shortcuts: OnceLock<locate::Shortcuts>,
}

impl Diagram {
    fn indexes(&self) -> &Indexes {
        self.indexes.get()
    }
}
