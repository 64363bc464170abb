//! Groups of arguments that several subcommands share, and the work that each group asks for.

mod diagram;
mod input;
mod output;

pub use diagram::{DiagramArgs, Loaded};
pub use input::{InputArgs, Keep};
pub use output::{EdgeOutputArgs, Format, OutputArgs, PlainText, RowFormat};
