//! Files that list edits.

use hypervoronoi::Point;
use hypervoronoi_text::{counted, excerpt};

use super::bytes::Input;
use super::columns::{Meaning, Role, says_degrees};
use super::fields::{DecimalMark, Record, Records, Separator, comment, is_number, unclosed_quote};
use crate::ReadError;

/// A step for an [`Editor`](hypervoronoi::Editor).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// `insert R THETA`
    Insert(Point),
    /// The same in a table whose column `id` says which id the site must get.
    InsertAs(u64, Point),
    /// `remove ID`
    Remove(u64),
    /// `move ID R THETA`
    Move(u64, Point),
}

const VERBS: [&str; 3] = ["insert", "remove", "move"];
const FORMS: &str = "insert R THETA, remove ID or move ID R THETA";

/// Reads an edit from each row, with the number of its line.
///
/// The file is decoded and split as a site file is. Empty fields, comments, and rows without a
/// number above the first edit are skipped. A header with `r` and `theta` says where the values are.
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
        let rows = || sample(separator).filter(|row| row.width() >= 2);
        (rows().filter(|row| find(row, &VERBS).is_some()).count(), rows().count())
    };
    let separator = Separator::ALL.into_iter().max_by_key(score).unwrap_or(Separator::Blanks);
    let first_rows = Vec::from_iter(sample(separator));
    let mark = DecimalMark::prevailing(first_rows.iter().flat_map(Record::numbers));

    let (mut records, mut row) = (Records::new(&text, 1, separator), Record::default());
    // The fault in a first row, which is a title after all if an edit or a header follows.
    let (mut edits, mut header, mut title) = (Vec::new(), None, None);
    while records.read(&mut row) {
        match edit(&row, header, mark).map_err(|error| error.on_line(row.line)) {
            Ok(edit) => edits.push((row.line, edit)),
            Err(_) if row.width() == 0 && edits.is_empty() => {
                header = Header::in_comment(&row, separator).or(header);
            }
            Err(_) if row.width() == 0 => {}
            Err(error) if edits.is_empty() && is_heading(&row) => {
                (header, title) = (Header::of(&row)?.or(header), title.or(Some(error)));
            }
            Err(error) => return Err(error),
        }
    }
    match title {
        _ if !records.rest().is_empty() => Err(unclosed_quote(records.line())),
        Some(error) if edits.is_empty() && header.is_none() => Err(error),
        _ => Ok(edits),
    }
}

/// Where a header puts the values.
#[derive(Clone, Copy)]
struct Header {
    id: Option<usize>,
    r: usize,
    theta: usize,
    width: usize,
}

impl Header {
    /// The header that a row is, unless it names no coordinate.
    fn of(row: &Record) -> Result<Option<Self>, ReadError> {
        let named = |meaning| (0..row.width()).find(|&at| Meaning::of(row.get(at)) == meaning);
        let cartesian = named(Meaning::Axis(Role::X)).or(named(Meaning::Numbered));
        let axes = [Role::R, Role::Theta].map(|role| named(Meaning::Axis(role)));
        let id = find(row, &["id", "site", "node"]);
        match (axes, cartesian) {
            ([None, None], None) => Ok(None),
            ([Some(r), Some(theta)], _) if !says_degrees(row.get(theta)) => {
                Ok(Some(Self { id, r, theta, width: row.width() }))
            }
            _ => {
                Err(ReadError::new("edits need the columns r and theta, in radians")
                    .on_line(row.line))
            }
        }
    }

    /// The header in a comment that has too few words to be a sentence.
    fn in_comment(row: &Record, separator: Separator) -> Option<Self> {
        let names = Record { fields: separator.fields(comment(row.text)?), ..Record::default() };
        Self::of(&names).ok()?.filter(|header| header.width <= 4)
    }
}

/// The first field that is one of some words.
fn find(row: &Record, words: &[&str]) -> Option<usize> {
    (0..row.width()).find(|&at| words.iter().any(|word| row.get(at).eq_ignore_ascii_case(word)))
}

fn is_heading(row: &Record) -> bool {
    let mut words = (0..row.width()).flat_map(|at| row.get(at).split(' '));
    find(row, &VERBS).is_none() && !words.any(is_number)
}

fn edit(row: &Record, header: Option<Header>, mark: DecimalMark) -> Result<Edit, ReadError> {
    let fault = |at: usize, cause: &str| {
        ReadError::new(format!("{} {cause}", excerpt(row.get(at)))).in_field(at)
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
    let verb =
        find(row, &VERBS).ok_or_else(|| fault(0, &format!("is no edit; those are {FORMS}")))?;
    let name = row.get(verb).to_lowercase();
    let mut values = Vec::from_iter((verb + 1..row.width()).filter(|&at| !row.get(at).is_empty()));
    // Between blanks, a row cannot leave a field empty, and is shorter instead.
    if let Some(Header { id, r, theta, .. }) = header.filter(|it| row.fields.len() >= it.width) {
        values = Vec::from_iter(id.filter(|&at| name != "insert" || !row.get(at).is_empty()));
        values.extend([r, theta].into_iter().filter(|_| name != "remove"));
    } else if let [.., first, second] = &mut values[..]
        && header.is_some_and(|header| header.theta < header.r)
    {
        std::mem::swap(first, second);
    }
    match (&*name, &values[..]) {
        ("insert", &[r, theta]) => Ok(Edit::Insert(point(r, theta)?)),
        ("insert", &[site, r, theta]) if header.is_some_and(|header| header.id == Some(site)) => {
            Ok(Edit::InsertAs(id(site)?, point(r, theta)?))
        }
        ("remove", &[site]) => Ok(Edit::Remove(id(site)?)),
        ("move", &[site, r, theta]) => Ok(Edit::Move(id(site)?, point(r, theta)?)),
        _ => {
            let values = counted(values.len(), "value");
            Err(fault(verb, &format!("has {values} after it, but an edit is {FORMS}")))
        }
    }
}
