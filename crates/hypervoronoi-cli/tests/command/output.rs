//! Formats, files and pipes.

use std::io::Read;

use serde_json::{Value, json};

use super::*;

#[test]
fn the_extension_picks_the_format() {
    let sandbox = Sandbox::new();
    let written = |name: &str, flags| {
        assert_eq!(sandbox.run(&format!("delaunay star.txt -o {name} {flags}")).ok(), "");
        sandbox.read(name)
    };
    let csv = format!("source,target\n{}", STAR_EDGES.replace(' ', ","));
    assert_eq!(written("a.edges", ""), STAR_EDGES);
    assert_eq!(written("a.CSV", ""), csv);
    assert_eq!(written("b.txt", "--format csv"), csv);
    assert!(written("a.txt", "--labels").starts_with("hub east\nhub north\n"));
    let graph = written("a.graphml", "");
    assert_eq!([graph.matches("<node ").count(), graph.matches("<edge ").count()], [5, 6]);
    assert!(graph.contains("<data key=\"label\">north</data>"));
    assert_eq!(sandbox.run("delaunay star.txt -o -").ok(), STAR_EDGES);
    sandbox.run("delaunay star.txt -o a.png").fails_with("only .txt, .csv, .graphml");
}

#[test]
fn the_json_holds_the_whole_diagram() {
    let sandbox = Sandbox::new();
    let text = STAR.replace("hub", "</b>\\");
    let diagram: Value = serde_json::from_str(&sandbox.pipe(&text, "voronoi -").ok()).unwrap();
    let list = |key: &str| diagram[key].as_array().unwrap();
    assert_eq!(diagram["version"], 1);
    assert_eq!(["sites", "vertices", "edges", "cells"].map(|key| list(key).len()), [5, 3, 6, 4]);
    assert_eq!(list("sites")[0]["label"], "</b>\\");
    assert_eq!(
        list("sites")[4],
        json!({"r": 1.0, "theta": 0.0, "representative": 1, "label": "again"})
    );
    assert!(list("cells").iter().map(|cell| &cell["bounded"]).eq(&[true, false, false, false]));
    assert_eq!(list("edges")[3]["sites"], json!([1, 2]));
    let ends = list("edges")[3]["ends"].as_array().unwrap();
    let end = |kind: &str| ends.iter().find_map(|end| end.get(kind)).unwrap();
    assert!((end("ideal").as_f64().unwrap() - 1.05).abs() < 1e-15);
    assert_eq!(list("vertices")[end("vertex").as_u64().unwrap() as usize]["theta"], 1.05);

    sandbox.run("voronoi star.txt -o vertices.txt").ok();
    let point = |vertex: &Value| ["r", "theta"].map(|key| vertex[key].as_f64().unwrap());
    let points: Vec<_> = list("vertices").iter().map(point).collect();
    assert_eq!(numbers(&sandbox.read("vertices.txt")), points);
}

#[test]
fn a_failed_run_leaves_files_untouched() {
    let sandbox = Sandbox::new();
    sandbox.write("old.txt", "old");
    sandbox.pipe("r theta\n-1 0\n", "delaunay - -o old.txt").fails_with("line 2");
    sandbox.run("delaunay star.txt -o ./star.txt").fails_with("it is an input");
    sandbox.run("delaunay star.txt -o absent/a.txt").fails_with("there is no directory");
    assert_eq!([sandbox.read("old.txt"), sandbox.read("star.txt")], ["old", STAR]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command("generate -n 1e8 --radius 30").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::new();
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let output = sandbox.command("delaunay star.txt -q").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot write standard output"));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().run(&format!("completions {shell}")).ok();
        assert!(script.contains("delaunay") && script.contains("curvature"), "{shell}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_killed_run_leaves_no_file() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command("generate -n 2e7 --radius 9 -o sites.txt.gz").spawn().unwrap();
    let folder = sandbox.0.path().canonicalize().unwrap();
    let is_ours =
        |fd: fs::DirEntry| fs::read_link(fd.path()).is_ok_and(|to| to.starts_with(&folder));
    while !fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap().flatten().any(is_ours) {
        assert!(child.try_wait().unwrap().is_none(), "it ended before it was seen writing");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
