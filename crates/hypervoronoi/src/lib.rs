//! Exact Voronoi diagrams and Delaunay complexes in the hyperbolic plane.

mod model;
mod point;
mod sample;

pub use model::{Curvature, ModelError};
pub use point::{OutOfRange, Point};
pub use sample::{RandomDisk, SampleError};
