//! Convex hulls and the Gabriel graph.

use std::num::NonZero;

use numpy::{IntoPyArray, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, checked_points, long_table, value_error};
use crate::diagram::Diagram;
use crate::threads::{Threads, detach};

#[pyclass(frozen, module = "hypervoronoi._native")]
pub struct Hull {
    inner: hypervoronoi::Hull,
    threads: Threads,
}

#[pymethods]
impl Hull {
    #[new]
    fn new(
        py: Python<'_>,
        r: Floats<'_>,
        theta: Floats<'_>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Self> {
        let (sites, threads) = (checked_points(&r, &theta)?, Threads::new(threads));
        let inner = threads.run(py, || hypervoronoi::Hull::new(&sites))?.map_err(value_error)?;
        Ok(Self { inner, threads })
    }

    /// The hull of each category, in the order of their first sites. There is one for each site.
    #[staticmethod]
    fn by(
        py: Python<'_>,
        diagram: &Diagram,
        categories: PyReadonlyArray1<'_, u32>,
    ) -> PyResult<Vec<Self>> {
        let (categories, threads) = (categories.to_vec()?, diagram.threads);
        let hulls =
            threads.run(py, || hypervoronoi::Hull::by(diagram.inner.sites(), categories))?;
        Ok(hulls
            .map_err(value_error)?
            .into_iter()
            .map(|(_, inner)| Self { inner, threads })
            .collect())
    }

    fn corners<'py>(&self, py: Python<'py>) -> Array<'py, u32> {
        self.inner.corners().to_vec().into_pyarray(py)
    }

    fn area(&self, py: Python<'_>) -> PyResult<f64> {
        self.threads.run(py, || self.inner.area())
    }

    fn perimeter(&self, py: Python<'_>) -> PyResult<f64> {
        self.threads.run(py, || self.inner.perimeter())
    }

    /// r and θ of the centre, and the radius.
    fn disk(&self, py: Python<'_>) -> PyResult<Option<(f64, f64, f64)>> {
        let disk = self.threads.run(py, || self.inner.disk())?;
        Ok(disk.map(|disk| (disk.center.r, disk.center.theta, disk.radius)))
    }

    fn contains<'py>(
        &self,
        py: Python<'py>,
        r: Floats<'_>,
        theta: Floats<'_>,
    ) -> PyResult<Array<'py, bool>> {
        let points = checked_points(&r, &theta)?;
        long_table(py, points.len(), || {
            points.iter().map(|&point| [self.inner.contains(point) == Ok(true)])
        })
    }
}

#[pyfunction]
pub fn gabriel<'py>(py: Python<'py>, diagram: &Diagram) -> PyResult<Array<'py, u32>> {
    Ok(detach(py, || diagram.inner.gabriel())?.into_flattened().into_pyarray(py))
}
