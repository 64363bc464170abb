//! What each column holds, and the names that say so.

use std::fmt;
use std::str::FromStr;

use hypervoronoi_text::{OptionError, excerpt};

use super::model::Model;
use crate::error::ReadError;

/// The names of a column of labels, the most telling first.
const LABEL_NAMES: [&str; 12] = [
    "label",
    "name",
    "id",
    "node",
    "vertex",
    "site",
    "word",
    "nodeid",
    "nodename",
    "nodelabel",
    "vertexid",
    "index",
];

/// What one column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Skip,
    Label,
    R,
    Theta,
    X,
    Y,
    Time,
    Latitude,
    /// The angle from the axis.
    Colatitude,
    Z,
    /// The radius beside an x, y and z that only give the direction.
    Length,
}

/// The numbers of a row: `[r or x, theta or y, t or length, latitude or z]`.
pub(super) type Coordinates = [f64; 4];

impl Role {
    /// The place of a coordinate in [`Coordinates`].
    #[inline]
    pub fn slot(self) -> Option<usize> {
        match self {
            Self::R | Self::X => Some(0),
            Self::Theta | Self::Y => Some(1),
            Self::Time | Self::Length => Some(2),
            Self::Latitude | Self::Colatitude | Self::Z => Some(3),
            Self::Skip | Self::Label => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Skip => "_",
            Self::Label => "label",
            Self::R | Self::Length => "r",
            Self::Theta => "theta",
            Self::X => "x",
            Self::Y => "y",
            Self::Time => "t",
            Self::Latitude => "latitude",
            Self::Colatitude => "colatitude",
            Self::Z => "z",
        }
    }

    /// The coordinate in space that has this name. In the plane, tables about places have such
    /// columns too, so the new names have no [`Meaning`].
    pub fn named(name: &str) -> Option<Self> {
        match (Meaning::of(name), &*essence(name)) {
            (Meaning::Axis(role), _) => Some(role),
            (Meaning::Z, _) => Some(Self::Z),
            (_, "latitude" | "lat" | "elevation") => Some(Self::Latitude),
            (_, "colatitude" | "colat" | "inclination" | "zenith") => Some(Self::Colatitude),
            (_, "longitude" | "lon" | "long") => Some(Self::Theta),
            _ => None,
        }
    }
}

/// What the name of a column says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// A coordinate.
    Axis(Role),
    /// A label, with the rank of its name in [`LABEL_NAMES`].
    Label(usize),
    /// The hidden degree of the S¹ model.
    Kappa,
    /// A third Cartesian coordinate.
    Z,
    /// One of several numbered coordinates: `x0`, `x1`, `dim2`.
    Numbered,
    /// A coordinate on D-Mercator's sphere: `Inf.Pos.1`.
    SpherePosition,
    Unknown,
}

impl Meaning {
    pub fn of(name: &str) -> Self {
        let word = essence(name);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        match word.as_str() {
            "r" | "radius" | "radii" | "radial" | "rad" | "hyprad" | "rho" | "ρ" => {
                Self::Axis(Role::R)
            }
            "theta" | "θ" | "ϑ" | "phi" | "φ" | "ϕ" | "angle" | "angular" | "azimuth" => {
                Self::Axis(Role::Theta)
            }
            "x" => Self::Axis(Role::X),
            "y" => Self::Axis(Role::Y),
            "t" | "time" => Self::Axis(Role::Time),
            "z" => Self::Z,
            "kappa" | "κ" | "hiddendegree" => Self::Kappa,
            _ if stem != word && matches!(stem, "x" | "dim" | "pm") => Self::Numbered,
            _ if stem != word && stem == "pos" => Self::SpherePosition,
            _ => LABEL_NAMES
                .iter()
                .position(|&known| known == word)
                .map_or(Self::Unknown, Self::Label),
        }
    }

    /// Whether the name is that of some coordinate, in the plane or not.
    pub fn is_geometric(self) -> bool {
        !matches!(self, Self::Label(_) | Self::Unknown)
    }
}

