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
}

impl Role {
    /// The place of a coordinate in `[r or x, theta or y, t]`.
    #[inline]
    pub fn slot(self) -> Option<usize> {
        match self {
            Self::R | Self::X => Some(0),
            Self::Theta | Self::Y => Some(1),
            Self::Time => Some(2),
            Self::Skip | Self::Label => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Skip => "_",
            Self::Label => "label",
            Self::R => "r",
            Self::Theta => "theta",
            Self::X => "x",
            Self::Y => "y",
            Self::Time => "t",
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
    /// Ignores case, punctuation, units, and words such as `Inf.` and `hyperbolic`.
    pub fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let bare = name.split(['(', '[', '#']).next().unwrap_or_default();
        let mut words: Vec<&str> = words(bare).collect();
        let prefixes = ["inf", "inferred", "hyp", "hyperbolic", "polar"];
        let suffixes = ["coord", "coordinate", "deg", "degrees", "rad", "radians", "in"];
        words.retain(|word| !prefixes.contains(word));
        while words.len() > 1 && words.last().is_some_and(|last| suffixes.contains(last)) {
            words.pop();
        }
        let word = words.concat();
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
/// It names `r` and `theta`, or `x` and `y`, or `t`, `x` and `y`. It may name a `label`, and `_`
/// skips a column. The other names that a header may use are taken too.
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

    /// The indices of the columns that hold coordinates.
    pub(super) fn coordinates(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&index| self.0[index].slot().is_some())
    }

    /// The model of these columns, given the user's choice.
    pub(super) fn model(&self, chosen: Option<Model>) -> Result<Model, ReadError> {
        let has = |role| self.position(role).is_some();
        let possible: &[Model] = match (has(Role::R), has(Role::Time)) {
            (true, _) => &[Model::Polar, Model::Poincare],
            (_, true) => &[Model::Hyperboloid],
            _ => &[Model::Poincare, Model::Klein, Model::HalfPlane, Model::Hyperboloid],
        };
        let model = chosen.unwrap_or(possible[0]);
        let needed = match model {
            _ if possible.contains(&model) => return Ok(model),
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
        let role = |name: &str| match (name.trim(), Meaning::of(name)) {
            ("_" | "", _) | (_, Meaning::Kappa) => Ok(Role::Skip),
            (_, Meaning::Axis(_)) if says_degrees(name) => {
                Err(OptionError::new("name the angle theta, and add --degrees"))
            }
            (_, Meaning::Axis(role)) => Ok(role),
            (_, Meaning::Label(_)) => Ok(Role::Label),
            ("x0", _) => Ok(Role::Time),
            ("x1", _) => Ok(Role::X),
            ("x2", _) => Ok(Role::Y),
            _ => Err(OptionError::new(format!(
                "{} is not one of label, r, theta, x, y, t and _",
                excerpt(name)
            ))),
        };
        let roles = list.split(',').map(role).collect::<Result<Vec<_>, _>>()?;
        let count = |role| roles.iter().filter(|&&held| held == role).count();
        match [Role::R, Role::Theta, Role::X, Role::Y, Role::Time, Role::Label].map(count) {
            [1, 1, 0, 0, 0, 0 | 1] | [0, 0, 1, 1, 0 | 1, 0 | 1] => Ok(Self(roles)),
            _ => Err(OptionError::new(
                "name r and theta, or x and y, or t, x and y, once each, and at most one label",
            )),
        }
    }
}
