use std::f64::consts::{PI, TAU};

use hypervoronoi::{Cell, Diagram, Point, QueryError, Side};

use crate::assert_close;
use crate::inputs::{disk, known_cases, point_sets, ring};
use crate::oracle::Oracle;

fn disk_area(radius: f64) -> f64 {
    2.0 * TAU * (radius / 2.0).sinh().powi(2)
}

fn check(sites: &[Point], radii: &[f64]) {
    let (diagram, oracle) = (Diagram::new(sites).unwrap(), Oracle::new(sites));
    for &radius in radii.iter().filter(|&&radius| radius > 0.0 && radius <= 700.0) {
        for (cell, size) in diagram.cells().zip(diagram.cell_sizes(Some(radius)).unwrap()) {
            let [area, perimeter] = oracle.size(cell.site() as usize, radius);
            assert_close(size.area, area, 1e-9, (cell.site(), radius, sites));
            assert_close(size.perimeter, perimeter, 1e-9, (cell.site(), radius, sites));
        }
    }
}

#[test]
fn sizes_equal_those_with_many_digits() {
    let is_quick = |sites: &Vec<Point>| sites.iter().all(|site| site.r == 0.0 || site.r > 1e-100);
    for sites in point_sets(20, 7).filter(is_quick) {
        // A disk that ends at a rounded vertex cuts slivers.
        let vertex = Diagram::new(&sites[..]).unwrap().vertices().first().map(|vertex| vertex.r);
        let vertex = vertex.filter(|&r| r < 2.0 * sites[0].r).unwrap_or(0.75 * sites[1].r);
        check(&sites, &[sites[0].r, vertex]);
    }
}

#[test]
fn slivers_and_tangents() {
    let sites = [1.0, 3.0, 4.0].map(|r| Point::new(r, 1.0));
    check(&sites, &[1.0, 2.0f64.next_down(), 2.0, 2.0f64.next_up(), 3.5f64.next_up()]);
    let diagram = Diagram::new(sites).unwrap();
    let whole = Side::Arc { start: Point::new(2.0, 0.0), sweep: TAU };
    assert_eq!([0, 1].map(|site| diagram.cell(site).outline(2.0).unwrap()), [vec![whole], vec![]]);
}

/// The pole is inside a cell, on an edge, and at a vertex with sharp and blunt corners.
#[test]
fn cells_that_share_the_pole() {
    for angles in [&[1.0][..], &[1.0, 1.5], &[1.0, 1.5, 2.0], &[0.0, 2.0, -2.0, 10.0]] {
        let inner = angles.iter().map(|&theta| Point::new(2.0, theta));
        check(&Vec::from_iter(inner.chain([Point::new(2.5, 4.0)])), &[0.1, 3.0]);
    }
}

#[test]
fn clipped_areas_add_up_to_the_disk() {
    let made = point_sets(40, 60).map(|sites| (format!("{sites:?}"), sites));
    for (name, sites) in made.chain(known_cases()) {
        let rim = sites.iter().map(|site| site.r).fold(1e-30, f64::max);
        let diagram = Diagram::new(sites).unwrap();
        for radius in [0.6 * rim, rim, (1.5 * rim).min(700.0)] {
            let sizes = diagram.cell_sizes(Some(radius)).unwrap();
            let total = sizes.iter().map(|size| size.area).sum();
            assert_close(total, disk_area(radius), 1e-9, (radius, &name));
        }
    }
}

#[test]
fn whole_cells_are_clipped_cells_that_fit() {
    let mut bounded = 0;
    for sites in point_sets(40, 40) {
        let diagram = Diagram::new(&sites[..]).unwrap();
        let fits = diagram.vertices().iter().all(|vertex| vertex.r < 700.0);
        for (cell, size) in diagram.cells().zip(diagram.cell_sizes(None).unwrap()) {
            assert_eq!([size.area, size.perimeter].map(f64::is_finite), [cell.is_bounded(); 2]);
            if cell.is_bounded() && fits {
                assert_eq!(cell.size(Some(700.0)), Ok(size));
                bounded += 1;
            }
        }
    }
    assert!(bounded > 200);
}

/// The centres of the {7,3} tiling within `radius`, by turning neighbours about each other in the
/// Poincaré disk.
fn heptagon_centres(radius: f64) -> Vec<Point> {
    type Complex = [f64; 2];
    let times = |[a, b]: Complex, [c, d]: Complex| [a * c - b * d, a * d + b * c];
    let shift = |z: Complex, by: Complex| {
        let [x, y] = times([by[0], -by[1]], z);
        let norm = (1.0 + x).powi(2) + y * y;
        times([z[0] + by[0], z[1] + by[1]], [(1.0 + x) / norm, -y / norm])
    };
    let polar = |[x, y]: Complex| Point::new(2.0 * x.hypot(y).atanh(), y.atan2(x));
    let inradius = (0.5 / (PI / 7.0).sin()).acosh();
    let (mut centres, mut pending) = (Vec::new(), vec![([0.0; 2], [inradius.tanh(), 0.0])]);
    let mut next = 0;
    while let Some(&(centre, neighbor)) = pending.get(next) {
        next += 1;
        let site = polar(centre);
        if site.r < radius && centres.iter().all(|&other| site.distance(other) > 0.1) {
            centres.push(site);
            let seen = shift(neighbor, centre.map(|x| -x));
            let turns = (0..7).map(|k| (f64::from(k) * TAU / 7.0).sin_cos());
            pending
                .extend(turns.map(|(sin, cos)| (shift(times(seen, [cos, sin]), centre), centre)));
        }
    }
    centres
}

