//! Reading a site file: find its layout from the first rows, then parse the rest in parallel.
//!
//! The stages are bytes, fields, header, layout and points. Each knows only those before it.

mod columns;
mod model;
mod options;

mod bytes;

mod fields;

mod header;

mod layout;

mod points;

mod pairs;

use hypervoronoi::Diagram;

use self::bytes::Block;
pub use self::bytes::{Encoding, Input, MAX_LINE_BYTES};
pub use self::columns::Columns;
use self::fields::{comment, trim};
use self::layout::Layout;
pub use self::model::Model;
pub use self::options::ReadOptions;
pub use self::pairs::read_pairs;
pub use self::points::SiteFile;
use crate::ReadError;

/// The layout is found from about this much text, not counting comments.
const HEAD_BYTES: usize = 1 << 19;
/// The first row must start within this much text.
const MAX_HEAD_BYTES: usize = 16 << 20;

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
        return Ok(points::empty_file(options));
    };
    let rows = points::parse_all(&layout, body, &mut blocks, limit)?;
    points::finish(rows, &layout, blocks.notes(), options)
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
