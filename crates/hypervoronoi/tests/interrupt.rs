//! Work that is stopped from outside.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hypervoronoi::__private::{Interruptible, Workers, checkpoint, interruptible};
use hypervoronoi::{Builder, Network, RandomDisk};
use rayon::prelude::*;

#[test]
fn endless_work_ends_and_leaves_the_diagram_whole() {
    let sites = Vec::from_iter(RandomDisk::new(9.0, 1.0).unwrap().sites(1).take(2000));
    let diagram = Builder::new().threads(2).build(sites).unwrap();
    let network = Network::with_delaunay_edges(&diagram, &[]).unwrap();
    assert!(interruptible(|| true, || network.survey(u64::MAX, 0)).is_none());
    assert_eq!(interruptible(|| false, || network.survey(9, 0).unwrap().arrived), Some(9));
    assert_eq!(diagram.validate(), Ok(()));
}

#[test]
fn nested_threads_stop_and_strangers_do_not() {
    let is_over = AtomicBool::new(false);
    std::thread::scope(|scope| {
        let stranger = scope.spawn(|| {
            while !is_over.load(Relaxed) {
                checkpoint();
            }
        });
        let endless = || (0..usize::MAX).into_par_iter().interruptible().for_each(drop);
        let nested = || Workers::new(1).run(|| Workers::new(2).run(endless));
        assert!(interruptible(|| true, nested).is_none());
        is_over.store(true, Relaxed);
        assert!(stranger.join().is_ok());
    });
}
