//! The marks of formats that do not name their columns.

use crate::ReadError;
use crate::read::columns::{Columns, Role};
use crate::read::fields::{Record, Sample, comment};

/// A format that a file has shown itself to be in.
pub(crate) struct Format {
    pub name: &'static str,
    pub columns: Result<Columns, ReadError>,
    pub degrees: bool,
    /// The number of records above the first row.
    pub preamble: usize,
    /// The number of sites that the preamble announces.
    pub announced: Option<usize>,
}

impl Format {
    fn new(name: &'static str, roles: &[Role]) -> Self {
        let columns = Ok(Columns(roles.to_vec()));
        Self { name, columns, degrees: false, preamble: 0, announced: None }
    }

    /// The format that the first lines mark.
    pub fn from_preamble(records: &[Record]) -> Option<Self> {
        let first = preamble_words(records.first()?);
        let second = records.get(1);
        if first.len() == 4 && first.join(" ").eq_ignore_ascii_case("n R alpha T") {
            let values = preamble_words(second?);
            let roles = [Role::Label, Role::R, Role::Theta];
            return Some(Self {
                degrees: true,
                preamble: if values.len() == 4 { 2 } else { 1 },
                announced: values
                    .first()
                    .filter(|_| values.len() == 4)
                    .and_then(|n| n.parse().ok()),
                ..Self::new("the Bläsius–Krohmer format", &roles)
            });
        }
        let [count, dimension] = first[..] else { return None };
        let (count, dimension) = (count.parse().ok()?, dimension.parse::<usize>().ok()?);
        if dimension < 2 || second?.width() - 1 != dimension {
            return None;
        }
        let mut format = Self::new("gensim's format", &[Role::Label, Role::X, Role::Y]);
        if dimension != 2 {
            let cause =
                format!("this gensim embedding has {dimension} dimensions, but the plane has 2");
            format.columns = Err(ReadError::new(cause).on_line(records[0].line));
        }
        Some(Self { preamble: 1, announced: Some(count), ..format })
    }

    /// The format that the extension marks, if the rows have its shape.
    pub fn from_extension(file_name: &str, sample: &Sample) -> Option<Self> {
        use Role::{Label, R, Skip, Theta};
        let file_name = file_name.to_lowercase();
        let (_, extension) = file_name.trim_end_matches(".gz").rsplit_once('.')?;
        let mercator = "Mercator's format";
        Some(match (extension, sample.width) {
            ("hyp", 2) => Self::new("the format of girgs", &[R, Theta]),
            ("inf_coord_raw", 3) => Self::new(mercator, &[Skip, Theta, R]),
            ("inf_coord", 4) | ("gen_coord", 6) => Self::new(mercator, &[Label, Skip, Theta, R]),
            ("inf_coord", 6..) => {
                Self { columns: Err(beyond_the_plane()), ..Self::new(mercator, &[]) }
            }
            _ => return None,
        })
    }
}

/// A preamble need not be separated as the rows are.
fn preamble_words<'a>(record: &Record<'a>) -> Vec<&'a str> {
    let separates = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let words = record.text.split(separates).filter(|word| !word.is_empty());
    match record.width() {
        1 => words.collect(),
        // Commas within fields are decimal marks.
        width => words.take(width.max(record.text.split_whitespace().count())).collect(),
    }
}

pub(crate) fn beyond_the_plane() -> ReadError {
    ReadError::new(
        "this is a D-Mercator embedding of dimension 2 or more, which is not in the plane; \
         embed with dimension 1",
    )
}

/// HyperMap's ζ, from a comment such as `# zeta: 1`. The curvature is −ζ².
pub(crate) fn zeta(preamble: &str) -> Option<f64> {
    preamble.lines().filter_map(comment).find_map(|text| {
        let (name, value) = text.split_once([':', '='])?;
        matches!(name.trim(), "zeta" | "ζ").then(|| value.trim().parse().ok())?
    })
}
