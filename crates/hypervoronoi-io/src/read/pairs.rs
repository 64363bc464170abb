//! Files that list pairs of sites: edges to verify, and the links of a network.

use super::bytes::Block;
use super::bytes::{Input, MAX_LINE_BYTES};
use super::fields::Record;
use super::fields::Records;
use super::fields::Separator;
use super::fields::unclosed_quote;
use crate::{LookupError, ReadError, SiteFinder};

/// What a header may call the ends of a pair, apart from a number after it.
const END_NAMES: [&str; 18] = [
    "source", "target", "from", "to", "src", "dst", "i", "j", "u", "v", "a", "b", "node", "site",
    "vertex", "id", "start", "end",
];

/// A header below a title must stand within this many lines.
const MAX_TITLE_LINES: u64 = 20;

/// Reads a pair of sites from the first two fields of each row, in the order of the file.
///
/// The file is decoded and split as a site file is. A header such as `source,target`, a title
/// above it, further columns, and comments that start with `#` or `%` are skipped.
///
/// # Errors
/// Names the first row that has only one field, or a name that `finder` does not know.
pub fn read_pairs(input: Input, finder: &SiteFinder) -> Result<Vec<[u32; 2]>, ReadError> {
    let name = input.name().to_owned();
    pairs(input, finder).map_err(|error| error.in_file(&name))
}

fn pairs(input: Input, finder: &SiteFinder) -> Result<Vec<[u32; 2]>, ReadError> {
    let mut pairs = Vec::new();
    let mut chosen = None;
    // The fault in a first row, which is a title after all if a header follows.
    let mut title = None;
    let mut unread = Block { text: String::new(), first_line: 1 };
    for block in input.blocks()? {
        unread.text.push_str(&block?.text);
        chosen = chosen.or_else(|| best_separator(&unread.text, finder));
        let separator = chosen.unwrap_or(Separator::Blanks);
        let mut records = Records::new(&unread.text, unread.first_line, separator);
        let mut record = Record::default();
        loop {
            if title.is_none()
                && let Some((pair, length)) = plain_pair(records.rest(), separator, finder)
            {
                pairs.push(pair);
                records.skip_line(length);
                continue;
            } else if !records.read(&mut record) {
                break;
            }
            match pair(&record, finder).map_err(|error| error.on_line(record.line)) {
                Ok(pair) => pairs.push(title.take().map_or(Ok(pair), Err)?),
                Err(_) if record.fields.is_empty() || record.text.starts_with('%') => {}
                Err(_) if pairs.is_empty() && is_header(&record) => title = None,
                Err(error) if pairs.is_empty() && record.line < MAX_TITLE_LINES => {
                    title.get_or_insert(error);
                }
                Err(error) => return Err(title.unwrap_or(error)),
            }
        }
        unread = Block { text: records.rest().to_owned(), first_line: records.line() };
        if unread.text.len() > MAX_LINE_BYTES {
            break;
        }
    }
    let unclosed = (!unread.text.is_empty()).then(|| unclosed_quote(unread.first_line));
    title.or(unclosed).map_or(Ok(pairs), Err)
}

/// The separator that finds the most pairs in the first rows, if there are rows.
fn best_separator(text: &str, finder: &SiteFinder) -> Option<Separator> {
    let rows = |separator| Records::new(text, 1, separator).take(100);
    rows(Separator::Blanks).next()?;
    Separator::ALL.into_iter().max_by_key(|&separator| {
        let found = rows(separator).filter(|row| pair(row, finder).is_ok()).count();
        (found, rows(separator).filter(|row| row.width() >= 2).count())
    })
}

/// A short cut for a line of just two names in digits. Returns its length too, with the line end.
fn plain_pair(text: &str, separator: Separator, finder: &SiteFinder) -> Option<([u32; 2], usize)> {
    let site = |start: usize, delimiter: u8| {
        let end = start + text.bytes().skip(start).position(|byte| !byte.is_ascii_digit())?;
        let name = (end > start && text.as_bytes()[end] == delimiter).then(|| &text[start..end])?;
        Some((finder.find(name).ok()?, end + 1))
    };
    let (first, next) = site(0, if let Separator::Byte(byte) = separator { byte } else { b' ' })?;
    let (second, length) = site(next, b'\n')?;
    Some(([first, second], length))
}

fn pair(record: &Record, finder: &SiteFinder) -> Result<[u32; 2], ReadError> {
    let end = |index: usize| {
        let found = match record.fields.get(index) {
            Some(name) => find(name, finder).map_err(|error| error.to_string()),
            None => Err("the row names one site, but a pair has two".to_owned()),
        };
        found.map_err(|cause| ReadError::new(cause).in_field(index))
    };
    Ok([end(0)?, end(1)?])
}

/// Also finds a label behind the apostrophe that keeps it from being a formula in CSV.
fn find(name: &str, finder: &SiteFinder) -> Result<u32, LookupError> {
    finder.find(name).or_else(|error| match name.strip_prefix('\'') {
        Some(label) => finder.find(label).or(Err(error)),
        None => Err(error),
    })
}

fn is_header(record: &Record) -> bool {
    [record.get(0), record.get(1)].iter().all(|name| {
        let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
        END_NAMES.iter().any(|known| stem.eq_ignore_ascii_case(known))
    })
}
