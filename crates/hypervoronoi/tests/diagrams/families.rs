//! Inputs large enough for the parallel sort, the parallel merges and the sweep's search tree.

use std::f64::consts::TAU;

use hypervoronoi::{Builder, Point, RandomDisk};

use crate::agreed;

const COUNT: usize = 10_000;

fn family(site: impl Fn(f64) -> (f64, f64)) -> Vec<Point> {
    (0..COUNT).map(|k| site(k as f64)).map(|(r, theta)| Point::new(r, theta)).collect()
}

#[test]
fn random_disks_on_any_number_of_threads() {
    for (radius, alpha) in [(1e-6, 1.0), (1.0, 1.0), (9.0, 1.0), (25.0, 0.6), (700.0, 0.01)] {
        let sites = Vec::from_iter(RandomDisk::new(radius, alpha).unwrap().sites(1).take(COUNT));
        let diagram = agreed(&sites);
        for threads in [1, 3] {
            let other = Builder::new().threads(threads).build(&sites[..]).unwrap();
            assert!(other.delaunay_edges() == diagram.delaunay_edges());
        }
    }
}

#[test]
fn a_ring_is_one_face() {
    let diagram = agreed(&family(|k| (20.0, k * TAU / COUNT as f64)));
    assert_eq!(diagram.vertices(), [Point::default()]);
    assert!(diagram.face(0).iter().copied().eq(0..COUNT as u32));
}

#[test]
fn a_ring_around_the_pole_is_a_wheel() {
    let diagram = agreed(&family(|k| (if k == 0.0 { 0.0 } else { 5.0 }, k * TAU / COUNT as f64)));
    assert!(diagram.cell(0).neighbors().eq(1..COUNT as u32));
    assert!(diagram.cell(0).is_bounded());
}

#[test]
fn a_ray_is_a_path() {
    for theta in [0.0, 1.0] {
        let diagram = agreed(&family(|k| (k / 200.0, theta)));
        assert!(diagram.delaunay_edges().iter().copied().eq((1..COUNT as u32).map(|k| [k - 1, k])));
        assert!(diagram.vertices().is_empty());
    }
}

#[test]
fn a_polar_grid_has_no_diagonals() {
    let diagram = agreed(&family(|k| (1.0 + (k / 100.0).floor() / 50.0, k % 100.0 * TAU / 100.0)));
    assert_eq!(diagram.delaunay_edges().len(), 2 * COUNT - 100);
    assert_eq!(diagram.faces().filter(|face| face.len() == 4).count(), COUNT - 100);
}

#[test]
fn spirals() {
    for turn in [0.001, 0.1, 0.9] {
        agreed(&family(|k| (k / 500.0, k * turn)));
    }
}
