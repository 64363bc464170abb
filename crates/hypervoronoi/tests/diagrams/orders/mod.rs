//! Higher orders, farthest sites, hulls and Gabriel graphs.

mod brute;

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use hypervoronoi::{Builder, Diagram, End, Hull, OrderDiagram, OrderError, Point, RandomDisk};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::oracle::{Big, Oracle, coarse, dot};
use crate::properties::{drawn, seeds, tied_values};
use crate::{ENGINES, points};
use brute::{Brute, Stretch, sorted};

#[track_caller]
fn assert_close(found: f64, truth: f64, sites: &[Point]) {
    assert!((found - truth).abs() <= 1e-12 * truth + 1e-300, "{found} is not {truth}: {sites:?}");
}

/// `truth` has each edge's cells and its stretch. An edge of farthest sites runs the other way.
fn check_diagram(brute: &Brute, diagram: &OrderDiagram, truth: &[([Vec<u32>; 2], &Stretch)]) {
    let (sites, is_reversed) = (diagram.sites(), diagram.order().is_none());
    let cells =
        |edge: hypervoronoi::OrderEdge| edge.cells().map(|at| diagram.cell(at).sites().to_vec());
    assert!(diagram.edges().map(cells).eq(truth.iter().map(|edge| edge.0.clone())), "{sites:?}");
    let all = BTreeSet::from_iter(truth.iter().flat_map(|edge| &edge.0));
    assert!(diagram.cells().map(|cell| cell.sites()).eq(all), "{sites:?}");
    let mut is_checked = vec![false; diagram.vertices().len()];
    for (edge, (_, stretch)) in diagram.edges().zip(truth) {
        assert_eq!(edge.sites(), stretch.sites);
        for (k, end) in edge.ends().into_iter().enumerate() {
            let (vector, around) = &stretch.ends[k ^ usize::from(is_reversed)];
            match end {
                End::Ideal(theta) => {
                    let miss = theta - brute.oracle.angle(vector).to_f64().value();
                    assert!(around.is_empty() && (miss / 2.0).sin().abs() < 5e-13, "{sites:?}");
                }
                End::Vertex(vertex) => {
                    assert_eq!(&sorted(diagram.face(vertex)), around, "{sites:?}");
                    let is_known = std::mem::replace(&mut is_checked[vertex as usize], true);
                    let at = diagram.vertices()[vertex as usize];
                    assert!(is_known || brute.oracle.is_nearest(at, vector), "{sites:?}");
                }
            }
        }
    }
    assert!(is_checked.iter().all(|&checked| checked));
    check_cells_close(diagram);
}

/// Around each cell, an edge begins where the one before has ended.
fn check_cells_close(diagram: &OrderDiagram) {
    for (index, cell) in (0..).zip(diagram.cells()) {
        assert_eq!(diagram.find(cell.sites()), Some(index));
        let ends = Vec::from_iter(cell.edges().zip(cell.neighbors()).map(|(edge, neighbor)| {
            let edge = diagram.edge(edge);
            assert_eq!(edge.cells(), [index.min(neighbor), index.max(neighbor)]);
            let [a, b] =
                edge.ends().map(|end| if let End::Vertex(at) = end { Some(at) } else { None });
            if index < neighbor { [a, b] } else { [b, a] }
        }));
        assert!((0..ends.len()).all(|at| ends[at][1] == ends[(at + 1) % ends.len()][0]));
        assert_eq!(cell.is_bounded(), !ends.is_empty() && !ends.as_flattened().contains(&None));
    }
}

fn check_hull(brute: &Brute, hull: &Hull, sites: &[Point], farthest: &[([Vec<u32>; 2], &Stretch)]) {
    assert_eq!(
        hull.corners(),
        Vec::from_iter(brute.hull().iter().map(|corner| corner.0)),
        "{sites:?}"
    );
    let [area, perimeter] = brute.measures();
    assert_close(hull.area(), area, sites);
    assert_close(hull.perimeter(), perimeter, sites);
    assert!(sites.iter().all(|&site| hull.contains(site) == Ok(true)), "{sites:?}");
    let Some((centre, cosh)) = farthest.iter().map(|edge| &edge.1.nearest).min_by_key(|it| &it.1)
    else {
        return assert_eq!(hull.disk().map(|disk| disk.radius), sites.first().map(|_| 0.0));
    };
    let length = |square: Big| coarse(&square).sqrt().asinh().to_f64().value();
    let disk = hull.disk().unwrap();
    assert_close(disk.radius, length(cosh.sqr() - Big::ONE), sites);
    let square = (centre[1].sqr() + centre[2].sqr()) / dot(centre, centre);
    if square > brute.oracle.tie {
        assert_close(disk.center.r, length(square), sites);
        let miss = disk.center.theta - brute.oracle.angle(centre).to_f64().value();
        assert!((miss / 2.0).sin().abs() < 5e-13, "{sites:?}");
    }
}

