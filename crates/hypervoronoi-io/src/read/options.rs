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
    /// The curvature of the file's plane, if it is known not to be −1.
    pub curvature: Option<Curvature>,
    /// Whether to keep the labels. They are kept by default.
    pub labels: bool,
    /// Further columns to keep as text, each by its name in the header or its number from 1.
    pub extra_columns: Vec<String>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            columns: None,
            model: None,
            degrees: false,
            curvature: None,
            labels: true,
            extra_columns: Vec::new(),
        }
    }
}
