//! From rows to points.

mod convert;
mod report;
mod rows;

use rayon::prelude::*;

pub use self::report::SiteFile;
pub(super) use self::report::{empty_file, finish};
use self::rows::Rows;
use crate::ReadError;
use crate::read::bytes::{Block, MAX_LINE_BYTES};
use crate::read::fields::unclosed_quote;
use crate::read::layout::Layout;

/// Parses batches of blocks in parallel, while the next batch is read.
pub(super) fn parse_all(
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
