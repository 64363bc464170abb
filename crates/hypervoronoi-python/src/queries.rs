//! Queries for many points, in the plane or in space.

use hypervoronoi::__private::Interruptible;
use hypervoronoi::{Nearest, Neighbor, QueryError};
use numpy::IntoPyArray;
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::convert::{Array, Floats, Lists, lists, row_error, value_error};
use crate::threads::{FEW_QUERIES, Threads, detach};

/// The distances and the sites, with `k` of each for a query, or all if there are fewer.
pub type Found<'py> = (Array<'py, f64>, Array<'py, u32>);

/// Asks for `one` point after another, or for `all` at once if there are many.
pub fn nearest<'py, P: Copy + Sync>(
    py: Python<'py>,
    points: &[P],
    k: usize,
    one: impl Fn(P) -> Result<Vec<Neighbor>, QueryError> + Sync,
    all: impl Fn(&[P]) -> Result<Nearest, QueryError> + Sync,
) -> PyResult<Found<'py>> {
    let found = detach(py, || {
        if points.len().saturating_mul(k) >= FEW_QUERIES {
            return all(points).map(|all| (all.distances, all.sites));
        }
        let rows: Vec<_> = points.iter().map(|&point| one(point)).collect::<Result<_, _>>()?;
        Ok(rows.iter().flatten().map(|found| (found.distance, found.site)).unzip())
    })?;
    let (distances, sites) = found.map_err(value_error)?;
    Ok((distances.into_pyarray(py), sites.into_pyarray(py)))
}

/// The sites that a `query` finds within each distance of its point.
pub fn within<'py, P: Copy + Sync>(
    py: Python<'py>,
    threads: Threads,
    points: &[P],
    distances: Floats<'_>,
    query: impl Fn(P, f64) -> Result<Vec<Neighbor>, QueryError> + Sync,
) -> PyResult<Lists<'py>> {
    let distances = distances.as_slice()?.to_vec();
    let sites = |found: Vec<Neighbor>| Vec::from_iter(found.iter().map(|found| found.site));
    let balls =
        answer_each(py, threads, points, |row, point| query(point, distances[row]).map(sites))?;
    lists(py, points.len(), || balls)
}

/// Answers a query for each row without the GIL, and in parallel if there are many.
pub fn answer_each<P: Copy + Sync, T: Send>(
    py: Python<'_>,
    threads: Threads,
    points: &[P],
    query: impl Fn(usize, P) -> Result<T, QueryError> + Sync,
) -> PyResult<Vec<T>> {
    let (rows, query) = (0..points.len(), |row| query(row, points[row]));
    let answers: Vec<_> = if points.len() < FEW_QUERIES {
        detach(py, || rows.map(query).collect())?
    } else {
        threads.run(py, || rows.into_par_iter().interruptible().map(query).collect())?
    };
    let answers = answers.into_iter().enumerate();
    answers.map(|(row, answer)| answer.map_err(|cause| row_error(row, cause))).collect()
}
