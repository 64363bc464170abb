//! Site sets with known diagrams, from a folder beside the repository.

use std::fs;
use std::path::Path;

use hypervoronoi::Point;

use crate::agreed;

fn rows(path: &Path) -> Vec<Vec<f64>> {
    let text = fs::read_to_string(path).unwrap();
    let numbers = |line: &str| line.split_whitespace().map(|word| word.parse().ok()).collect();
    text.lines().filter_map(numbers).collect()
}

#[test]
fn known_edges_and_vertices() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases/made");
    let Ok(files) = fs::read_dir(&folder) else {
        let notice = b"skipped: there is no folder of known cases beside the repository\n";
        return std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
    };
    let paths = files.map(|file| file.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|ending| ending == "sites")) {
        println!("{}", path.display());
        let sites: Vec<_> = rows(&path).iter().map(|row| Point::new(row[1], row[0])).collect();
        let diagram = agreed(&sites);
        let edges = diagram.delaunay_edges().iter().map(|edge| edge.map(f64::from).to_vec());
        assert!(edges.eq(rows(&path.with_extension("edges"))));

        if !path.with_extension("vertices").exists() {
            continue;
        }
        let vertices = diagram.vertices().iter().zip(diagram.faces());
        let mut vertices: Vec<_> = vertices
            .map(|(vertex, face)| vec![vertex.r, vertex.theta, face.len() as f64])
            .collect();
        let mut known = rows(&path.with_extension("vertices"));
        for list in [&mut vertices, &mut known] {
            list.sort_by_key(|row| [row[0], row[2], row[1]].map(f64::to_bits));
        }
        assert_eq!(vertices.len(), known.len());
        for (ours, known) in vertices.iter().zip(&known) {
            let is_tie = || is_halfway(&sites, ours[1], known[1]);
            assert!(
                ours == known || ([ours[0], ours[2]] == [known[0], known[2]] && is_tie()),
                "{ours:?} is not {known:?}"
            );
        }
    }
}

/// Whether two neighbouring doubles are equally near to the mean angle of two sites on one ring.
fn is_halfway(sites: &[Point], a: f64, b: f64) -> bool {
    let exact = |x: f64| (x * 2f64.powi(100)) as i128;
    let mirrored =
        |p: &Point, q: &Point| p.r == q.r && exact(p.theta) + exact(q.theta) == exact(a) + exact(b);
    a.min(b).next_up() == a.max(b) && sites.iter().any(|p| sites.iter().any(|q| mirrored(p, q)))
}
