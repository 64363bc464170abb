//! The promises of the public interface, on small examples.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::{Arc, Mutex};

use hypervoronoi::{Builder, Diagram, End, Error, OutOfRange, Point, RandomDisk, sweep};
use rayon::prelude::*;

use crate::{agreed, points};

#[test]
fn a_bad_site_is_named() {
    for (r, theta) in [(-1e-300, 0.0), (700.1, 0.0), (f64::NAN, 0.0), (1.0, f64::NAN), (1.0, -1e5)]
    {
        let error = Diagram::new(points(&[(1.0, 1.0), (r, theta), (-1.0, 0.0)])).unwrap_err();
        let Error::InvalidSite { index: 1, cause } = error else { panic!("{error}") };
        assert_eq!(matches!(cause, OutOfRange::Angle(_)), r == 1.0);
    }
}

#[test]
fn no_site_and_one_site() {
    assert_eq!(agreed(&[]).cells().count(), 0);
    let diagram = agreed(&points(&[(3.0, 1.0)]));
    assert_eq!((diagram.edges().len(), diagram.vertices().len()), (0, 0));
    assert_eq!((diagram.cell(0).neighbors().count(), diagram.cell(0).is_bounded()), (0, false));
}

#[test]
fn two_sites_share_a_whole_line() {
    let diagram = agreed(&points(&[(40.0, 1.0), (40.0, 2.0)]));
    let [End::Ideal(from), End::Ideal(to)] = diagram.edge(0).ends() else { panic!("a vertex") };
    assert!((from - 1.5).abs() < 1e-12 && (to - 1.5 - PI).abs() < 1e-12);
}

#[test]
fn the_first_of_equal_sites_stands_for_all() {
    let sites = points(&[(0.0, 1.0), (2.0, 0.0), (-0.0, 3.0), (2.0, -0.0), (2.0, 2.0 * PI)]);
    let diagram = agreed(&sites);
    assert_eq!([0, 1, 2, 3, 4].map(|site| diagram.representative(site)), [0, 1, 0, 1, 4]);
    assert_eq!((diagram.duplicate_count(), diagram.cell(3).site()), (2, 1));
    assert_eq!(diagram.sites(), sites);
}

#[test]
fn a_cell_can_reach_infinity_in_several_places() {
    let diagram = agreed(&points(&[(0.0, 0.0), (9.0, PI), (9.0, 0.0), (9.0, FRAC_PI_2)]));
    assert!(diagram.cell(0).neighbors().eq([1, 2, 3]));
    assert!(diagram.edges().flat_map(|edge| edge.ends()).all(|end| matches!(end, End::Ideal(_))));
}

#[test]
fn progress_ends_at_one() {
    for engine in crate::ENGINES {
        let shares = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&shares);
        let builder = Builder::new().engine(engine).threads(1);
        builder.progress(move |share| log.lock().unwrap().push(share)).build(disk(20_000)).unwrap();
        let shares = shares.lock().unwrap();
        assert!(shares.len() > 2 && shares.is_sorted() && shares.ends_with(&[1.0]));
    }
}

#[test]
fn lazy_parts_can_first_be_asked_for_in_a_parallel_loop() {
    let diagram = Diagram::new(disk(20_000)).unwrap();
    let degree = |site| diagram.cell(site).neighbors().count() * diagram.vertices().len().min(1);
    assert_eq!((0..20_000).into_par_iter().map(degree).sum::<usize>(), 2 * diagram.edges().len());
}

#[test]
fn a_trace_lists_what_the_diagram_has() {
    let (trace, diagram) =
        (sweep::trace(&disk(2000), sweep::ExactKernel::new).unwrap(), agreed(&disk(2000)));
    assert!(trace.edges == diagram.delaunay_edges());
    assert_eq!(trace.triangles.len(), diagram.faces().len());
    assert!(trace.kernel.share_decided_by_doubles() > 0.999);
}

fn disk(count: usize) -> Vec<Point> {
    RandomDisk::new(20.0, 1.0).unwrap().sites(7).take(count).collect()
}
