//! The paper's experiment: `cargo bench -p hypervoronoi-bench --bench experiment`.

use clap::Parser;
use hypervoronoi_bench::experiment::{Experiment, serve_if_asked};

fn main() -> anyhow::Result<()> {
    serve_if_asked()?;
    Experiment::parse().run()
}
