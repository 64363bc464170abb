//! Merging short borders, their lengths, and lengths at a file's own curvature.

use super::*;

/// A 5 by 5 grid in the Poincaré disk, whose squares are cocircular before they are converted.
fn grid() -> Sandbox {
    let at = |step: i32| f64::from(step) / 10.0 - 0.17;
    let rows: String = (0..25).map(|i| format!("{},{}\n", at(i / 5), at(i % 5))).collect();
    let sandbox = Sandbox::new();
    sandbox.write("grid.csv", "x,y\n".to_owned() + &rows);
    sandbox
}

#[test]
fn merging_restores_a_grid() {
    let sandbox = grid();
    let exact = sandbox.run("delaunay grid.csv -q");
    assert_eq!(exact.stderr.matches("--merge").count(), 1);
    assert!(exact.ok().lines().count() > 40);
    for engine in ["sweep", "divide"] {
        let merged = sandbox.run(&format!("delaunay grid.csv -q --merge 1e-9 --engine {engine}"));
        assert_eq!(merged.stderr, "");
        let edges = numbers(&merged.ok());
        assert_eq!(edges.len(), 40);
        assert!(edges.iter().all(|edge| [1.0, 5.0].contains(&(edge[1] - edge[0]))));
    }
    let json = sandbox.run("voronoi grid.csv --merge 1e-9").ok();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let faces = json["vertices"].as_array().unwrap().iter();
    assert_eq!(Vec::from_iter(faces.map(|face| face["sites"].as_array().unwrap().len())), [4; 16]);
    assert_eq!(json["merge"], 1e-9);
    sandbox.run("delaunay grid.csv --merge -1").fails_with("--merge");
}

#[test]
fn border_lengths_add_up_to_a_perimeter() {
    let sandbox = Sandbox::new();
    let borders = numbers(&sandbox.run("delaunay star.txt --border-lengths").ok());
    let cells = sandbox.run("cells star.txt").ok();
    let perimeter: f64 = cells.lines().nth(1).unwrap().rsplit(',').next().unwrap().parse().unwrap();
    assert!((borders[..3].iter().map(|row| row[2]).sum::<f64>() - perimeter).abs() < 1e-9);
    assert!(borders[3..].iter().all(|row| row[2] == f64::INFINITY));

    let json = sandbox.run("voronoi star.txt --border-lengths").ok();
    let edges = serde_json::from_str::<serde_json::Value>(&json).unwrap()["edges"].take();
    assert!((edges[0]["border_length"].as_f64().unwrap() - borders[0][2]).abs() < 1e-15);
    assert!(edges[3]["border_length"].is_null());
}

#[test]
fn lengths_at_the_files_own_curvature() {
    let sandbox = Sandbox::new();
    sandbox.write("ray.txt", "r theta\n0 0\n1.5 0\n");
    sandbox.write("pole.txt", "r theta\n0 0\n");
    let own = |args: &str| sandbox.run(&format!("{args} --curvature -4 --own-curvature")).ok();
    assert_eq!(sandbox.run("mst ray.txt --curvature -4").ok(), "0 1 3.0\n");
    assert_eq!(own("mst ray.txt"), "0 1 1.5\n");
    assert_eq!(own("nearest ray.txt pole.txt -k 2 --distances"), "0 1 0.0 1.5\n");

    let cells = own("cells pole.txt --clip 1");
    let size = numbers(&cells.rsplit_once("false,").unwrap().1.replace(',', " ")).remove(0);
    let pi = std::f64::consts::PI;
    assert!((size[0] - pi * 1f64.sinh().powi(2)).abs() < 1e-9);
    assert!((size[1] - pi * 2f64.sinh()).abs() < 1e-9);
}
