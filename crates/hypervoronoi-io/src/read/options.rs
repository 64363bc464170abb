//! What a user can say about a site file.

use std::fmt;
use std::str::FromStr;

use hypervoronoi::Curvature;
use hypervoronoi_text::{OptionError, excerpt};

use super::columns::Columns;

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

/// A model of the hyperbolic plane in which a file gives its coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The distance `r` from the pole and the angle `theta`.
    Polar,
    /// `x` and `y` in the Poincaré disk, or the Euclidean radius `r` and the angle `theta`.
    Poincare,
    /// `x` and `y` in the Klein disk.
    Klein,
    /// `x` and the height `y` in the upper half-plane.
    HalfPlane,
    /// The time coordinate `t`, and `x` and `y`.
    Hyperboloid,
}

impl Model {
    const ALL: [Self; 5] =
        [Self::Polar, Self::Poincare, Self::Klein, Self::HalfPlane, Self::Hyperboloid];

    /// The names from which models are parsed, and as which they print.
    pub const NAMES: &[&str] = &["polar", "poincare", "klein", "half-plane", "hyperboloid"];
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize])
    }
}

impl FromStr for Model {
    type Err = OptionError;

    fn from_str(name: &str) -> Result<Self, OptionError> {
        let plain = name.to_lowercase().replace('é', "e").replace('_', "-");
        let index = Self::NAMES.iter().position(|&known| known == plain);
        index.map(|index| Self::ALL[index]).ok_or_else(|| {
            OptionError::new(format!("{} is not one of {}", excerpt(name), Self::NAMES.join(", ")))
        })
    }
}
