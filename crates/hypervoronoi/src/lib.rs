//! Exact Voronoi diagrams and Delaunay complexes in the hyperbolic plane.

mod point;

pub use point::{OutOfRange, Point};
