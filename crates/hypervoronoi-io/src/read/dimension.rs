//! The plane or space, and the comment that says which.

use std::fmt;
use std::str::FromStr;

use hypervoronoi_text::{OptionError, excerpt};

use crate::error::ReadError;

/// Where the sites of a file lie. It is parsed from, and prints as, `2` or `3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dimension {
    /// The hyperbolic plane.
    Plane = 2,
    /// Hyperbolic space.
    Space = 3,
}

impl Dimension {
    /// What a comment such as `# dimension: 3` or `<!-- dimension: 3 -->` says in the lines above
    /// a file's rows. A lower number says nothing, as it may be the dimension of D-Mercator's sphere.
    pub(super) fn stated_in(top: &str) -> Result<Option<Self>, ReadError> {
        let is_padding = |c: char| c.is_whitespace() || "\",;|\u{FEFF}".contains(c);
        let stated = |line: &str| {
            let line = line.trim_matches(is_padding);
            let comment = line.strip_prefix('#').or_else(|| line.strip_prefix("<!--"))?;
            let (name, value) = comment.trim_end_matches("-->").split_once([':', '='])?;
            let name = name.trim_matches(|c| c == '#' || is_padding(c)).to_lowercase();
            let count = value.trim_matches(is_padding).parse::<usize>().ok();
            count.filter(|&count| count > 2 && matches!(&*name, "dimension" | "dimensions"))
        };
        match (1..).zip(top.lines()).find_map(|(line, text)| Some((line, stated(text)?))) {
            None => Ok(None),
            Some((_, 3)) => Ok(Some(Self::Space)),
            Some((line, count)) => Err(too_many("by this comment the file", count).on_line(line)),
        }
    }
}

/// `what` has more dimensions than space. No choice of its columns would mend that.
pub(super) fn too_many(what: &str, dimensions: usize) -> ReadError {
    ReadError::new(format!(
        "{what} has {dimensions} dimensions, but hypervoronoi works in the plane and in space; \
         embed the data again with 2 or 3"
    ))
}

impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", *self as u8)
    }
}

impl FromStr for Dimension {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        match text {
            "2" => Ok(Self::Plane),
            "3" => Ok(Self::Space),
            _ => Err(OptionError::new(format!(
                "hypervoronoi works in 2 or 3 dimensions, not in {}",
                excerpt(text)
            ))),
        }
    }
}
