//! Filled areas hold the points that belong to them.

use std::f64::consts::TAU;

use hypervoronoi::{Diagram, Point};
use hypervoronoi_io::Texts;
use hypervoronoi_io::picture::{ColorScale, Coloring, Layer, Picture, Polygon, Shapes, View, Xy};

use crate::{VIEWS, along, diagram, distance, options, outlines, random, shown};

/// The point that appears at a place.
fn point(picture: &Picture, view: View, at: Xy) -> Point {
    let (x, y) = (at[0] - picture.middle[0], picture.middle[1] - at[1]);
    let length = x.hypot(y) / picture.frame * shown(view, picture.radius);
    let r = match view {
        View::Poincare => 2.0 * length.atanh(),
        View::Klein => length.atanh(),
        _ => length,
    };
    Point::new(r, y.atan2(x))
}

/// Places all over the frame, with their points.
fn probes(picture: &Picture, view: View) -> impl Iterator<Item = (Xy, Point)> {
    let spiral = (1..400).map(move |k| {
        let (length, turn) = (picture.frame * f64::from(k) / 400.0, 2.4 * f64::from(k));
        [picture.middle[0] + length * turn.cos(), picture.middle[1] + length * turn.sin()]
    });
    spiral.map(move |at| (at, point(picture, view, at))).filter(|(_, point)| point.r <= 700.0)
}

/// How often a polygon winds around a place, unless that is within half a pixel of its outline.
pub fn winding(polygon: &[Xy], [x, y]: Xy) -> Option<i32> {
    let closed = [polygon, &polygon[..1]].concat();
    let crossing = |piece: &[Xy]| {
        let [[ax, ay], [bx, by]] = [piece[0], piece[1]];
        let is_right = ax + (y - ay) / (by - ay) * (bx - ax) > x;
        i32::from(is_right) * (i32::from(ay > y) - i32::from(by > y))
    };
    (distance([x, y], &closed) > 0.5).then(|| closed.windows(2).map(crossing).sum())
}

fn nearest(diagram: &Diagram, point: Point) -> (usize, f64) {
    let distances = diagram.sites().iter().map(|site| site.distance(point)).enumerate();
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

pub fn polygons<'a>(picture: &'a Picture, name: &str) -> &'a [Polygon] {
    match &picture.groups.iter().find(|group| group.name == name).unwrap().shapes {
        Shapes::Polygons(polygons) => polygons,
        other => panic!("{name} is {other:?}"),
    }
}

/// Diagrams of at most eight sites.
pub fn samples() -> Vec<Diagram> {
    let mut samples = vec![
        diagram(&[(0.0, 0.0)]),
        diagram(&[(3.0, 1.0)]),
        diagram(&[(1.0, 0.0), (1.0, 3.0)]),
        diagram(&[(0.0, 0.0), (100.0, 1.0)]),
        diagram(&[(1.0, 2.0), (90.0, 1.0), (90.0, 1.0 + 1e-12), (91.0, 1.0 - 1e-9)]),
        // The middle cell reaches infinity in three places.
        diagram(&[(0.0, 0.0), (4.0, 0.0), (4.0, 2.0), (4.0, 4.0)]),
        diagram(&[0.0, 1.0, 2.5, 4.0, 5.0].map(|theta| (2.0, theta))),
        diagram(&[0.0, 0.1, 0.2].map(|theta| (40.0, theta))),
        diagram(&[0.5, 1.0, 2.0, 2.0, 4.0].map(|r| (r, 1.0))),
        diagram(&[100.0, 150.0, 400.0, 410.0].map(|r| (r, 1.0))),
        diagram(&[(1e-8, 0.0), (1.0, 0.0), (1.0, 2.0), (1.0, 4.0)]),
    ];
    let radii = [1e-9, 0.5, 2.0, 2.0, 4.0, 4.0, 9.0, 50.0, 600.0];
    samples.extend((0..).zip(radii).map(|(seed, radius)| random(8, radius, seed)));
    samples
}

fn rim(diagram: &Diagram) -> f64 {
    diagram.sites().iter().map(|site| site.r).fold(1e-10, f64::max)
}

#[test]
fn each_point_has_the_colour_of_its_nearest_site() {
    for diagram in samples() {
        let rows: Texts = (0..diagram.sites().len()).map(|row| row.to_string()).collect();
        let radii = [None, Some(0.6 * rim(&diagram)), Some(1e-3 * rim(&diagram))];
        for (view, radius) in VIEWS.into_iter().flat_map(|view| radii.map(|radius| (view, radius)))
        {
            let mut options = options(view, &[Layer::Cells]);
            options.coloring = Some(Coloring::new("row", &rows, ColorScale::Auto));
            options.radius = radius;
            let picture = Picture::new(&diagram, &options).unwrap();
            let (cells, swatches) =
                (polygons(&picture, "cells"), polygons(&picture, "legend-colors"));
            for (at, point) in probes(&picture, view) {
                let color = swatches[nearest(&diagram, point).0].color;
                assert!(cells.iter().any(|cell| cell.color == color));
                for cell in cells {
                    let expected = i32::from(cell.color == color);
                    let found = winding(&cell.points, at).unwrap_or(expected);
                    assert_eq!(found, expected, "{:?} {options:?}", diagram.sites());
                }
            }
        }
    }
}

