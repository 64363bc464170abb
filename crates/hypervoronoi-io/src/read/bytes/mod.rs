//! The one place where bytes become text.

mod blocks;

pub(crate) use blocks::Block;
pub use blocks::{Encoding, Input, MAX_LINE_BYTES};
