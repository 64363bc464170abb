//! Site files in, and tables, JSON and pictures out, for [`hypervoronoi`].
//!
//! ```
//! use hypervoronoi::Point;
//! use hypervoronoi_io::{Input, ReadOptions, read};
//!
//! let input = Input::new("towns.csv", "name;Theta;R\nAlpha;0,5;2\n".as_bytes());
//! let file = read(input, &ReadOptions::default())?;
//! assert_eq!(file.sites, [Point::new(2.0, 0.5)]);
//! assert_eq!(&file.labels.unwrap()[0], "Alpha");
//! # Ok::<(), hypervoronoi_io::ReadError>(())
//! ```
//!
//! Reading and writing run on the current rayon thread pool.

mod error;
mod names;
mod pairs;
pub mod picture;
mod read;
mod text;
pub mod write;

pub use error::{OptionError, ReadError};
pub use names::{LookupError, SiteFinder, Texts};
pub use pairs::read_pairs;
pub use read::{Columns, Model, ReadOptions, SiteFile, read};
pub use text::{Encoding, Input, MAX_LINE_BYTES};
