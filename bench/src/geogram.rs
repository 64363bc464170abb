//! The driver in `bench/geogram`. It is optional, and links to the PyPI package `geogram`.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

/// The program, compiled afresh, if `GEOGRAM` names the folder into which that package is installed.
pub fn driver() -> Result<Option<PathBuf>> {
    let Some(package) = env::var_os("GEOGRAM").map(PathBuf::from) else { return Ok(None) };
    let program = crate::output_folder()?.join("geogram-space");
    let mut compiler = Command::new("c++");
    compiler.args(["-O3", "-std=c++17", "-fopenmp", "-o"]).arg(&program);
    compiler.arg(crate::root().join("bench/geogram/space.cpp"));
    compiler
        .arg("-I")
        .arg(package.join("include/geogram1"))
        .arg(package.join("lib64/libgeogram.a"));
    let bundled = package.join("geogram.libs");
    for library in bundled.read_dir()? {
        compiler.arg(library?.path());
    }
    compiler.arg(format!("-Wl,-rpath,{}", bundled.display())).arg("-ldl");
    ensure!(compiler.status()?.success(), "cannot compile the Geogram driver");
    Ok(Some(program))
}
