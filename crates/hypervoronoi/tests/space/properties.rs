//! What holds for every input.

use std::f64::consts::{FRAC_PI_2, TAU};

use hypervoronoi::space::{Builder, Diagram, End, Error, Point, RandomBall};
use hypervoronoi::{Curvature, ModelError, OutOfRange, RandomDisk, SampleError};
use rayon::prelude::*;

use crate::checked;
use crate::inputs::{KINDS, awkward, ball, seeds};
use crate::oracle::Oracle;

#[test]
fn small_diagrams_agree_with_brute_force() {
    seeds(3 * KINDS).into_par_iter().for_each(|seed| {
        let sites = awkward(seed, [5, 8, 11][(seed / KINDS % 3) as usize]);
        let check = std::panic::catch_unwind(|| Oracle::new(&sites).check(&checked(&sites)));
        assert!(check.is_ok(), "seed {seed}: {sites:?}");
    });
}

#[test]
fn larger_diagrams_pass_their_check_in_any_order() {
    for seed in seeds(KINDS) {
        let mut sites = awkward(seed, 60);
        let forwards = checked(&sites);
        sites.reverse();
        let backwards = checked(&sites);
        let renamed = backwards.delaunay_edges().iter().map(|edge| {
            let [a, b] = edge.map(|site| forwards.representative(59 - site));
            [a.min(b), a.max(b)]
        });
        let mut renamed = Vec::from_iter(renamed);
        renamed.sort_unstable();
        assert_eq!(renamed, forwards.delaunay_edges());
    }
}

#[test]
fn threads_change_nothing() {
    // There are enough sites for two regions, and the second set is made of ties.
    let sphere = |site| Point { r: 3.0, ..site };
    for sites in [ball(6.0, 62_000, 1), ball(1.0, 62_000, 2).into_iter().map(sphere).collect()] {
        let [one, three] =
            [1, 3].map(|threads| Builder::new().threads(threads).build(&*sites).unwrap());
        assert!(one.delaunay_edges() == three.delaunay_edges());
        assert!(one.polyhedra().eq(three.polyhedra()));
        assert_eq!(three.validate(), Ok(()));
    }
}

#[test]
fn extreme_radii_work() {
    for radius in [5e-324, 1e-300, 1e-150, 300.0, 700.0] {
        let diagram = checked(&ball(radius, 25, 2));
        assert!(diagram.vertices().iter().all(|vertex| vertex.r.is_finite()));
        let mut ends = diagram.edges().flat_map(|edge| edge.ends());
        assert!(ends.all(|end| !matches!(end, End::Ideal(end) if end.latitude.is_nan())));
        assert!(diagram.cell_volumes().iter().all(|&volume| volume >= 0.0));
        assert_eq!(diagram.spanning_tree().edges().len(), 24);
    }
}

#[test]
fn the_equator_is_the_plane() {
    let grid = (0..60)
        .map(|k| hypervoronoi::Point::new(f64::from(k / 12), TAU * f64::from(k % 12) / 12.0));
    let disks = [1.0, 9.0, 40.0]
        .map(|radius| RandomDisk::new(radius, 0.7).unwrap().sites(1).take(300).collect());
    for sites in disks.into_iter().chain([Vec::from_iter(grid)]) {
        let space = checked(&Vec::from_iter(sites.iter().map(|&site| Point::from(site))));
        let plane = hypervoronoi::Diagram::new(sites).unwrap();
        assert_eq!(space.delaunay_edges(), plane.delaunay_edges());
        assert_eq!((space.edges().len(), space.vertices().len()), (plane.vertices().len(), 0));
        assert_eq!(space.spanning_tree().edges(), plane.spanning_tree().edges());
    }
}

#[test]
fn few_sites_have_a_diagram() {
    let poles = [Point::new(0.0, 1.0, 1.0), Point::new(-0.0, 2.0, -1.0)];
    for (sites, duplicates) in [(&poles[..0], 0), (&poles[..1], 0), (&poles[..], 1)] {
        let diagram = checked(sites);
        assert_eq!((diagram.duplicate_count(), diagram.faces().len()), (duplicates, 0));
        assert!(diagram.cell_volumes().iter().all(|volume| volume.is_infinite()));
        assert_eq!(diagram.nearest(Point::default(), 5).unwrap().len(), sites.len());
    }
}

