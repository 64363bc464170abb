//! Site sets with known diagrams, from a folder beside the repository.

use std::fs;
use std::path::Path;

use hypervoronoi::space::{Builder, Point};
use rand::seq::SliceRandom;

use crate::inputs::random;

fn table<const N: usize>(path: &Path) -> Vec<[f64; N]> {
    let text = fs::read_to_string(path).unwrap();
    let rows = text.lines().map(|line| Vec::from_iter(line.split(' ').flat_map(str::parse)));
    rows.flat_map(<[f64; N]>::try_from).collect()
}

#[test]
fn known_edges_and_vertices_in_any_order_and_with_any_threads() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/space");
    let Ok(files) = fs::read_dir(&folder) else {
        let notice = b"skipped: there is no folder of known cases in space beside the repository\n";
        return std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
    };
    for path in files.map(|file| file.unwrap().path()) {
        if path.extension().is_some_and(|ending| ending == "sites") {
            println!("{}", path.display());
            (1..=2).for_each(|threads| check(&path, threads));
        }
    }
}

fn check(path: &Path, threads: usize) {
    let sites = Vec::from_iter(
        table(path).into_iter().map(|[r, theta, latitude]| Point::new(r, theta, latitude)),
    );
    let mut rows = Vec::from_iter(0..sites.len());
    if threads > 1 {
        rows.shuffle(&mut random(1));
    }
    let shuffled = Vec::from_iter(rows.iter().map(|&row| sites[row]));
    let diagram = Builder::new().threads(threads).build(shuffled).unwrap();
    assert_eq!(diagram.validate(), Ok(()));

    let first_row = |site: u32| {
        let point = sites[rows[site as usize]];
        sites.iter().position(|&other| other == point || other.r + point.r == 0.0).unwrap()
    };
    let renamed = diagram.delaunay_edges().iter().map(|edge| edge.map(first_row));
    let mut edges = Vec::from_iter(renamed.map(|[a, b]| [a.min(b), a.max(b)]));
    edges.sort_unstable();
    assert!(
        edges
            .iter()
            .map(|edge| edge.map(|site| site as f64))
            .eq(table(&path.with_extension("edges")))
    );

    let known = table::<4>(&path.with_extension("vertices"));
    let candidates = |(vertex, polyhedron): (&Point, &[u32])| {
        let corners = Vec::from_iter(polyhedron.iter().map(|&site| diagram.sites()[site as usize]));
        let is_same = |&at: &usize| {
            let [r, theta, latitude, degree] = known[at];
            [r, degree] == [vertex.r, corners.len() as f64]
                && is_as_near(&corners, |point| point.theta, [theta, vertex.theta])
                && is_as_near(&corners, |point| point.latitude, [latitude, vertex.latitude])
        };
        Vec::from_iter((0..known.len()).filter(is_same))
    };
    let ours = Vec::from_iter(diagram.vertices().iter().zip(diagram.polyhedra()).map(candidates));
    assert_eq!(ours.len(), known.len());
    let mut owners = vec![None; known.len()];
    for (index, vertex) in diagram.vertices().iter().enumerate() {
        assert!(assign(index, &ours, &mut owners, &mut Vec::new()), "{vertex:?} is not known");
    }
}

/// Gives a vertex one of its known rows, and moves others aside if need be. A value that is halfway
/// between two doubles fits several.
fn assign(
    vertex: usize,
    candidates: &[Vec<usize>],
    owners: &mut [Option<usize>],
    tried: &mut Vec<usize>,
) -> bool {
    for &row in &candidates[vertex] {
        if !tried.contains(&row) {
            tried.push(row);
            if owners[row].is_none_or(|other| assign(other, candidates, owners, tried)) {
                owners[row] = Some(vertex);
                return true;
            }
        }
    }
    false
}

/// Whether two doubles are the same, or neighbours on both sides of the mean angle of two corners.
fn is_as_near(corners: &[Point], angle: fn(&Point) -> f64, [a, b]: [f64; 2]) -> bool {
    let sum = |a: f64, b: f64| [a, b].map(|x| (x * 2f64.powi(100)) as i128).iter().sum::<i128>();
    let is_mean =
        |p: &Point| corners.iter().any(|q| p.r == q.r && sum(angle(p), angle(q)) == sum(a, b));
    a.to_bits() == b.to_bits() || (a.min(b).next_up() == a.max(b) && corners.iter().any(is_mean))
}
