//! From the coordinates in a row to its point.

use hypervoronoi::{Curvature, Point};

use crate::ReadError;
use crate::read::layout::{Basis, Layout, turn};
use crate::read::model::Model;

impl Layout {
    /// The point with the coordinates `[r or x, theta or y, t]`. An error names the column.
    #[inline]
    pub fn point(&self, [a, b, time]: [f64; 3]) -> Result<Point, Box<ReadError>> {
        let angle = || if self.degrees { Point::from_degrees(a, b).theta } else { b };
        let point = match (self.has_angle, self.model) {
            (true, Model::Poincare) => self.curvature.poincare_polar(a, angle()),
            (_, model) => model.to_polar([a, angle()], Some(time), self.curvature),
        };
        let point = point.map_err(|error| self.outside_model(error))?;
        point.check().map_err(|error| self.out_of_range(error))?;
        if self.basis == Basis::Values && self.has_angle && b.abs() > turn(self.degrees) {
            let cause = format!(
                "the values suggest the columns {}, but the angle {b:?} is beyond a turn; \
                 if they are right, give --columns {0}, and --degrees for degrees",
                self.columns
            );
            return Err(self.fault(1, cause));
        }
        Ok(point)
    }

    #[cold]
    fn outside_model(&self, error: hypervoronoi::ModelError) -> Box<ReadError> {
        let slot = match self.model {
            Model::Hyperboloid => 2,
            Model::HalfPlane => 1,
            _ => 0,
        };
        let hint = "--model and --curvature change that";
        self.fault(slot, format!("{error} (read as {}; {hint})", self.model))
    }

    #[cold]
    fn out_of_range(&self, error: hypervoronoi::OutOfRange) -> Box<ReadError> {
        let slot = usize::from(matches!(error, hypervoronoi::OutOfRange::Angle(_)));
        let as_written = self.model == Model::Polar && self.curvature == Curvature::STANDARD;
        let note = if as_written { "" } else { " in polar coordinates at curvature -1" };
        self.fault(slot, format!("{error}{note}"))
    }

    #[cold]
    fn fault(&self, slot: usize, cause: String) -> Box<ReadError> {
        let column = self.columns.0.iter().position(|role| role.slot() == Some(slot));
        Box::new(ReadError::new(cause).in_field(column.unwrap_or(0)))
    }
}
