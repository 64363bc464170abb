//! Reading a site file: find its layout from the first rows, then parse the rest in parallel.

mod bytes;
mod columns;
mod fields;
mod header;
mod layout;
mod options;
mod pairs;
mod points;

use hypervoronoi::{Diagram, Point};
use rayon::prelude::*;

use self::bytes::Block;
pub use self::bytes::{Encoding, Input, MAX_LINE_BYTES};
pub use self::columns::Columns;
use self::fields::comment;
use self::fields::trim;
use self::fields::unclosed_quote;
use self::layout::Layout;
pub use self::options::{Model, ReadOptions};
pub use self::pairs::read_pairs;
use self::points::report;
use self::points::rows::Rows;
use crate::{ReadError, Texts};

/// The layout is found from about this much text, not counting comments.
const HEAD_BYTES: usize = 1 << 19;
/// The first row must start within this much text.
const MAX_HEAD_BYTES: usize = 16 << 20;

/// What a site file holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SiteFile {
    /// A point for each row, in polar coordinates at curvature −1. All pass [`Point::check`].
    pub sites: Vec<Point>,
    /// A label for each row, if the file has labels and [`ReadOptions::labels`] is set.
    pub labels: Option<Texts>,
    /// The text of each of [`ReadOptions::extra_columns`].
    pub extra_columns: Vec<Texts>,
    /// How the file was read, in one line.
    pub description: String,
    /// Signs that the file may be meant another way.
    pub warnings: Vec<String>,
}

/// Reads a site file.
///
/// The columns come from the options, a header, the marks of a known format, or values that leave
/// one reading.
///
/// # Errors
/// Names the place and the cause of the first fault. If the columns are in doubt, lists the choices.
pub fn read(input: Input, options: &ReadOptions) -> Result<SiteFile, ReadError> {
    let name = input.name().to_owned();
    read_at_most(Diagram::MAX_SITES, input, options).map_err(|error| error.in_file(&name))
}

fn read_at_most(limit: usize, input: Input, options: &ReadOptions) -> Result<SiteFile, ReadError> {
    let name = input.name().to_owned();
    let mut blocks = input.blocks()?;
    let head = head(&mut blocks)?;
    let Some((layout, body)) = Layout::find(&head, &name, options)? else {
        return Ok(report::empty_file(options));
    };
    let rows = parse_all(&layout, body, &mut blocks, limit)?;
    report::finish(rows, &layout, blocks.notes(), options)
}

/// The start of the file, enough to find its layout.
fn head(blocks: impl Iterator<Item = Result<Block, ReadError>>) -> Result<String, ReadError> {
    let mut head = String::new();
    let mut content = 0;
    for block in blocks {
        let text = block?.text;
        let lines = text.lines().filter(|line| comment(line).is_none());
        content += lines.map(|line| trim(line).len()).sum::<usize>();
        head.push_str(&text);
        if content >= HEAD_BYTES {
            break;
        }
        if head.len() > MAX_HEAD_BYTES {
            let cause = format!("the first {MAX_HEAD_BYTES} bytes are mostly comments and blanks");
            return Err(ReadError::new(cause));
        }
    }
    Ok(head)
}

/// Parses batches of blocks in parallel, while the next batch is read.
fn parse_all(
    layout: &Layout,
    first: Block,
    blocks: impl Iterator<Item = Result<Block, ReadError>> + Send,
    limit: usize,
) -> Result<Rows, ReadError> {
    let batch_size = 4 * rayon::current_num_threads().min(16);
    let mut blocks = std::iter::once(Ok(first)).chain(blocks);
    let mut next_batch = || blocks.by_ref().take(batch_size).collect::<Vec<_>>();
    let parse = |block: Block| (Rows::parse(&block, layout), block);

    let mut all = Rows::new(layout);
    let mut batch = next_batch();
    while !batch.is_empty() {
        let (next, parsed): (_, Vec<_>) = rayon::join(&mut next_batch, || {
            batch.into_par_iter().map(|block| block.map(parse)).collect()
        });
        batch = next;
        for result in parsed {
            let (mut rows, block) = result?;
            // A block that starts within quotes was parsed in vain.
            if let Some(mut open) = all.unfinished.take() {
                if open.text.len() > MAX_LINE_BYTES {
                    return Err(unclosed_quote(open.first_line));
                }
                open.text.push_str(&block.text);
                rows = Rows::parse(&open, layout);
            }
            all.append(rows?);
            if all.sites.len() > limit {
                return Err(ReadError::new(format!(
                    "there are more sites than the limit of {limit}"
                )));
            }
        }
    }
    match all.unfinished {
        Some(open) => Err(unclosed_quote(open.first_line)),
        None => Ok(all),
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    struct EndlessRows;

    impl Read for EndlessRows {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            b"9 1\n".as_slice().read(buffer)
        }
    }

    #[test]
    fn reading_stops_at_the_limit_on_sites() {
        let input = Input::new("endless", std::io::BufReader::new(EndlessRows));
        let error = read_at_most(300_000, input, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.cause, "there are more sites than the limit of 300000");
    }
}
