//! What a user can say about a site file.

use hypervoronoi::Curvature;

use super::columns::Columns;
use super::model::Model;

/// How to read a site file. The default leaves everything to the file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What each column holds, whatever the file says.
    pub columns: Option<Columns>,
    /// The model of the coordinates. Without one, `r` and `theta` are polar, `x` and `y` are in
    /// the Poincaré disk, and `t`, `x` and `y` are on the hyperboloid.
    pub model: Option<Model>,
    /// Whether angles are in degrees, also where the file does not say so.
    pub degrees: bool,
    /// The curvature of the file's plane, if it is not −1. Rows on a hyperboloid can tell it
    /// themselves.
    pub curvature: Option<Curvature>,
    /// Whether the Poincaré or Klein disk has the radius 1 at every curvature, as hydra's does.
    pub unit_disk: bool,
    /// Whether the first row names the columns, where it could be a site too.
    pub header: Option<bool>,
    /// Moves every site beyond this radius to it along its ray, also from the model's boundary and
    /// beyond. A site with a negative radius moves to the pole.
    pub clamp: Option<f64>,
    /// Whether `clamp` is a length at the file's curvature, and not at −1.
    pub own_curvature: bool,
    /// The array of a `.npz` archive that holds the sites, if several could.
    pub array: Option<String>,
    /// Whether to keep the labels. They are kept by default.
    pub labels: bool,
    /// Further columns to keep as text, each by its name in the header or its number from 1.
    pub extra_columns: Vec<String>,
    /// Whether to keep, after those, the first 64 others that hold neither coordinates nor labels.
    pub all_columns: bool,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            columns: None,
            model: None,
            degrees: false,
            curvature: None,
            unit_disk: false,
            header: None,
            clamp: None,
            own_curvature: false,
            array: None,
            labels: true,
            extra_columns: Vec::new(),
            all_columns: false,
        }
    }
}