#[test]
fn the_beach_curve_bounds_what_is_finished() {
    for diagram in samples() {
        let (last, rim) = (diagram.sites().last().unwrap().r, rim(&diagram));
        let moments = [0.0, last, last * (1.0 + 1e-7), 0.8 * rim, 1.01 * rim, 2.0 * rim];
        for (rho, view) in moments.into_iter().zip(VIEWS.into_iter().cycle()) {
            for (view, radius) in [(View::Native, None), (view, Some(0.6 * rim))] {
                let mut options = options(view, &[]);
                (options.sweep_radius, options.radius) = (Some(rho), radius);
                let picture = Picture::new(&diagram, &options).unwrap();
                let areas = ["finished", "pending", "unseen"].map(|name| outlines(&picture, name));
                for (at, point) in probes(&picture, view) {
                    let sum = point.r + nearest(&diagram, point).1;
                    let state = usize::from(sum > rho) + usize::from(point.r > rho);
                    for (index, area) in areas.iter().enumerate() {
                        let expected = i32::from(index == state);
                        let found = area.first().map_or(Some(0), |area| winding(area, at));
                        assert_eq!(
                            found.unwrap_or(expected),
                            expected,
                            "{:?} {options:?}",
                            diagram.sites()
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_beach_curve_is_closed_and_goes_round_once() {
    for seed in 0..150 {
        let radius = [1e-20, 1.0, 6.0, 30.0, 100.0, 690.0][seed % 6];
        let mut sites = random(25, radius, seed as u64).sites().to_vec();
        if seed % 5 < 2 {
            // Rays and rings.
            sites.iter_mut().for_each(|site| site.theta = site.theta.round());
            sites
                .iter_mut()
                .for_each(|site| site.r = (20.0 * site.r / radius).round() * radius / 20.0);
        }
        let diagram = Diagram::new(sites).unwrap();
        for (center, share) in [(None, 0.93), (None, 1.01), (None, 1.6), (Some(0), 1.9)] {
            let mut options = options(View::Native, &[]);
            (options.center, options.sweep_radius) = (center, Some(share * radius));
            let picture = Picture::new(&diagram, &options).unwrap();
            let arcs = outlines(&picture, "beach");
            for arc in &arcs {
                let gaps = arcs.iter().map(|next| distance(next[0], &arc[arc.len() - 1..]));
                assert!(gaps.fold(f64::INFINITY, f64::min) < 0.25, "seed {seed}, {options:?}");
            }
            for area in outlines(&picture, "finished") {
                let turns = winding(&area, picture.middle).unwrap_or(1);
                assert_eq!(turns, 1, "seed {seed}, {options:?}");
            }
        }
    }
}

#[test]
fn ellipses_and_finished_edges_are_true_to_half_a_pixel() {
    let (diagram, rho) = (random(12, 3.0, 2), 2.9);
    for view in VIEWS {
        let mut options = options(view, &[Layer::Voronoi]);
        options.sweep_radius = Some(rho);
        let picture = Picture::new(&diagram, &options).unwrap();
        let sums = |[x, y]: Xy, sum: &dyn Fn(Point) -> f64| {
            let turns = (0..16).map(|k| f64::from(k) * TAU / 16.0);
            let around = turns.map(|turn| [x + 0.5 * turn.cos(), y + 0.5 * turn.sin()]);
            let sums: Vec<_> = around.map(|at| sum(point(&picture, view, at))).collect();
            [sums.iter().any(|&sum| sum < rho), sums.iter().any(|&sum| sum > rho)]
        };
        let reached: Vec<_> = diagram.sites().iter().filter(|site| site.r <= rho).collect();
        let ellipses = outlines(&picture, "ellipses");
        assert_eq!(ellipses.len(), reached.len());
        for (ellipse, site) in ellipses.iter().zip(reached) {
            assert!(along(ellipse).all(|at| sums(at, &|p| p.r + site.distance(p)) == [true; 2]));
        }
        let least = |point: Point| point.r + nearest(&diagram, point).1;
        let (beach, edges) = (outlines(&picture, "beach"), outlines(&picture, "voronoi"));
        assert!(beach.len() > 2);
        for arc in &beach {
            assert!(along(arc).all(|at| sums(at, &least) == [true; 2]));
            assert!(edges.iter().any(|edge| distance(arc[0], edge) < 0.01), "no edge is traced");
        }
        assert!(edges.iter().flatten().all(|&at| sums(at, &least)[0]));
    }
}

#[test]
fn no_sites_give_an_empty_frame() {
    for view in VIEWS {
        // No order is below the number of sites.
        let names = Layer::NAMES.iter().filter(|&&name| name != "order");
        let layers: Vec<_> = names.map(|name| name.parse().unwrap()).collect();
        let mut options = options(view, &layers);
        options.links = Some(&[]);
        let picture = Picture::new(&diagram(&[]), &options).unwrap();
        assert_eq!(Vec::from_iter(picture.groups.iter().map(|group| group.name)), ["frame"]);
    }
}