/// A name without case, punctuation, units, and words such as `Inf.` and `hyperbolic`.
fn essence(name: &str) -> String {
    let name = name.to_lowercase();
    let bare = name.split(['(', '[', '#']).next().unwrap_or_default();
    let mut words: Vec<&str> = words(bare).collect();
    let prefixes = ["inf", "inferred", "hyp", "hyperbolic", "polar"];
    let suffixes = ["coord", "coordinate", "deg", "degrees", "rad", "radians", "in"];
    words.retain(|word| !prefixes.contains(word));
    while words.len() > 1 && words.last().is_some_and(|last| suffixes.contains(last)) {
        words.pop();
    }
    words.concat()
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// Whether the name or the unit of an angle says that it is in degrees.
pub(super) fn says_degrees(text: &str) -> bool {
    let is_degrees = |word| matches!(word, "deg" | "degree" | "degrees");
    text.contains('°') || words(&text.to_lowercase()).any(is_degrees)
}

/// What the first columns of a file hold, parsed from a list such as `label,_,theta,r`.
///
/// It names `r` and `theta`, or `x` and `y`, or `t`, `x` and `y`. In space, `latitude` or
/// `colatitude` joins the first and `z` the others, or `r` goes with a direction `x,y,z`. It may name
/// a `label`, and `_` skips a column. The other names that a header may use are taken too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<Role>);

impl Columns {
    /// Gives these columns their roles, and skips those between them.
    pub(super) fn with(roles: impl IntoIterator<Item = (usize, Role)>) -> Self {
        let mut columns = Self(Vec::new());
        roles.into_iter().for_each(|(index, role)| columns.set(index, role));
        columns
    }

    pub(super) fn set(&mut self, index: usize, role: Role) {
        self.0.resize(self.0.len().max(index + 1), Role::Skip);
        self.0[index] = role;
    }

    pub(super) fn position(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&held| held == role)
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.0.contains(&role)
    }

    pub(super) fn is_in_space(&self) -> bool {
        self.0.iter().any(|role| role.slot() == Some(3))
    }

    /// The indices of the columns that hold coordinates.
    pub(super) fn coordinates(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&index| self.0[index].slot().is_some())
    }

    /// The model of these columns, given the user's choice.
    pub(super) fn model(&self, chosen: Option<Model>) -> Result<Model, ReadError> {
        let possible: &[Model] = match (self.has(Role::R), self.has(Role::Time)) {
            _ if self.has(Role::Length) => &[Model::Polar],
            (true, _) => &[Model::Polar, Model::Poincare],
            (_, true) => &[Model::Hyperboloid],
            _ => &[Model::Poincare, Model::Klein, Model::HalfPlane, Model::Hyperboloid],
        };
        let model = chosen.unwrap_or(possible[0]);
        let needed = match model {
            _ if possible.contains(&model) => return Ok(model),
            Model::Polar if self.is_in_space() => "r,theta,latitude",
            _ if self.is_in_space() => "x,y,z",
            Model::Polar => "r,theta",
            Model::Hyperboloid => "t,x,y or x,y",
            _ => "x,y",
        };
        Err(ReadError::new(format!(
            "--model {model} needs the columns {needed}, but they are {self}; \
             --columns names them otherwise"
        )))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|role| role.name()).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Columns {
    type Err = OptionError;

    fn from_str(list: &str) -> Result<Self, OptionError> {
        let role = |name: &str| match (name.trim(), Meaning::of(name), Role::named(name)) {
            ("_" | "", ..) | (_, Meaning::Kappa, _) => Ok(Role::Skip),
            (.., Some(_)) if says_degrees(name) => {
                Err(OptionError::new("name the angle theta, and add --degrees"))
            }
            (.., Some(role)) => Ok(role),
            (_, Meaning::Label(_), _) => Ok(Role::Label),
            ("x0", ..) => Ok(Role::Time),
            ("x1", ..) => Ok(Role::X),
            ("x2", ..) => Ok(Role::Y),
            ("x3", ..) => Ok(Role::Z),
            _ => Err(OptionError::new(format!(
                "{} is not one of label, r, theta, x, y, t and _, nor latitude, colatitude or z",
                excerpt(name)
            ))),
        };
        let mut columns = Self(list.split(',').map(role).collect::<Result<_, _>>()?);
        if let Some(radius) = columns.position(Role::R).filter(|_| columns.has(Role::Z)) {
            columns.set(radius, Role::Length);
        }
        use Role::{Colatitude, Label, Latitude, Length, R, Theta, Time, X, Y, Z};
        let count = |role| columns.0.iter().filter(|&&held| held == role).count();
        let polar = [count(R), count(Theta), count(Latitude) + count(Colatitude)];
        match (polar, [X, Y, Z, Time, Length].map(count), count(Label)) {
            ([1, 1, 0 | 1], [0, 0, 0, 0, 0], 0 | 1)
            | ([0, 0, 0], [1, 1, 0 | 1, 0 | 1, 0] | [1, 1, 1, 0, 1], 0 | 1) => Ok(columns),
            _ => Err(OptionError::new(
                "name r and theta, or x and y, or t, x and y, once each, and at most one label; \
                 in space, add latitude or colatitude to the first, or z to the others",
            )),
        }
    }
}
