//! Where the rows of a file start, and what their columns hold.

mod marks;
mod named;
mod values;

use hypervoronoi::Curvature;
use hypervoronoi_text::excerpt;

use self::marks::{Format, zeta};
use self::values::infer;
pub(super) use self::values::turn;
use crate::error::ReadError;
use crate::read::bytes::Block;
use crate::read::columns::{Columns, Meaning, Role};
use crate::read::fields::{
    DecimalMark, Record, Records, Sample, Separator, is_missing_value, is_number, separator,
    unclosed_quote,
};
use crate::read::header::{Header, names_coordinates};
use crate::read::model::Model;
use crate::read::options::ReadOptions;

/// How many records are examined.
const SAMPLE_RECORDS: usize = 10_000;

/// What told the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Options,
    Header,
    Comment,
    Format(&'static str),
    Values,
}

/// All that is needed to parse a row.
#[derive(Debug)]
pub(crate) struct Layout {
    pub separator: Separator,
    pub mark: DecimalMark,
    pub columns: Columns,
    pub model: Model,
    /// Whether the coordinates are `r` and `theta`, in whichever model.
    pub has_angle: bool,
    pub degrees: bool,
    pub curvature: Curvature,
    pub basis: Basis,
    /// The number of fields in a row.
    pub width: usize,
    /// The fewest fields with which a row is complete.
    pub min_width: usize,
    /// The columns whose text is kept: the extra ones, then the labels if they are wanted.
    pub kept: Vec<usize>,
    /// The number of lines above the rows that are neither comments nor a header.
    pub titles: usize,
    pub announced: Option<usize>,
    pub zeta: Option<f64>,
}

/// The records at the start of a file, sorted into their kinds.
struct Parts<'a> {
    /// The records above a header that names coordinates.
    above: &'a [Record<'a>],
    header: Header,
    /// Where the header stands, if it names coordinates.
    header_basis: Option<Basis>,
    format: Option<Format>,
    /// The rows, and the titles too if nothing marks where they end.
    body: &'a [Record<'a>],
    sample: Sample<'a>,
}

impl<'a> Parts<'a> {
    fn new(head: &str, records: &'a [Record<'a>], separator: Separator) -> Self {
        let format = Format::from_preamble(records);
        let position = Header::position(records, separator).filter(|_| format.is_none());
        let preamble = format.as_ref().map_or(0, |format| format.preamble);
        let mut body = &records[position.map_or(preamble, |index| index + 1)..];
        // pandas numbers the columns that have no names.
        let numbered = body.first().filter(|first| {
            let counts = |column: usize| first.get(column) == (column - 1).to_string();
            position.is_none() && first.get(0).is_empty() && (1..first.width()).all(counts)
        });
        body = &body[usize::from(numbered.is_some())..];
        let sample = Sample::new(body);
        let first_row = sample.rows.first().map_or(head.len(), |row| row.offset);

        let (mut header, mut header_basis) = (Header::default(), None);
        if let Some(index) = position {
            header = Header::from_record(&records[index], separator, sample.width);
            header_basis = Some(Basis::Header);
            if body.first().is_some_and(|record| header.take_units(record)) {
                body = &body[1..];
            }
            header.allow_for_row_names(&sample);
        } else if let Some(found) =
            Header::from_comments(&head[..first_row], separator, sample.width)
        {
            (header, header_basis) = (found, Some(Basis::Comment));
        } else if let Some(last) = body.iter().take_while(|record| record.offset < first_row).last()
        {
            let found = Header::from_record(last, separator, sample.width);
            if found.names.len() == sample.width && last.numbers().next().is_none() {
                header = found;
            }
        }
        let above = &records[..position.unwrap_or(0)];
        Self { above, header, header_basis, format, body, sample }
    }

    /// The columns, from the best source that tells them.
    fn columns(
        &mut self,
        file_name: &str,
        options: &ReadOptions,
    ) -> Result<(Columns, Basis), ReadError> {
        if let Some(columns) = &options.columns {
            return Ok((columns.clone(), Basis::Options));
        }
        if let Some(basis) = self.header_basis
            && let Some(columns) = named::coordinates(&self.header, &self.sample, options)?
        {
            return Ok((self.with_label(columns), basis));
        }
        if self.format.is_none() && self.header_basis.is_none() {
            self.format = Format::from_extension(file_name, &self.sample);
        }
        if let Some(format) = &mut self.format {
            let columns = std::mem::replace(&mut format.columns, Ok(Columns(Vec::new())));
            return Ok((columns?, Basis::Format(format.name)));
        }
        if let (Some(first), []) = (self.body.first(), &self.sample.rows[..]) {
            return Err(no_rows(first));
        }
        Ok((self.with_label(infer(&self.sample, &self.header, options)?), Basis::Values))
    }

    /// Adds the column named as a label, or else the first if it may be one, or else the first of words.
    fn with_label(&self, mut columns: Columns) -> Columns {
        let is_free = |&column: &usize| {
            columns.0.get(column).is_none_or(|&role| role == Role::Skip)
                && self.header.meaning(column) == Meaning::Unknown
        };
        let first = Some(0).filter(is_free).filter(|_| self.sample.could_be_labels(0));
        let mut free = (0..self.sample.width.min(64)).filter(is_free);
        let label =
            self.header.label().or(first).or_else(|| free.find(|&c| self.sample.is_text(c)));
        if let Some(label) = label.filter(|label| !columns.coordinates().any(|c| c == *label)) {
            columns.set(label, Role::Label);
        }
        columns
    }

    /// The number of fields in a row, and the fewest that will do.
    fn widths(&self, columns: &Columns, basis: Basis, separator: Separator) -> (usize, usize) {
        let (sample, named) = (&self.sample, self.header.names.len());
        let is_words = |column| sample.is_text(column);
        let width = match basis {
            Basis::Header if sample.width > named && is_words(named) => sample.width,
            Basis::Header | Basis::Comment => named,
            _ if separator != Separator::Blanks => sample.width.max(named),
            _ => sample.width,
        };
        let width = width.max(columns.0.len());
        let needed = columns.coordinates().last().map_or(0, |last| last + 1);
        // Between spaces, a missing number would silently shift those after it.
        let optional = |&column: &usize| separator != Separator::Blanks || is_words(column);
        (width, width - (needed..width).rev().take_while(optional).count())
    }

    fn extra_column(&self, name: &str, width: usize) -> Result<usize, ReadError> {
        let names = &self.header.names;
        let exact = names.iter().position(|known| known == name);
        let similar = || names.iter().position(|known| known.to_lowercase() == name.to_lowercase());
        let aliased = || {
            let meaning = Meaning::of(name);
            let is_single = matches!(meaning, Meaning::Axis(_) | Meaning::Kappa);
            (0..names.len()).find(|&column| is_single && self.header.meaning(column) == meaning)
        };
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < width);
        exact.or_else(similar).or_else(aliased).or_else(numbered).ok_or_else(|| {
            let known: String = names.iter().take(20).map(|name| excerpt(name) + ", ").collect();
            let or = if known.is_empty() { "" } else { "or " };
            let name = excerpt(name);
            ReadError::new(format!(
                "there is no column {name}; choose {known}{or}a number from 1 to {width}"
            ))
        })
    }
}

