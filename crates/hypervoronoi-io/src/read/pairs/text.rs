//! Pairs of sites in the rows of a text table.

use hypervoronoi_text::counted;

use super::header::{self, Ends, FIRST_TWO};
use crate::read::bytes::{Block, Blocks, MAX_LINE_BYTES};
use crate::read::fields::{Record, Records, Separator, comment, trim, unclosed_quote};
use crate::{LookupError, ReadError, SiteFinder};

/// A header below a title must stand within this many lines.
const MAX_TITLE_LINES: u64 = 20;

pub(super) fn pairs(mut blocks: Blocks, finder: &SiteFinder) -> Result<Vec<[u32; 2]>, ReadError> {
    let Some(mut first) = blocks.next().transpose()? else { return Ok(Vec::new()) };
    if first.text.starts_with("%%MatrixMarket") && finder.find("0").is_ok() {
        let cause = "Matrix Market counts from 1, but these sites from 0; save the links as pairs";
        return Err(ReadError::new(cause).on_line(1));
    }
    let counts = Counts::take(&mut first, finder);
    let mut pairs = rows(first.first_line, std::iter::once(Ok(first)).chain(blocks), finder)?;
    if let Some(counts) = counts {
        pairs.splice(..0, counts.settle(pairs.len(), finder)?);
    }
    Ok(pairs)
}

/// A first line `n m`, as girgs writes it: the numbers of sites and of links.
struct Counts {
    sites: usize,
    links: usize,
    /// What the line is if it is a link after all.
    pair: Option<[u32; 2]>,
}

impl Counts {
    /// Takes the first line off the block if it may be one. A valid link must have a blank line
    /// after it for that.
    fn take(block: &mut Block, finder: &SiteFinder) -> Option<Self> {
        let (line, rest) = block.text.split_once('\n')?;
        let mut splits = Separator::ALL.into_iter().rev().map(|separator| separator.fields(line));
        let fields = splits.find(|fields| fields.len() == 2)?;
        let [sites, links] = [fields[0].parse().ok()?, fields[1].parse().ok()?];
        let pair = pair(&Record { fields, ..Record::default() }, FIRST_TWO, finder).ok();
        let is_set_apart =
            rest.lines().next().is_some_and(|line| trim(line).trim_matches([',', ';']).is_empty());
        let is_ours = sites == finder.count();
        (if pair.is_some() { is_ours && is_set_apart } else { is_ours || is_set_apart })
            .then_some(())?;
        *block = Block { text: rest.to_owned(), first_line: block.first_line + 1 };
        Some(Self { sites, links, pair })
    }

    /// Nothing if the counts are true, and otherwise the link.
    fn settle(self, links: usize, finder: &SiteFinder) -> Result<Option<[u32; 2]>, ReadError> {
        let is_true = (self.sites, self.links) == (finder.count(), links);
        if is_true || self.pair.is_some() {
            return Ok(self.pair.filter(|_| !is_true));
        }
        Err(ReadError::new(format!(
            "this is no pair of sites. It seems to announce {} and {}, but there are {} and {links}",
            counted(self.sites, "site"),
            counted(self.links, "link"),
            finder.count()
        )).on_line(1))
    }
}

fn rows(
    first_line: u64,
    blocks: impl Iterator<Item = Result<Block, ReadError>>,
    finder: &SiteFinder,
) -> Result<Vec<[u32; 2]>, ReadError> {
    let mut pairs = Vec::new();
    let (mut chosen, mut ends, mut header_width) = (None, FIRST_TWO, None);
    // The fault in a first row, which is a title after all if a header follows.
    let mut title = None;
    let mut unread = Block { text: String::new(), first_line };
    for block in blocks {
        unread.text.push_str(&block?.text);
        chosen = chosen.or_else(|| best_separator(&unread.text, finder));
        let separator = chosen.unwrap_or(Separator::Blanks);
        let mut records = Records::new(&unread.text, unread.first_line, separator);
        let mut record = Record::default();
        loop {
            if title.is_none()
                && ends == FIRST_TWO
                && let Some((pair, length)) = plain_pair(records.rest(), separator, finder)
            {
                pairs.push(pair);
                records.skip_line(length);
                continue;
            } else if !records.read(&mut record) {
                break;
            }
            revive(&mut record, ends, separator, finder);
            if header_width.take().is_some_and(|width| header::has_row_name(&record, width)) {
                ends = ends.map(|column| column + 1);
            }
            match pair(&record, ends, finder).map_err(|error| error.on_line(record.line)) {
                Ok(pair) => pairs.push(title.take().map_or(Ok(pair), Err)?),
                Err(_) if record.fields.is_empty() || record.text.starts_with('%') => {}
                Err(error) if pairs.is_empty() => match header::ends(&record) {
                    Some(named) => {
                        (ends, header_width, title) = (named, Some(record.width()), None)
                    }
                    None if record.line < MAX_TITLE_LINES => _ = title.get_or_insert(error),
                    None => return Err(title.unwrap_or(error)),
                },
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

/// Gives a comment its fields, if it starts with a label such as `#tag`.
fn revive<'a>(record: &mut Record<'a>, ends: Ends, separator: Separator, finder: &SiteFinder) {
    if comment(record.text).is_some() {
        let row = Record { fields: separator.fields(record.text), ..Record::default() };
        if pair(&row, ends, finder).is_ok() {
            record.fields = row.fields;
        }
    }
}

/// The separator that finds the most pairs in the first rows, if there are rows.
fn best_separator(text: &str, finder: &SiteFinder) -> Option<Separator> {
    let rows = |separator| Records::new(text, 1, separator).take(100);
    rows(Separator::Blanks).next()?;
    Separator::ALL.into_iter().max_by_key(|&separator| {
        let first = rows(separator).find(|row| row.width() >= 2);
        let named = first.as_ref().and_then(header::ends).filter(|&ends| ends != FIRST_TWO);
        let is_pair = |row: &Record| pair(row, named.unwrap_or(FIRST_TWO), finder).is_ok();
        let found = rows(separator).filter(is_pair).count();
        // Blanks would lose the empty name of an index.
        (found, named.is_some(), rows(separator).filter(|row| row.width() >= 2).count())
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

fn pair(
    record: &Record,
    [first, second]: Ends,
    finder: &SiteFinder,
) -> Result<[u32; 2], ReadError> {
    let end = |index: usize| {
        let found = match record.fields.get(index) {
            Some(name) => find(name, finder).map_err(|error| error.to_string()),
            None => Err("the row names one site, but a pair has two".to_owned()),
        };
        found.map_err(|cause| ReadError::new(cause).in_field(index))
    };
    Ok([end(first)?, end(second)?])
}

/// Also finds a label behind the apostrophe that keeps it from being a formula in CSV.
fn find(name: &str, finder: &SiteFinder) -> Result<u32, LookupError> {
    finder.find(name).or_else(|error| match name.strip_prefix('\'') {
        Some(label) => finder.find(label).or(Err(error)),
        None => Err(error),
    })
}
