//! Embeddings that are not in the plane.

use crate::ReadError;
use crate::read::dimension;
use crate::read::fields::Sample;

/// How many rows tell what an embedding is.
const ROWS: usize = 200;

/// `what` is an embedding that is not in the plane, and has no marks of one in space.
pub(super) fn too_many(what: &str, dimensions: usize) -> ReadError {
    match dimensions {
        3 => ReadError::new(format!(
            "{what} is not in the plane; if it has 3 dimensions, give --dimension 3"
        )),
        _ => dimension::too_many(what, dimensions),
    }
}

/// A D-Mercator embedding whose directions have this many coordinates.
pub(super) fn on_a_sphere(positions: usize, has_radii: bool) -> ReadError {
    let sphere = positions.saturating_sub(1);
    ReadError::new(match has_radii {
        false if positions <= 3 => format!(
            "this D-Mercator file with D = {sphere} holds kappa and positions but no radii; \
             read its .inf_coord"
        ),
        _ => format!(
            "this D-Mercator file {}is not in the plane: with D = {sphere} it has {positions} \
             dimensions, and hypervoronoi handles 2 and 3; embed with D = 1 or 2, and read its \
             .inf_coord",
            if has_radii { "" } else { "holds kappa and positions but no radii, and " },
        ),
    })
}

/// The values of some columns in the first rows.
pub(super) struct Vectors(Vec<Vec<f64>>);

impl Vectors {
    pub fn new(columns: &[usize], sample: &Sample) -> Self {
        let rows = sample.rows.iter().take(ROWS);
        let value = |field| sample.mark.parse(field).filter(|value| value.is_finite());
        Self(rows.filter_map(|row| columns.iter().map(|&c| value(row.get(c))).collect()).collect())
    }

    /// The refusal of three or more columns that are one embedding, by the look of their values.
    pub fn refusal(&self) -> Option<ReadError> {
        let width = self.0.first().map(Vec::len).filter(|&width| width >= 3)?;
        let is_signed =
            |axis: usize| [-1.0, 1.0].map(|sign| self.0.iter().any(|row| sign * row[axis] > 0.0));
        if width >= 4
            && self.have_one_length_from(1)
            && self.0.iter().all(|row| row[0] > 0.0)
            && !self.is_lorentz()
        {
            return Some(on_a_sphere(width - 1, false));
        }
        let is_ball = self.0.iter().all(|row| square(row) < 1.02);
        let is_embedding =
            self.is_lorentz() || is_ball || (0..width).all(|axis| is_signed(axis) == [true; 2]);
        is_embedding.then(|| too_many("this embedding", self.dimensions(width)))
    }

    /// The dimensions of an embedding with this many coordinates.
    pub fn dimensions(&self, width: usize) -> usize {
        width - usize::from(width >= 4 && self.is_lorentz())
    }

    /// Whether the rows lie on a hyperboloid of any curvature, with the time first or last.
    fn is_lorentz(&self) -> bool {
        let holds = |time: usize| {
            let k = |row: &Vec<f64>| (row[time], 2.0 * row[time] * row[time] - square(row));
            let innermost = self.0.iter().map(k).min_by(|a, b| a.0.total_cmp(&b.0));
            innermost.is_some_and(|(least, common)| {
                let is_near = |(t, own): (f64, f64)| (own - common).abs() <= 1e-3 * t * t;
                least > 0.0 && common >= -1e-3 * least * least && self.0.iter().map(k).all(is_near)
            })
        };
        self.0.first().is_some_and(|row| holds(0) || holds(row.len() - 1))
    }

    fn have_one_length_from(&self, first: usize) -> bool {
        let lengths = Vec::from_iter(self.0.iter().map(|row| square(&row[first..])));
        lengths.len() > 1 && lengths.iter().all(|length| (length / lengths[0] - 1.0).abs() < 1e-3)
    }
}

fn square(vector: &[f64]) -> f64 {
    vector.iter().map(|value| value * value).sum()
}
