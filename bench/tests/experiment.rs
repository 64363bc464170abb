//! A small run of the experiment. Its processes start this program again, so it has only one test.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use clap::Parser;
use hypervoronoi_bench::experiment::{Experiment, serve_if_asked};

fn run(folder: &Path, arguments: &str) -> anyhow::Result<Vec<HashMap<String, String>>> {
    let start = ["experiment", "--output", folder.to_str().unwrap()];
    Experiment::try_parse_from(start.into_iter().chain(arguments.split(' ')))?.run()?;
    let mut results = csv::Reader::from_path(folder.join("results.csv"))?;
    Ok(results.deserialize().collect::<Result<_, _>>()?)
}

#[test]
fn a_small_run() -> anyhow::Result<()> {
    serve_if_asked()?;
    let folder = tempfile::tempdir()?;
    let (folder, path) = (folder.path(), folder.path().join("results.csv"));

    let small = "sweep divide native128 native64 native-double --max-radius 11 --samples 2 \
        --native-budget 1000";
    let rows = run(folder, small)?;
    assert_eq!(rows.len(), 4 * 2 * 5 - 2, "the budget allows one sample of 706 sites");
    for row in &rows {
        let measures = ["outcome", "edge_mismatches", "extra_edges", "connected"];
        assert_eq!(measures.map(|name| &row[name]), ["finished", "0", "0", "true"], "{row:?}");
        match &row["contender"][..] {
            "native-double" => assert_ne!(row["vertex_mismatches"], "0", "{row:?}"),
            "native64" => assert_eq!(row["rough_vertex_mismatches"], "0", "{row:?}"),
            _ => assert_eq!(row["vertex_mismatches"], "0", "{row:?}"),
        }
    }
    for plot in ["vertices", "rough-vertices", "edges"] {
        let svg = fs::read_to_string(folder.join(format!("experiment-{plot}.svg")))?;
        assert!(svg.contains("Native (64)") && svg.trim_end().ends_with("</svg>"));
    }
    assert!(fs::read_to_string(folder.join("summary.md"))?.contains("| Our sweep | 8 | 0 | 0 |"));

    // A run that was cut off in the middle of a row is completed.
    let whole = fs::read_to_string(&path)?;
    fs::write(&path, &whole[..whole.len() - 200])?;
    assert_eq!(run(folder, small)?, rows);

    // A contender that runs out of time has failed, and a failure of ours is an error.
    let timed_out = whole.replacen("divide,finished,0,0,0,0,0,true", "divide,timed-out,,,,,,", 1);
    fs::write(&path, timed_out)?;
    assert!(run(folder, small).unwrap_err().to_string().contains("wrong on seed 1000"));
    fs::remove_file(&path)?;
    let rows = run(folder, "native128 --max-radius 15 --samples 1 --time-limit 0")?;
    assert_eq!([&rows[5]["outcome"], &rows[5]["edge_mismatches"]], ["timed-out", ""]);

    // Another file is left as it is.
    fs::write(&path, "name,age\nBolyai,57\n")?;
    assert!(run(folder, small).unwrap_err().to_string().contains("results.csv"));
    assert_eq!(fs::read_to_string(&path)?, "name,age\nBolyai,57\n");
    Ok(())
}