#[test]
fn bad_sites_are_named() {
    let refusal = |site| Diagram::new([Point::default(), site]).unwrap_err();
    let at = |cause| Error::InvalidSite { index: 1, cause };
    let steep = FRAC_PI_2.next_up();
    assert_eq!(refusal(Point::new(701.0, 0.0, 0.0)), at(OutOfRange::Radius(701.0)));
    assert_eq!(refusal(Point::new(1.0, 1e5, 0.0)), at(OutOfRange::Angle(1e5)));
    assert_eq!(refusal(Point::new(1.0, 0.0, -steep)), at(OutOfRange::Latitude(-steep)));
    assert!(
        refusal(Point::new(1.0, 0.0, f64::NAN)).to_string().starts_with("site 1: the latitude NaN")
    );
}

#[test]
fn a_quadratic_diagram_is_built_up_to_the_limit() {
    let linked = |count: u32| {
        let share = move |k: u32| f64::from(k) / f64::from(count);
        let ring =
            (0..count).map(|k| Point::new(1.0 + 1e-9 * share(k * k % count), TAU * share(k), 0.0));
        let axis = (0..count).map(|k| Point::new(0.5 * share(k + 1), 0.0, FRAC_PI_2));
        Diagram::new(Vec::from_iter(ring.chain(axis)))
    };
    assert!(linked(200).unwrap().delaunay_edges().len() > 200 * 200);
    assert_eq!(linked(3400).unwrap_err(), Error::TooLarge { limit: 10_217_600 });
}

#[test]
fn models_give_back_their_points() {
    let standard = Curvature::STANDARD;
    for site in ball(4.0, 50, 3) {
        let [time, x, y, z] = site.to_hyperboloid();
        let height = 1.0 / (time - x);
        assert!((site.to_half_space()[2] / height - 1.0).abs() < 1e-12);
        let points = [
            Point::from_poincare(site.to_poincare(), standard),
            Point::from_klein(site.to_klein(), standard),
            Point::from_hyperboloid([time, x, y, z], standard),
            Point::from_half_space(site.to_half_space()),
            Point::from_direction(site.r, [x, y, z]),
            Point::from_poincare(
                site.to_poincare().map(|x| x / 2.0),
                Curvature::new(-4.0).unwrap(),
            ),
            Ok(Point::from_degrees(site.r, site.theta.to_degrees(), site.latitude.to_degrees())),
        ];
        assert!(points.iter().all(|point| point.unwrap().distance(site) < 1e-11), "{site:?}");
    }
    assert_eq!(Point::from_degrees(1.0, 0.0, -90.0).latitude, -FRAC_PI_2);
    assert!(Point::from_degrees(1.0, 0.0, 370.0).check().is_err());
    // The norm of this position rounds to 1.
    let rim = Point::from_poincare([1.0 - f64::EPSILON / 2.0, 1e-8, 1e-8], standard).unwrap();
    assert!((rim.r - (4.0 / (f64::EPSILON - 2e-16)).ln()).abs() < 1e-13);
    assert!(matches!(
        Point::from_klein([0.0, 0.0, 1.0], standard),
        Err(ModelError::OutsideBall { .. })
    ));
    assert_eq!(Point::from_direction(1.0, [0.0; 3]), Err(ModelError::NoDirection));
}

#[test]
fn random_sites_follow_the_volume() {
    let count = 40_000;
    for (radius, alpha) in [(1e-12, 1.0), (1.0, 1.0), (5.0, 0.7), (700.0, 0.01)] {
        let mass =
            |r: f64| if r < 1e-6 { r.powi(3) } else { (2.0 * alpha * r).sinh() - 2.0 * alpha * r };
        let expected = mass(0.8 * radius) / mass(radius) * (1.0 - 0.5f64.sin()) / 2.0 * (4.0 / TAU);
        let counts =
            |site: &Point| site.r < 0.8 * radius && site.latitude > 0.5 && site.theta < 4.0;
        let sites = RandomBall::new(radius, alpha).unwrap().sites(3).take(count);
        let share = sites.filter(counts).count() as f64 / count as f64;
        assert!((share - expected).abs() < 4.0 * (expected / count as f64).sqrt(), "{radius}");
    }
    for (radius, alpha) in [(5e-324, 5e-324), (700.0, f64::MAX), (700.0, 5e-324)] {
        let mut sites = RandomBall::new(radius, alpha).unwrap().sites(1).take(99);
        assert!(sites.all(|site| site.check().is_ok() && site.r <= radius));
    }
    assert_eq!(RandomBall::new(1.0, -1.0), Err(SampleError::Alpha(-1.0)));
}