fn no_rows(first: &Record) -> ReadError {
    let text = excerpt(first.text);
    ReadError::new(format!("{text} is not a site, and no row has two numbers")).on_line(first.line)
}

impl Layout {
    /// The layout of the file that starts with `head`, and the part of `head` from the first row
    /// on; or `None` if it holds only comments and blanks.
    pub fn find(
        head: &str,
        file_name: &str,
        options: &ReadOptions,
    ) -> Result<Option<(Self, Block)>, ReadError> {
        let separator = separator(head, |record| names_coordinates(&record.fields));
        let mut reader = Records::new(head, 1, separator);
        let records: Vec<_> = reader.by_ref().take(SAMPLE_RECORDS).collect();
        if records.is_empty() {
            return if reader.rest().is_empty() {
                Ok(None)
            } else {
                Err(unclosed_quote(reader.line()))
            };
        }
        let mut parts = Parts::new(head, &records, separator);
        let (columns, basis) = parts.columns(file_name, options)?;
        let (width, min_width) = parts.widths(&columns, basis, separator);

        let is_value = |record: &Record, column| {
            is_number(record.get(column)) || is_missing_value(record.get(column))
        };
        let is_whole_row = |record: &&Record| columns.coordinates().all(|c| is_value(record, c));
        if let Some(row) = parts.above.iter().find(is_whole_row) {
            return Err(ReadError::new("this row stands above the header").on_line(row.line));
        }
        // Without a header, only a line that is not even a faulty row may pass for a title.
        let is_title = |record: &&Record| {
            let is_regular = record.is_numeric() && record.width() == parts.sample.width;
            let holds_value = columns.coordinates().any(|column| is_value(record, column));
            let is_prose = record.width() > width && !record.is_numeric();
            parts.header_basis != Some(Basis::Header) && !is_regular && (is_prose || !holds_value)
        };
        let titles = parts.body.iter().take_while(is_title).count();
        // Comments above the first row are passed on, since they may be rows with odd labels.
        let last_skipped = records[..records.len() - parts.body.len() + titles].last();
        if titles > 1 && titles == parts.body.len() {
            return Err(no_rows(&parts.body[0]));
        }
        let start = last_skipped.map_or(0, |record| record.offset + record.text.len() + 1);
        let first_line = 1 + head[..start].matches('\n').count() as u64;

        let extras = options.extra_columns.iter().map(|name| parts.extra_column(name, width));
        let mut kept = extras.collect::<Result<Vec<_>, _>>()?;
        kept.extend(columns.position(Role::Label).filter(|_| options.labels));
        let angle = columns.position(Role::Theta);
        if options.degrees && angle.is_none() {
            return Err(ReadError::new(format!(
                "--degrees needs an angle, but the columns are {columns}"
            )));
        }
        let layout = Self {
            separator,
            mark: parts.sample.mark,
            model: columns.model(options.model)?,
            has_angle: angle.is_some(),
            degrees: options.degrees
                || parts.format.as_ref().is_some_and(|format| format.degrees)
                || angle.is_some_and(|column| parts.header.says_degrees(column)),
            curvature: options.curvature.unwrap_or_default(),
            columns,
            basis,
            width,
            min_width,
            kept,
            titles: parts.above.len() + titles,
            announced: parts.format.and_then(|format| format.announced),
            zeta: zeta(&head[..records[0].offset]),
        };
        Ok(Some((layout, Block { text: head[start..].to_owned(), first_line })))
    }
}
