//! A diagram of a higher order, or of farthest sites.

use hypervoronoi::End;
use pyo3::prelude::*;

use crate::convert::{Array, Lists, coordinates, lists, long_table, value_error};
use crate::diagram::Diagram;
use crate::threads::detach;

#[pyclass(frozen, module = "hypervoronoi._native")]
pub struct OrderDiagram(hypervoronoi::OrderDiagram);

#[pymethods]
impl OrderDiagram {
    /// Without an order, it is that of farthest sites.
    #[new]
    fn new(py: Python<'_>, diagram: &Diagram, order: Option<usize>) -> PyResult<Self> {
        let build =
            || order.map_or_else(|| Ok(diagram.inner.farthest()), |k| diagram.inner.order(k));
        Ok(Self(detach(py, build)?.map_err(value_error)?))
    }

    fn find(&self, sites: Vec<u32>) -> Option<u32> {
        self.0.find(&sites)
    }

    fn cells<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, i32>> {
        let sites = || self.0.cells().flat_map(|cell| cell.sites());
        long_table(py, self.size(), || sites().map(|site| [site.cast_signed()]))
    }

    fn cell_edges<'py>(&self, py: Python<'py>) -> PyResult<Lists<'py>> {
        lists(py, self.size(), || self.0.cells().map(|cell| cell.edges()))
    }

    fn cells_bounded<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, bool>> {
        long_table(py, self.size(), || self.0.cells().map(|cell| [cell.is_bounded()]))
    }

    fn edge_cells<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, i32>> {
        long_table(py, self.size(), || {
            self.0.edges().map(|edge| edge.cells().map(u32::cast_signed))
        })
    }

    fn edge_sites<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, i32>> {
        long_table(py, self.size(), || {
            self.0.edges().map(|edge| edge.sites().map(u32::cast_signed))
        })
    }

    /// For both ends of each edge, the vertex or −1, and the ideal angle or NaN.
    fn ends<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, f64>> {
        let split = |end| match end {
            End::Vertex(vertex) => [vertex.into(), f64::NAN],
            End::Ideal(angle) => [-1.0, angle],
        };
        long_table(py, self.size(), || self.0.edges().flat_map(move |edge| edge.ends().map(split)))
    }

    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, f64>> {
        long_table(py, self.size(), || self.0.vertices().iter().map(coordinates))
    }

    fn faces<'py>(&self, py: Python<'py>) -> PyResult<Lists<'py>> {
        lists(py, self.size(), || {
            (0..self.0.vertices().len() as u32).map(|vertex| self.0.face(vertex))
        })
    }
}

impl OrderDiagram {
    fn size(&self) -> usize {
        self.0.cells().len()
    }
}
