//! From bytes to lines, fields and numbers. Nothing here knows what a site is.

mod decode;
mod fields;
mod number;

pub(crate) use decode::Block;
pub use decode::{Encoding, Input, MAX_LINE_BYTES};
pub(crate) use fields::{Record, Records, Separator, comment, trim, unclosed_quote};
pub(crate) use number::{DecimalMark, is_missing_value, is_number};
