//! The drivers in `bench/cgal`, which need a C++ compiler and Debian's `libcgal-dev`.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// The program of `bench/cgal/NAME.cpp`, compiled if it is out of date.
pub fn driver(name: &str) -> Result<PathBuf> {
    let source = crate::root().join(format!("bench/cgal/{name}.cpp"));
    let program = crate::output_folder()?.join(format!("cgal-{name}"));
    let changed = |path: &PathBuf| path.metadata().and_then(|data| data.modified()).ok();
    if changed(&program) < changed(&source) {
        eprintln!("compiling {}", source.display());
        let mut compiler = Command::new("c++");
        compiler.args(["-O3", "-DNDEBUG", "-std=c++17", "-frounding-math", "-o"]);
        compiler.arg(&program).arg(&source).args(["-lgmp", "-lmpfr"]);
        let advice = "cannot compile the CGAL driver: run `apt-get install g++ libcgal-dev`";
        ensure!(compiler.status().context(advice)?.success(), advice);
    }
    Ok(program)
}

/// The input of a driver: the coordinates of points as they are in memory.
pub fn input<const N: usize>(points: impl Iterator<Item = [f64; N]>) -> Result<NamedTempFile> {
    let mut file = NamedTempFile::new()?;
    file.write_all(&points.flatten().flat_map(f64::to_ne_bytes).collect::<Vec<_>>())?;
    Ok(file)
}
