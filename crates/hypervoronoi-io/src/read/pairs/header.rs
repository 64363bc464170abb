//! The header of a table of pairs, and the columns in which it puts their ends.

use crate::read::fields::Record;

/// The columns of the two ends of a pair.
pub(super) type Ends = [usize; 2];

pub(super) const FIRST_TWO: Ends = [0, 1];

/// What a header may call the ends of a pair, apart from a number after it.
const OPPOSITES: [[&str; 2]; 7] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["start", "end"],
    ["i", "j"],
    ["u", "v"],
    ["a", "b"],
];

/// What it may call both.
const TWINS: [&str; 4] = ["node", "site", "vertex", "id"];

/// Where the ends are, if a row is a header.
pub(super) fn ends(row: &Record) -> Option<Ends> {
    let stem = |at| row.get(at).trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    let stems = Vec::from_iter((0..row.width()).map(stem));
    let after = |name: &str, first: usize| (first..stems.len()).find(|&at| stems[at] == name);
    let opposites = OPPOSITES.iter().filter_map(|[a, b]| Some([after(a, 0)?, after(b, 0)?]));
    let twins = TWINS.iter().filter_map(|name| {
        let first = after(name, 0)?;
        Some([first, after(name, first + 1)?])
    });
    let is_known = |stem: &String| OPPOSITES.as_flattened().iter().chain(&TWINS).any(|n| n == stem);
    // pandas leaves its index without a name.
    let is_indexed = stems.len() > 2 && row.get(0).is_empty() && row.get(1) == "0";
    (opposites.chain(twins).map(|[a, b]| [a.min(b), a.max(b)]).min())
        .or((stems.len() >= 2 && stems[..2].iter().all(is_known)).then_some(FIRST_TWO))
        .or((is_indexed && row.get(2) == "1").then_some([1, 2]))
}

/// Whether the first row below a header of this width starts with a name that R gave it. The header
/// has no field for that.
pub(super) fn has_row_name(row: &Record, width: usize) -> bool {
    row.width() == width + 1 && row.text.starts_with("\"1\"")
}
