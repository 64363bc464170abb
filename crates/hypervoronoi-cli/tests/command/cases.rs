//! Site sets whose true diagrams are known, where the folder with them is at hand.

use std::path::Path;

use serde_json::Value;

use super::*;

/// Calls `check` with the path of each site file, and the name of its copy in the sandbox.
fn for_each_case(check: impl Fn(&Sandbox, &Path, &str)) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases");
    if !root.is_dir() {
        return eprintln!("skipped: there is no folder {}", root.display());
    }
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
        for flags in ["", "--engine sweep", "--engine divide --threads 1"] {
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
