//! A small build starts no thread. This has a process of its own, in which nothing else does.

use hypervoronoi::{Diagram, Point, RandomDisk};

#[test]
fn a_small_build_leaves_the_global_pool_unstarted() {
    let disk = Vec::from_iter(RandomDisk::new(11.0, 1.0).unwrap().sites(1).take(2000));
    let grid = (0..2000).map(|k| Point::new(f64::from(k % 40), f64::from(k / 50)));
    for sites in [disk[..1000].repeat(2), disk, grid.collect()] {
        assert!(Diagram::new(sites).unwrap().delaunay_edges().len() >= 999);
    }
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
}
