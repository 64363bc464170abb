//! Users' text, as the readers, writers and pictures of `hypervoronoi` share it.
//!
//! Programs need not depend on this crate: `hypervoronoi-io` and `hypervoronoi-draw` re-export
//! what they take and give.

mod column;
pub mod escape;
mod message;

pub use column::Texts;
pub use message::{OptionError, counted, excerpt};
