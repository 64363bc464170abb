//! Points without a diagram: other models, distances and random sites.

use hypervoronoi::{Curvature, Point, RandomDisk};
use hypervoronoi_io::Model;
use numpy::{IntoPyArray, PyArrayMethods};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, checked_points, parse, points, row_error, table, value_error};

/// The radii and the angles of some points.
pub type Polar<'py> = (Array<'py, f64>, Array<'py, f64>);

pub fn polar<'py>(py: Python<'py>, points: impl Iterator<Item = Point> + Send) -> Polar<'py> {
    let (r, theta): (Vec<_>, Vec<_>) = py.detach(|| points.map(|p| (p.r, p.theta)).unzip());
    (r.into_pyarray(py), theta.into_pyarray(py))
}

/// Converts rows of `width` coordinates.
#[pyfunction]
pub fn to_polar<'py>(
    py: Python<'py>,
    coordinates: Floats<'_>,
    width: usize,
    model: &str,
    curvature: f64,
    degrees: bool,
) -> PyResult<Polar<'py>> {
    let model: Model = parse("model", model)?;
    let plane = Curvature::new(curvature).map_err(value_error)?;
    let needed = if model == Model::Hyperboloid { 3 } else { 2 };
    if width != needed {
        let cause = format!("a point of the {model} model has {needed} coordinates, not {width}");
        return Err(value_error(cause));
    }
    if degrees && model != Model::Polar {
        return Err(value_error(format!("degrees needs angles, but the {model} model has none")));
    }
    let convert = |row: &[f64]| match *row {
        [time, x, y] => model.to_polar([x, y], Some(time), plane),
        _ if degrees => {
            model.to_polar([row[0], Point::from_degrees(row[0], row[1]).theta], None, plane)
        }
        _ => model.to_polar([row[0], row[1]], None, plane),
    };
    let checked = |(row, coordinates)| {
        let point = convert(coordinates).map_err(|cause| row_error(row, cause))?;
        point.check().map(|()| point).map_err(|cause| row_error(row, cause))
    };
    let coordinates = coordinates.to_vec()?;
    let points: PyResult<Vec<_>> =
        py.detach(|| coordinates.chunks(width).enumerate().map(checked).collect());
    Ok(polar(py, points?.into_iter()))
}

/// The coordinates in a model, and how many of them a point has.
#[pyfunction]
pub fn from_polar<'py>(
    py: Python<'py>,
    r: Floats<'_>,
    theta: Floats<'_>,
    model: &str,
) -> PyResult<(Array<'py, f64>, usize)> {
    fn each<const N: usize>(
        py: Python<'_>,
        points: Vec<Point>,
        convert: fn(Point) -> [f64; N],
    ) -> (Array<'_, f64>, usize) {
        (table(py, || points.into_iter().map(convert).collect()), N)
    }
    let points = points(&r, &theta)?;
    for (row, point) in points.iter().enumerate() {
        // A vertex can lie beyond the largest radius of a site.
        let r = if point.r > Point::MAX_RADIUS { Point::MAX_RADIUS } else { point.r };
        Point { r, ..*point }.check().map_err(|cause| row_error(row, cause))?;
    }
    Ok(match parse("model", model)? {
        Model::Poincare => each(py, points, Point::to_poincare),
        Model::Klein => each(py, points, Point::to_klein),
        Model::HalfPlane => each(py, points, Point::to_half_plane),
        Model::Hyperboloid => each(py, points, Point::to_hyperboloid),
        _ => each(py, points, |point| [point.r, point.theta]),
    })
}

#[pyfunction]
pub fn distance<'py>(
    py: Python<'py>,
    r1: Floats<'_>,
    theta1: Floats<'_>,
    r2: Floats<'_>,
    theta2: Floats<'_>,
) -> PyResult<Array<'py, f64>> {
    let pairs = checked_points(&r1, &theta1)?.into_iter().zip(checked_points(&r2, &theta2)?);
    Ok(table(py, || pairs.map(|(a, b)| [a.distance(b)]).collect()))
}

#[pyfunction]
pub fn sample(
    py: Python<'_>,
    n: usize,
    radius: Option<f64>,
    degree: Option<f64>,
    alpha: f64,
    seed: u64,
) -> PyResult<Polar<'_>> {
    let disk = match (radius, degree) {
        (Some(radius), None) => RandomDisk::new(radius, alpha),
        (None, Some(degree)) => RandomDisk::with_degree(n, degree, alpha),
        _ => return Err(value_error("give one of radius and degree")),
    };
    Ok(polar(py, disk.map_err(value_error)?.sites(seed).take(n)))
}
