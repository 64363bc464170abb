//! Hyperbolic space: the diagram, and points without one.

mod diagram;
mod points;

use hypervoronoi::{Network, QueryError, SpanningTree};
use pyo3::prelude::*;

pub use self::diagram::SpaceDiagram;
pub use self::points::{space_distance, space_from_polar, space_sample};
use crate::diagram::Diagram;

/// An argument that is a diagram of either kind.
#[derive(FromPyObject)]
pub enum AnyDiagram {
    Plane(Py<Diagram>),
    Space(Py<SpaceDiagram>),
}

impl AnyDiagram {
    pub fn spanning_tree(&self) -> SpanningTree {
        match self {
            Self::Plane(diagram) => diagram.get().inner.spanning_tree(),
            Self::Space(diagram) => diagram.get().inner.spanning_tree(),
        }
    }

    pub fn network(&self, links: &[[u32; 2]], add_delaunay: bool) -> Result<Network, QueryError> {
        match (self, add_delaunay) {
            (Self::Plane(plane), false) => Network::new(&plane.get().inner, links),
            (Self::Plane(plane), true) => Network::with_delaunay_edges(&plane.get().inner, links),
            (Self::Space(space), false) => space.get().inner.network(links),
            (Self::Space(space), true) => space.get().inner.network_with_delaunay_edges(links),
        }
    }
}
