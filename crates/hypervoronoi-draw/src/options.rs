//! What a user can say about a picture.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use hypervoronoi::Diagram;
use hypervoronoi_text::{OptionError, Texts, excerpt};

/// What to draw. The default suits the diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The model in which the plane is shown.
    pub view: View,
    /// The layers to draw. Their order does not matter.
    pub layers: Option<Vec<Layer>>,
    /// Layers to draw besides those, or besides the default ones.
    pub extra_layers: Vec<Layer>,
    /// The site to move to the middle.
    pub center: Option<u32>,
    /// The hyperbolic radius of the frame, from 1e-300 to 1400.
    pub radius: Option<f64>,
    /// Shows the sweep when its circle around the middle has this radius, from 0 to 1400.
    pub sweep_radius: Option<f64>,
    /// The height in pixels, from 100 to 8000. The default is 1000.
    pub size: u32,
    /// A label for each site. Without them, [`Layer::Labels`] shows row numbers.
    pub labels: Option<&'a Texts>,
    /// Values that colour the cells, or the sites if no cells are drawn.
    pub coloring: Option<Coloring<'a>>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            view: View::Native,
            layers: None,
            extra_layers: Vec::new(),
            center: None,
            radius: None,
            sweep_radius: None,
            size: 1000,
            labels: None,
            coloring: None,
        }
    }
}

/// A value for each site, to be shown as a colour.
#[derive(Clone, Copy, Debug)]
pub struct Coloring<'a> {
    pub(crate) title: &'a str,
    pub(crate) values: &'a Texts,
    pub(crate) scale: ColorScale,
}

impl<'a> Coloring<'a> {
    /// Colours by `values`, with a legend under `title`. Empty values, `NA` and `NaN` are missing.
    pub fn new(title: &'a str, values: &'a Texts, scale: ColorScale) -> Self {
        Self { title, values, scale }
    }
}

/// An enum that is parsed from, and prints as, the names of its cases.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$case_doc:meta])* $case:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $($(#[$case_doc])* $case,)* }

        impl $name {
            /// The names from which the cases are parsed, and as which they print.
            pub const NAMES: &[&str] = &[$($text),*];
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(Self::NAMES[*self as usize])
            }
        }

        impl FromStr for $name {
            type Err = OptionError;

            fn from_str(name: &str) -> Result<Self, OptionError> {
                match &*name.to_lowercase().replace('é', "e") {
                    $($text => Ok(Self::$case),)*
                    _ => {
                        let known = Self::NAMES.join(", ");
                        Err(OptionError::new(format!("{} is not one of {known}", excerpt(name))))
                    }
                }
            }
        }
    };
}

named! {
    /// A way to show the hyperbolic plane in a disk.
    View {
        /// r and θ as Euclidean polar coordinates.
        Native = "native",
        /// The Poincaré disk, where angles are true.
        Poincare = "poincare",
        /// The Klein disk, where lines are straight.
        Klein = "klein",
    }
}

named! {
    /// A part of a picture that can be chosen. Later ones lie on top.
    Layer {
        /// Filled Voronoi cells.
        Cells = "cells",
        /// Delaunay edges.
        Delaunay = "delaunay",
        /// Voronoi edges.
        Voronoi = "voronoi",
        /// The minimum spanning tree.
        Mst = "mst",
        /// Voronoi vertices.
        Vertices = "vertices",
        /// Sites.
        Sites = "sites",
        /// The labels of the sites, as far as there is room.
        Labels = "labels",
    }
}

named! {
    /// How values become colours.
    ColorScale {
        /// Linear for numbers, unless they are a few whole ones. Categorical otherwise.
        Auto = "auto",
        /// A colour for each distinct text.
        Categorical = "categorical",
        /// A gradient from the least number to the greatest.
        Linear = "linear",
        /// Likewise, by their logarithms.
        Log = "log",
    }
}

/// Why the options do not give a picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PictureError(pub(crate) String);

/// Two sites can be this far apart.
pub(crate) const RADII: RangeInclusive<f64> = 1e-300..=1400.0;

impl Options<'_> {
    /// Checks what does not depend on the diagram, so that a mistake can show before long work.
    ///
    /// # Errors
    /// Names the first number that is outside its range.
    pub fn check(&self) -> Result<(), PictureError> {
        within("size", Some(self.size), 100..=8000)?;
        within("radius", self.radius, RADII)?;
        within("sweep radius", self.sweep_radius, 0.0..=*RADII.end())
    }

    pub(crate) fn check_with(&self, diagram: &Diagram) -> Result<(), PictureError> {
        self.check()?;
        let sites = diagram.sites().len();
        if let Some(center) = self.center.filter(|&center| center as usize >= sites) {
            return Err(PictureError(format!("there is no site {center} among {sites} to centre")));
        }
        let colors = self.coloring.map(|coloring| coloring.values);
        for (name, column) in [("labels", self.labels), ("colour values", colors)] {
            if let Some(count) = column.map(Texts::len).filter(|&count| count != sites) {
                return Err(PictureError(format!(
                    "{sites} sites need as many {name}, not {count}"
                )));
            }
        }
        Ok(())
    }
}

fn within<T: PartialOrd + fmt::Debug>(
    name: &str,
    value: Option<T>,
    range: RangeInclusive<T>,
) -> Result<(), PictureError> {
    let (low, high) = (range.start(), range.end());
    value.filter(|value| !range.contains(value)).map_or(Ok(()), |value| {
        Err(PictureError(format!("the {name} {value:?} is not between {low:?} and {high:?}")))
    })
}
