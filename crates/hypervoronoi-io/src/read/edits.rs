//! Files that list edits.

use hypervoronoi::Point;
use hypervoronoi_text::counted;

use super::bytes::Input;
use super::fields::{DecimalMark, Record, Records, Separator, is_number, unclosed_quote};
use crate::ReadError;

/// A step for an [`Editor`](hypervoronoi::Editor).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// `insert R THETA`
    Insert(Point),
    /// `remove ID`
    Remove(u64),
    /// `move ID R THETA`
    Move(u64, Point),
}

const FORMS: &str = "insert R THETA, remove ID or move ID R THETA";

/// Reads an edit from each row, with the number of its line.
///
/// The file is decoded and split as a site file is. Empty fields, comments, and rows without a
/// number above the first edit are skipped.
///
/// # Errors
/// Names the first row that is no edit, or whose point is out of range.
pub fn read_edits(input: Input) -> Result<Vec<(u64, Edit)>, ReadError> {
    let name = input.name().to_owned();
    let read = input.open().and_then(|input| edits(&input.whole_text()?.content));
    read.map_err(|error| error.in_file(&name))
}

fn edits(text: &str) -> Result<Vec<(u64, Edit)>, ReadError> {
    let text = format!("{}\n", text.trim_end());
    let sample = |separator| Records::new(&text, 1, separator).take(100);
    let score = |&separator: &Separator| {
        let edits = sample(separator).filter(|row| edit(row, DecimalMark::Point).is_ok()).count();
        (edits, sample(separator).filter(|row| row.width() >= 2).count())
    };
    let separator = Separator::ALL.into_iter().max_by_key(score).unwrap_or(Separator::Blanks);
    let first_rows = Vec::from_iter(sample(separator));
    let mark = DecimalMark::prevailing(first_rows.iter().flat_map(Record::numbers));

    let (mut records, mut row) = (Records::new(&text, 1, separator), Record::default());
    // The fault in a first row, which is a title after all if an edit follows.
    let (mut edits, mut title) = (Vec::new(), None);
    while records.read(&mut row) {
        match edit(&row, mark).map_err(|error| error.on_line(row.line)) {
            Ok(edit) => edits.push((row.line, edit)),
            Err(_) if row.width() == 0 => {}
            Err(error) if edits.is_empty() && is_heading(&row) => title = title.or(Some(error)),
            Err(error) => return Err(error),
        }
    }
    match title {
        _ if !records.rest().is_empty() => Err(unclosed_quote(records.line())),
        Some(error) if edits.is_empty() && first_rows.len() > 1 => Err(error),
        _ => Ok(edits),
    }
}

fn is_heading(row: &Record) -> bool {
    let verb = row.get(0).split(' ').next().unwrap_or_default().to_lowercase();
    !["insert", "remove", "move"].contains(&&*verb)
        && !(0..row.width()).any(|at| is_number(row.get(at)))
}

fn edit(row: &Record, mark: DecimalMark) -> Result<Edit, ReadError> {
    let fields = Vec::from_iter((0..row.width()).filter(|&at| !row.get(at).is_empty()));
    let fault = |at: usize, cause: &str| {
        let shown = String::from_iter(row.get(at).chars().take(40));
        ReadError::new(format!("{shown:?} {cause}")).in_field(at)
    };
    let id = |at: usize| {
        let digits = row.get(at).strip_suffix(".0").unwrap_or(row.get(at));
        digits.parse().map_err(|_| fault(at, "is no id, which is a whole number from 0"))
    };
    let point = |r: usize, theta: usize| {
        let number = |at| mark.parse(row.get(at)).ok_or_else(|| fault(at, "is not a number"));
        let point = Point::new(number(r)?, number(theta)?);
        point.check().map(|()| point).map_err(|cause| ReadError::new(cause.to_string()))
    };
    let (&verb, rest) = fields.split_first().unwrap_or((&0, &[]));
    match (&*row.get(verb).to_lowercase(), rest) {
        ("insert", &[r, theta]) => Ok(Edit::Insert(point(r, theta)?)),
        ("remove", &[site]) => Ok(Edit::Remove(id(site)?)),
        ("move", &[site, r, theta]) => Ok(Edit::Move(id(site)?, point(r, theta)?)),
        ("insert" | "remove" | "move", _) => Err(fault(
            verb,
            &format!("has {} after it, but an edit is {FORMS}", counted(rest.len(), "value")),
        )),
        _ => Err(fault(verb, &format!("is no edit; those are {FORMS}"))),
    }
}