#[test]
fn heptagons_have_a_third_of_pi() {
    let diagram = Diagram::new(heptagon_centres(5.0)).unwrap();
    let side = 2.0 * ((PI / 7.0).cos() / (PI / 3.0).sin()).acosh();
    let inner =
        Vec::from_iter(diagram.cells().filter(|c| diagram.sites()[c.site() as usize].r < 3.8));
    assert!(inner.len() > 100);
    for cell in inner {
        let size = cell.size(None).unwrap();
        assert_close(size.area, PI / 3.0, 1e-9, cell);
        assert_close(size.perimeter, 7.0 * side, 1e-9, cell);
    }
}

/// The tolerances are four standard errors of independent cells. Neighbours are correlated, but
/// the mean over a region varies no more than its count of sites does.
#[test]
fn poisson_cells_have_their_known_means() {
    for (intensity, radius, margin) in [(0.5, 10.0, 3.5), (20.0, 6.0, 1.0)] {
        let count = (intensity * disk_area(radius)) as usize;
        let diagram = Diagram::new(disk(radius, 1.0, count, 5)).unwrap();
        let is_inner = |cell: &Cell| diagram.sites()[cell.site() as usize].r < radius - margin;
        let inner = Vec::from_iter(diagram.cells().filter(is_inner));
        let mean = |of: fn(&Cell) -> f64| inner.iter().map(of).sum::<f64>() / inner.len() as f64;
        let tolerance = 4.0 / (inner.len() as f64).sqrt();
        assert_close(
            mean(|cell| cell.size(None).unwrap().area),
            1.0 / intensity,
            tolerance,
            radius,
        );
        let vertices = 6.0 + 3.0 / (PI * intensity);
        assert_close(mean(|cell| cell.edges().count() as f64), vertices, tolerance / 4.0, radius);
    }
}

/// Whether the last point is to the left of the line through the others, in the Klein disk.
fn is_to_the_left(points: [Point; 3]) -> bool {
    let [a, b, c] = points.map(|p| [p.r.tanh() * p.theta.cos(), p.r.tanh() * p.theta.sin()]);
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
}

#[test]
fn outlines_close_and_have_the_perimeter() {
    let grid = [ring(1.0, 8), ring(3.0, 8)].concat();
    for sites in [disk(2.0, 1.0, 200, 1), disk(6.0, 0.6, 200, 2), grid, ring(1.0, 2), ring(1.0, 1)]
    {
        let diagram = Diagram::new(&sites[..]).unwrap();
        for radius in [0.05, 1.5, 2.0, 9.0] {
            let mut turn = 0.0;
            for cell in diagram.cells() {
                let (sides, site) = (cell.outline(radius).unwrap(), sites[cell.site() as usize]);
                let mut perimeter = 0.0;
                for (&side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
                    perimeter += match side {
                        Side::Edge { start, neighbor } => {
                            let other = sites[neighbor as usize];
                            for end in [start, next.start()] {
                                assert!(end.r <= radius);
                                assert_close(end.distance(site), end.distance(other), 1e-8, cell);
                            }
                            assert!(is_to_the_left([start, next.start(), site]));
                            start.distance(next.start())
                        }
                        Side::Arc { start, sweep } => {
                            let miss = start.theta + sweep - next.start().theta;
                            assert!(start.r == radius && (miss / 2.0).sin().abs() < 1e-11);
                            turn += sweep;
                            sweep * radius.sinh()
                        }
                    };
                }
                assert_close(perimeter, cell.size(Some(radius)).unwrap().perimeter, 1e-8, cell);
            }
            assert_close(turn, TAU, 1e-10, radius);
        }
    }
}

#[test]
fn the_arcs_of_awkward_sites_make_one_turn() {
    for sites in point_sets(40, 20) {
        let (diagram, radius) = (Diagram::new(&sites[..]).unwrap(), sites[0].r.max(1e-12));
        let sweep = |side| if let Side::Arc { sweep, .. } = side { sweep } else { 0.0 };
        let sides = diagram.cells().flat_map(|cell| cell.outline(radius).unwrap());
        assert_close(sides.map(sweep).sum(), TAU, 1e-10, &sites);
    }
}

#[test]
fn a_bad_clip_radius_is_refused() {
    let diagram = Diagram::new(ring(1.0, 3)).unwrap();
    for radius in [0.0, -1.0, 700.5, f64::INFINITY] {
        assert_eq!(diagram.cell_sizes(Some(radius)), Err(QueryError::InvalidClip(radius)));
    }
    assert!(
        diagram.cell(0).outline(f64::NAN).is_err() && diagram.cell(0).size(Some(-0.0)).is_err()
    );
}
