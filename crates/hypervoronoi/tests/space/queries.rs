//! Nearest sites, trees and routes, against all pairs at many digits.

use std::cmp::Ordering;

use dashu_float::ops::Abs;
use hypervoronoi::space::{Diagram, Point};
use hypervoronoi::{OutOfRange, QueryError};

use crate::inputs::{KINDS, awkward, ball, seeds};
use crate::oracle::{Big, Lift, big, tie};

fn order(a: &Big, b: &Big) -> Ordering {
    if (a - b).abs() < tie() { Ordering::Equal } else { a.cmp(b) }
}

fn distance(cosh: &Big) -> f64 {
    let square: Big = ((cosh - 1u8) / 2u8).max(big(0.0));
    2.0 * square.to_f64().value().sqrt().asinh()
}

#[test]
fn queries_agree_with_all_pairs() {
    for seed in seeds(KINDS) {
        let points = awkward(seed, 26);
        let lifts = Vec::from_iter(points.iter().map(|&point| Lift::new(point)));
        let (diagram, count) = (Diagram::new(&points[..20]).unwrap(), 20);
        let cosh = |a: u32, b: u32| lifts[a as usize].product(&lifts[b as usize]);

        let batch = diagram.nearest_batch(&points[16..], 4).unwrap();
        for (query, row) in (16..).zip(batch.sites.chunks(4)) {
            let mut truth = Vec::from_iter((0..count).map(|site| (cosh(query, site), site)));
            truth.sort_by(|a, b| order(&a.0, &b.0));
            let found = diagram.nearest(points[query as usize], 99).unwrap();
            assert!(
                found.iter().map(|near| near.site).eq(truth.iter().map(|near| near.1)),
                "{seed}"
            );
            assert!(row.iter().eq(truth[..4].iter().map(|near| &near.1)), "{seed}");
            for (near, (cosh, _)) in found.iter().zip(&truth) {
                assert!((near.distance - distance(cosh)).abs() <= 1e-12 * near.distance + 1e-200);
            }
            let reach = found[7].distance;
            let limit =
                Lift::new(Point::default()).product(&Lift::new(Point::new(reach, 0.0, 0.0)));
            let inside =
                truth.iter().filter(|near| order(&near.0, &limit).is_le()).map(|near| near.1);
            let within = diagram.within(points[query as usize], reach).unwrap();
            assert!(within.iter().map(|near| near.site).eq(inside), "{seed}");
        }

        let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
        let mut pairs = Vec::from_iter(pairs.map(|[a, b]| (cosh(a, b), [a, b])));
        pairs.sort_by(|a, b| order(&a.0, &b.0));
        let mut parts = Vec::from_iter(0..count);
        pairs.retain(|(_, edge)| {
            let [a, b] = edge.map(|site| parts[site as usize]);
            parts.iter_mut().filter(|part| **part == a).for_each(|part| *part = b);
            a != b
        });
        assert!(
            diagram.spanning_tree().edges().iter().eq(pairs.iter().map(|pair| &pair.1)),
            "{seed}"
        );

        let network = diagram.network_with_delaunay_edges(&[]).unwrap();
        for to in 0..count {
            let route = diagram.route(count - 1, to).unwrap();
            assert!(route.arrived && route == network.route(count - 1, to).unwrap(), "{seed}");
            assert!(
                route
                    .sites
                    .windows(2)
                    .all(|hop| order(&cosh(hop[1], to), &cosh(hop[0], to)).is_le())
            );
        }
    }
}

#[test]
fn the_index_misses_nothing_among_many_sites() {
    for radius in [1e-9, 2.0, 14.0, 700.0] {
        let (sites, queries) =
            (ball(radius, 1500, 1), [ball(radius, 10, 2), ball(radius / 3.0, 10, 3)].concat());
        let found = Diagram::new(&*sites).unwrap().nearest_batch(&queries, 5).unwrap();
        for (query, row) in queries.iter().zip(found.distances.chunks(5)) {
            let mut all = Vec::from_iter(sites.iter().map(|site| site.distance(*query)));
            all.sort_by(f64::total_cmp);
            assert_eq!(row, &all[..5]);
        }
    }
}

#[test]
fn a_network_has_only_its_own_links() {
    let diagram = Diagram::new([2.0, 1.0, 3.0].map(|r| Point::new(r, 0.0, 1.0))).unwrap();
    let network = diagram.network(&[[0, 1], [1, 2]]).unwrap();
    assert!(
        !network.route(0, 2).unwrap().arrived
            && network.survey(99, 1).unwrap().success_rate() < 1.0
    );
    assert_eq!(
        diagram.network(&[[0, 3]]).unwrap_err(),
        QueryError::InvalidLink { index: 0, site: 3, count: 3 }
    );
    let cause = OutOfRange::Latitude(2.0);
    assert_eq!(
        diagram.nearest(Point::new(1.0, 0.0, 2.0), 1),
        Err(QueryError::InvalidPoint { index: 0, cause })
    );
}
