use hypervoronoi::{Builder, Diagram, OutOfRange, Point, QueryError};

use crate::assert_close;
use crate::inputs::{disk, point_sets, ring};
use crate::oracle::Oracle;

/// Checks the nearest sites, and those within a distance, for each query.
fn check(sites: &[Point], queries: &[Point]) {
    let (diagram, oracle) = (Diagram::new(sites).unwrap(), Oracle::new(&[sites, queries].concat()));
    let batches = [1, 2, 7, usize::MAX].map(|k| diagram.nearest_batch(queries, k).unwrap());
    for (at, &query) in queries.iter().enumerate() {
        let cosh = |site| (site as u32, oracle.cosh(site, sites.len() + at));
        let mut truth = Vec::from_iter((0..sites.len()).map(cosh));
        truth.sort_by(|a, b| oracle.compare(&a.1, &b.1));
        let order = Vec::from_iter(truth.iter().map(|found| found.0));
        for batch in &batches {
            let row = at * batch.k..(at + 1) * batch.k;
            assert_eq!(batch.sites[row.clone()], order[..batch.k], "{query:?} in {sites:?}");
            assert!(batch.distances[row].is_sorted());
        }
        let single = diagram.nearest(query, 7).unwrap();
        for (rank, (found, (site, cosh))) in single.iter().zip(&truth).enumerate() {
            assert_eq!(
                (found.site, found.distance),
                (*site, batches[2].distances[at * batches[2].k + rank])
            );
            assert_close(found.distance, Oracle::length(cosh), 1e-12, (query, sites));
        }

        // A rounded distance is a hair inside or outside, or exactly on the circle.
        for distance in [0.0, single[single.len() - 1].distance] {
            let [limit, _] = oracle.cosh_sinh(distance);
            let count = truth.partition_point(|found| oracle.compare(&found.1, &limit).is_le());
            let found = diagram.within(query, distance).unwrap();
            let ours = Vec::from_iter(found.iter().map(|found| found.site));
            assert_eq!(ours, order[..count], "{distance} from {query:?} in {sites:?}");
        }
    }
}

#[test]
fn nearest_sites_equal_brute_force() {
    for points in point_sets(40, 40) {
        let (sites, queries) = points.split_at(points.len() * 7 / 8);
        check(sites, &[queries, &[sites[0], Point::default(), Point::new(50.0, 1.0)]].concat());
    }
}

#[test]
fn rings_seen_from_near_their_centre() {
    let queries = [0.0, 1e-40, 1e-15, 1e-12, 1e-3, 60.0]
        .map(|r| [0.0, 1.0, 3.15, -7.0].map(|theta| Point::new(r, theta)));
    // Rows that are not in the order of their angles.
    let ring = ring(9.0, 101);
    let mut sites = Vec::from_iter((0..101).map(|k| ring[(k * 37 + 11) % 101]));
    check(&sites, queries.as_flattened());
    sites.iter_mut().step_by(3).for_each(|site| site.r = site.r.next_up());
    sites.push(Point::default());
    check(&sites, queries.as_flattened());
}

#[test]
fn large_batches_on_any_number_of_threads() {
    for (radius, alpha, query_radius) in [(1.0, 1.0, 1.5), (20.0, 0.6, 20.0), (9.0, 1.0, 600.0)] {
        let (sites, queries) = (disk(radius, alpha, 20_000, 1), disk(query_radius, 1.0, 5000, 2));
        let [one, three] = [1, 3].map(|threads| {
            Builder::new().threads(threads).build(&sites[..]).unwrap().nearest_batch(&queries, 3)
        });
        assert!(one == three);
        for (query, found) in queries.iter().zip(one.unwrap().sites.chunks(3)).step_by(500) {
            let mut order = Vec::from_iter(0..sites.len() as u32);
            order.sort_by_cached_key(|&site| sites[site as usize].distance(*query).to_bits());
            assert_eq!(found, &order[..3]);
        }
    }
}

#[test]
fn batches_equal_single_queries_bit_for_bit() {
    for (radius, alpha, k) in [(1.0, 1.0, 10), (9.0, 1.0, 32), (30.0, 0.6, 10), (80.0, 2.0, 1)] {
        let mut sites = [disk(radius, alpha, 3000, 1), ring(radius, 500)].concat();
        sites.extend_from_within(..30);
        let queries = [&disk(radius, alpha, 1500, 2), &sites[2700..3200]].concat();
        let diagram = Diagram::new(sites).unwrap();
        let batch = diagram.nearest_batch(&queries, k).unwrap();
        let singles = queries.iter().flat_map(|&query| diagram.nearest(query, k).unwrap());
        let singles = singles.map(|found| (found.site, found.distance));
        assert!(singles.eq(batch.sites.into_iter().zip(batch.distances)), "R = {radius}");
    }
}

fn check_faces(sites: &[Point], queries: &[Point]) -> usize {
    let (diagram, oracle) = (Diagram::new(sites).unwrap(), Oracle::new(&[sites, queries].concat()));
    let located = sites.iter().chain(queries).enumerate().filter(|&(at, &point)| {
        let holds = |face: &[u32]| {
            let mut sides = face.iter().zip(face.iter().cycle().skip(1));
            sides.all(|(&a, &b)| oracle.orientation([a as usize, b as usize, at]).is_ge())
        };
        let truth = diagram.faces().position(holds).map(|face| face as u32);
        assert_eq!(diagram.locate(point), Ok(truth), "{point:?} in {sites:?}");
        truth.is_some() && at >= sites.len()
    });
    located.count()
}

#[test]
fn located_faces_equal_brute_force() {
    let mut inside = 0;
    for points in point_sets(40, 24) {
        let (sites, queries) = points.split_at(points.len() / 2);
        let inwards = queries.iter().map(|point| Point::new(0.75 * point.r, point.theta));
        inside += check_faces(sites, &Vec::from_iter(inwards.chain(queries.iter().copied())));
    }
    assert!(inside > 100, "{inside}");
}

#[test]
fn points_are_located_around_hubs_and_in_large_faces() {
    let queries = [disk(2.1, 0.5, 60, 1), ring(0.5, 50), vec![Point::default()]].concat();
    assert!(check_faces(&ring(2.0, 50), &queries) > 90);
    assert!(check_faces(&[ring(2.0, 50), vec![Point::default()]].concat(), &queries) > 90);
    assert!(check_faces(&[&ring(2.0, 200)[..70], &[Point::default()]].concat(), &queries) > 20);
}

#[test]
fn bad_and_empty_questions() {
    let (empty, diagram) = (Diagram::new([]).unwrap(), Diagram::new(ring(1.0, 3)).unwrap());
    let (good, bad) = (Point::new(1.0, 1.0), Point::new(701.0, 0.0));
    assert_eq!((empty.nearest(good, 3), empty.locate(good)), (Ok(vec![]), Ok(None)));
    assert_eq!(empty.nearest_batch(&[good], 3).unwrap().k, 0);
    assert_eq!(diagram.nearest(good, 0), Ok(vec![]));
    assert_eq!(diagram.within(good, f64::INFINITY).unwrap().len(), 3);
    assert_eq!(diagram.within(good, -1.0), Err(QueryError::InvalidDistance(-1.0)));
    assert!(diagram.within(good, f64::NAN).is_err() && diagram.locate(bad).is_err());
    let cause = OutOfRange::Radius(701.0);
    assert_eq!(
        diagram.nearest_batch(&[good, bad], 1),
        Err(QueryError::InvalidPoint { index: 1, cause })
    );
}
