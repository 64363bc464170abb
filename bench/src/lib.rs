//! Measures hypervoronoi beside its peers. `docs/benchmarks.md` has the method and the results.

mod cgal;
pub mod experiment;
mod geogram;
mod process;
pub mod speed;

use std::path::{Path, PathBuf};

use plotters::style::RGBColor;

/// The colours of Okabe and Ito, which most colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
];

/// The root of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is in a workspace")
}

/// The folder for compiled drivers and for results.
fn output_folder() -> std::io::Result<PathBuf> {
    let folder = root().join("target/bench");
    std::fs::create_dir_all(&folder).map(|()| folder)
}