fn check(sites: &[Point], builder: &Builder) {
    let (brute, diagram) = (Brute::new(Oracle::new(sites)), builder.build(sites).unwrap());
    let count = brute.oracle.distinct.len();
    let of_order = |k: usize| brute.stretches.iter().filter(move |(cells, _)| cells[0].len() == k);
    for k in 1..count {
        let truth = Vec::from_iter(of_order(k).map(|(cells, stretch)| (cells.clone(), stretch)));
        check_diagram(&brute, &diagram.order(k).unwrap(), &truth);
    }
    let last =
        of_order(count.saturating_sub(1)).map(|(_, edge)| (edge.sites.map(|at| vec![at]), edge));
    let mut farthest = Vec::from_iter(last);
    farthest.sort_by_key(|edge| edge.1.sites);
    match count {
        0 | 1 => assert_eq!(diagram.farthest().cells().len(), count),
        _ => check_diagram(&brute, &diagram.farthest(), &farthest),
    }
    assert_eq!(diagram.gabriel(), brute.gabriel(), "{sites:?}");
    check_hull(&brute, &diagram.hull(), sites, &farthest);

    // The last site is a query for the hull of the others.
    if let Some((row, query)) = brute.oracle.distinct.last() {
        let hull = Hull::new(&sites[..*row as usize]).unwrap();
        let vector = |row: u32| &brute.oracle.distinct.iter().find(|site| site.0 == row).unwrap().1;
        let sides = hull.corners().iter().zip(hull.corners().iter().cycle().skip(1));
        let is_inside = |(&a, &b)| brute.is_behind(vector(a), vector(b), query);
        let truth = hull.corners().len() > 1 && sides.into_iter().all(is_inside);
        assert_eq!(hull.contains(sites[*row as usize]), Ok(truth), "{sites:?}");
    }
}

#[test]
fn ties_agree_with_brute_force() {
    for mut random in seeds(60) {
        let ([radii, angles], count) = (tied_values(&mut random), random.random_range(0..11));
        let builder = Builder::new().engine(*ENGINES.choose(&mut random).unwrap());
        check(&drawn(&mut random, count, radii, angles), &builder.threads(1));
    }
}

#[test]
fn lines_and_rings_agree_with_brute_force() {
    let steps = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5];
    let shapes: [[&[f64]; 2]; 5] = [
        [&steps, &[0.0]],
        [&steps, &[0.0, 0.0, 0.0, 0.0, 1.0]],
        [&steps, &[2.0]],
        [&[2.0], &steps],
        [&[0.0, 1.0, 1.0, 1.0, 2.0], &steps],
    ];
    for (mut random, [radii, angles]) in seeds(10).zip(shapes.iter().cycle()) {
        check(&drawn(&mut random, 11, radii, angles), &Builder::new().threads(1));
    }
}

#[test]
fn random_disks_agree_with_brute_force() {
    for (mut random, radius) in seeds(12).zip([1e-9, 1.0, 3.0, 8.0, 20.0, 55.0].into_iter().cycle())
    {
        let sites = RandomDisk::new(radius, 1f64.min(3.0 / radius)).unwrap().sites(random.random());
        check(&Vec::from_iter(sites.take(10)), &Builder::new().threads(1));
    }
}

#[test]
fn the_nearest_sites_of_any_point_have_a_cell() {
    let disk =
        |radius, alpha| Vec::from_iter(RandomDisk::new(radius, alpha).unwrap().sites(1).take(2000));
    let grid = (0..2000).map(|k| (0.25 * f64::from(k / 80 + 1), f64::from(k % 80) * TAU / 80.0));
    for (sites, reach) in
        [(disk(1.0, 1.0), 2.0), (disk(20.0, 0.6), 25.0), (points(&Vec::from_iter(grid)), 7.0)]
    {
        let diagram = Diagram::new(sites).unwrap();
        let (farthest, hull) = (diagram.farthest(), diagram.hull());
        for (mut random, k) in seeds(2).zip([2, 7].into_iter().cycle()) {
            let order = diagram.order(k).unwrap();
            check_cells_close(&order);
            for round in 0..500 {
                let query =
                    Point::new(random.random_range(0.0..reach), random.random_range(0.0..TAU));
                let found = diagram.nearest(query, if round < 5 { 2000 } else { k }).unwrap();
                let found = Vec::from_iter(found.iter().map(|neighbor| neighbor.site));
                assert!(order.find(&found[..k]).is_some(), "{query:?}");
                assert!(round >= 5 || farthest.find(&found[1999..]).is_some(), "{query:?}");
            }
        }
        assert!(farthest.cells().all(|cell| hull.corners().contains(&cell.sites()[0])));
        let gabriel = diagram.gabriel();
        assert!(
            diagram.spanning_tree().edges().iter().all(|edge| gabriel.binary_search(edge).is_ok())
        );
    }
}

#[test]
fn orders_without_a_diagram_are_refused() {
    let few = Diagram::new(points(&[(1.0, 0.0), (2.0, 0.0), (1.0, 0.0)])).unwrap();
    assert_eq!(few.order(0).err(), Some(OrderError::Zero));
    assert_eq!(few.order(2).err(), Some(OrderError::TooFewSites { k: 2, sites: 2 }));
    let many =
        Diagram::new(Vec::from_iter((0..10_000).map(|k| Point::new(1.0, k.into())))).unwrap();
    assert_eq!(
        many.order(144).err(),
        Some(OrderError::TooLarge { k: 144, sites: 10_000, most: 143 })
    );
}
