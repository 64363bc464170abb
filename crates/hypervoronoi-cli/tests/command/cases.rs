//! Site sets whose true diagrams are known, where the folder with them is at hand.

use std::path::Path;

use serde_json::Value;

use super::*;

pub fn shared(folder: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(folder);
    if !root.is_dir() {
        eprintln!("skipped: there is no folder {}", root.display());
    }
    root.is_dir().then_some(root)
}

/// Calls `check` with the path of each site file, and the name of its copy in the sandbox.
fn for_each_case(check: impl Fn(&Sandbox, &Path, &str)) {
    let Some(root) = shared("cases") else { return };
    let sandbox = Sandbox::new();
    let entries = ["made", "real"].iter().flat_map(|kind| fs::read_dir(root.join(kind)).unwrap());
    let is_result = |path: &PathBuf| {
        ["edges", "vertices", "links"].iter().any(|kind| path.extension() == Some(kind.as_ref()))
    };
    let paths: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|p| !is_result(p)).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let name = path.file_name().unwrap().to_str().unwrap();
        sandbox.write(name, fs::read(&path).unwrap());
        check(&sandbox, &path, name);
    }
}

#[test]
fn edges_match_byte_for_byte() {
    for_each_case(|sandbox, path, name| {
        let truth = fs::read_to_string(path.with_extension("edges")).unwrap();
        for flags in ["", "--engine sweep", "--engine incremental", "--engine divide --threads 1"] {
            assert!(
                sandbox.run(&format!("delaunay {name} {flags}")).ok() == truth,
                "{name} {flags}"
            );
        }
    });
}

fn point(point: &Value) -> [f64; 2] {
    ["r", "theta"].map(|key| point[key].as_f64().unwrap())
}

/// `r`, the degree, and the least and the greatest angle that the true vertex may round to.
fn vertices(json: &str) -> Vec<Vec<f64>> {
    let diagram: Value = serde_json::from_str(json).unwrap();
    let site = |index: &Value| point(&diagram["sites"][index.as_u64().unwrap() as usize]);
    let row = |vertex: &Value| {
        let sites: Vec<_> = vertex["sites"].as_array().unwrap().iter().map(site).collect();
        let [r, theta] = point(vertex);
        let or_tie = |other| if is_tie(theta, other, &sites) { other } else { theta };
        vec![r, sites.len() as f64, or_tie(theta.next_down()), or_tie(theta.next_up())]
    };
    sorted(diagram["vertices"].as_array().unwrap().iter().map(row).collect())
}

fn sorted(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    rows.sort_by(|a, b| a.partial_cmp(b).unwrap());
    rows
}

/// Whether two of the sites mirror each other in the ray exactly halfway between `a` and `b`.
fn is_tie(a: f64, b: f64, sites: &[[f64; 2]]) -> bool {
    let exact_sum = |x: f64, y: f64| {
        let (large, small) = if x.abs() > y.abs() { (x, y) } else { (y, x) };
        (x + y, small - (x + y - large))
    };
    let mirror =
        |p: &[f64; 2], q: &[f64; 2]| p[0] == q[0] && exact_sum(p[1], q[1]) == exact_sum(a, b);
    sites.iter().any(|p| sites.iter().any(|q| mirror(p, q)))
}

#[test]
fn vertices_match_exactly() {
    for_each_case(|sandbox, path, name| {
        let json = sandbox.run(&format!("voronoi {name}")).ok();
        assert!(json == sandbox.run(&format!("voronoi {name} --engine sweep")).ok(), "{name}");
        let mut truth = numbers(&fs::read_to_string(path.with_extension("vertices")).unwrap());
        truth.iter_mut().for_each(|row| row.swap(1, 2));
        let found = vertices(&json);
        assert_eq!(found.len(), truth.len(), "{name}");
        for (found, truth) in found.iter().zip(sorted(truth)) {
            let agrees = found[..2] == truth[..2] && found[2..].contains(&truth[2]);
            assert!(agrees, "{name}: {found:?} is not {truth:?}");
        }
    });
}

#[test]
fn files_of_other_programs() {
    let Some(root) = shared("inputs") else { return };
    let sandbox = Sandbox::new();
    let run = |args: &str| {
        let name = args.split(' ').next().unwrap();
        sandbox.write(name, fs::read(root.join(name)).unwrap());
        (sandbox.run(&format!("delaunay {args}")), root.join(name).with_extension("edges"))
    };
    for args in [
        "pandas-header.csv --columns r,theta --header",
        "pandas-poincare.csv",
        "pandas-index.csv --columns _,x,y",
        "lorentz-curvature.csv",
        "hyperboloid-two-columns.csv --model hyperboloid",
        "rim-clamped.csv --clamp 12",
        "hash-label.inf_coord",
        "gensim-spaces.txt",
        "poincare.npy",
        "network.graphml",
        "network.gml",
        "own.json",
        "poincare-grid.csv --merge 1e-9",
        "tiling.csv --merge 1e-9",
    ] {
        let (outcome, truth) = run(args);
        assert!(outcome.ok() == fs::read_to_string(truth).unwrap(), "{args}");
    }
    for (args, flag) in [
        ("pandas-header.csv --columns r,theta", "--header"),
        ("poincare-grid.csv", "--merge"),
        ("tiling.csv", "--merge"),
    ] {
        let Outcome { status, stderr, .. } = run(&format!("{args} -q")).0;
        assert!(status == 0 && stderr.matches("warning").count() == 1 && stderr.contains(flag));
    }
    run("rim.csv").0.fails_with("3 points lie on the rim");
    run("five-dimensions.csv").0.fails_with("5 dimensions");
    run("negative-radius.inf_coord").0.fails_with("--clamp");
    run("sphere.inf_coord_raw").0.fails_with("no radii");
}
