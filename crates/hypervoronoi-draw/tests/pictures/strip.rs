//! The strip, against distances from the library.

use hypervoronoi::{Diagram, Point};
use hypervoronoi_io::Texts;
use hypervoronoi_io::picture::{ColorScale, Coloring, Layer, Options, Picture, View, Xy};

use crate::areas::{polygons, samples, winding};
use crate::{along, diagram, distance, options, outlines, random};

/// A diagram in a strip, whose sites are turned so that doubles can name each of its pixels.
struct Shown {
    picture: Picture,
    sites: Vec<Point>,
}

impl Shown {
    fn new(diagram: &Diagram, options: &Options) -> Self {
        let picture = Picture::new(diagram, options).unwrap();
        let theta = picture.window.unwrap().theta;
        let sites = diagram.sites().iter().map(|site| Point::new(site.r, site.theta - theta));
        Self { sites: sites.collect(), picture }
    }

    fn point(&self, at: Xy) -> Point {
        let window = self.picture.window.unwrap();
        let [from, to] = window.corners;
        let read = |k: usize, [low, high]: [f64; 2]| {
            low + (at[k] - from[k]) / (to[k] - from[k]) * (high - low)
        };
        Point::new(read(1, window.radii).clamp(0.0, 700.0), read(0, window.angles))
    }

    /// The distance to the nearest site.
    fn nearest(&self, at: Xy) -> f64 {
        self.sites.iter().map(|site| site.distance(self.point(at))).fold(f64::INFINITY, f64::min)
    }

    fn probes(&self) -> impl Iterator<Item = Xy> {
        let [from, to] = self.picture.window.unwrap().corners;
        let spread = move |k: u32, axis: usize| {
            from[axis] + (f64::from(k) * [0.7549, 0.5698][axis]).fract() * (to[axis] - from[axis])
        };
        (1..150).map(move |k| [spread(k, 0), spread(k, 1)]).filter(|&at| self.point(at).r < 700.0)
    }
}

fn strip<'a>(layers: &[Layer], focus: Option<u32>) -> Options<'a> {
    let mut options = options(View::Strip, layers);
    (options.size, options.focus) = (300, focus);
    options
}

/// Fingers far out: on one ray, an ulp apart, and on both sides of the seam.
fn fingers() -> [Diagram; 3] {
    [
        diagram(&[(20.0, 3.0), (36.0, 5.67804), (54.2, 5.67804)]),
        diagram(&[(30.0, 1.0), (50.0, 2f64.next_down()), (50.0, 2.0), (50.5, 2f64.next_up())]),
        diagram(&[(22.0, 0.1), (36.0, 1e-4), (37.0, 6.2829), (39.0, -1e-4)]),
    ]
}

#[test]
fn each_point_lies_in_the_cell_of_its_nearest_site() {
    for diagram in samples().into_iter().chain(fingers()) {
        let rows: Texts = (0..diagram.sites().len()).map(|row| row.to_string()).collect();
        let last = diagram.sites().len() as u32 - 1;
        let mut whole = strip(&[Layer::Cells], None);
        whole.coloring = Some(Coloring::new("row", &rows, ColorScale::Auto));
        let focused = Picture::new(&diagram, &strip(&[], Some(last))).unwrap().window.unwrap();
        let mut narrow = whole.clone();
        (narrow.center, narrow.span) = (Some(last), Some(focused.angles[1] - focused.angles[0]));
        for options in [whole, narrow] {
            let shown = Shown::new(&diagram, &options);
            let cells = polygons(&shown.picture, "cells");
            let swatches = polygons(&shown.picture, "legend-colors");
            for at in shown.probes() {
                let holding =
                    cells.iter().map(|cell| Some((cell.color, winding(&cell.points, at)?)));
                let Some(mut holding) = holding.collect::<Option<Vec<_>>>() else { continue };
                holding.retain(|&(_, turns)| turns != 0);
                let [(color, 1)] = holding[..] else { panic!("{holding:?} at {at:?}") };
                let site = swatches.iter().position(|swatch| swatch.color == color).unwrap();
                let excess = shown.sites[site].distance(shown.point(at)) / shown.nearest(at) - 1.0;
                assert!(excess < 1e-12, "{at:?} {:?} {options:?}", diagram.sites());
            }
        }
    }
}

#[test]
fn borders_run_along_the_cells_and_all_round_a_focus() {
    let disks = [(8, 3.0), (8, 50.0), (5, 690.0)].map(|(count, radius)| random(count, radius, 4));
    for diagram in disks.into_iter().chain(fingers()) {
        for focus in [None, Some(1), Some(2)] {
            let picture =
                Picture::new(&diagram, &strip(&[Layer::Cells, Layer::Voronoi], focus)).unwrap();
            let closed = |cell: &Vec<Xy>| [&cell[..], &cell[..1]].concat();
            let cells = Vec::from_iter(outlines(&picture, "cells").iter().map(closed));
            let gap = |at: Xy, lines: &[Vec<Xy>]| {
                lines.iter().map(|line| distance(at, line)).fold(f64::INFINITY, f64::min)
            };
            for at in outlines(&picture, "voronoi").iter().flat_map(|line| along(line)) {
                assert!(gap(at, &cells) < 0.5, "{at:?} {focus:?} {:?}", diagram.sites());
            }
            assert_eq!(outlines(&picture, "focus").is_empty(), focus.is_none());
        }
    }
}

#[test]
fn a_link_is_the_shortest_way_also_across_the_seam() {
    for (sites, focus) in
        [([(2.0, 0.5), (3.0, 5.5)], None), ([(36.0, 1.0), (55.0, 1.0 + 1e-9)], Some(0))]
    {
        let mut options = strip(&[Layer::Sites], None);
        options.links = Some(&[[0, 1]]);
        (options.center, options.span) = (focus, focus.and(Some(3e-9)));
        let shown = Shown::new(&diagram(&sites), &options);
        let (lines, [a, b]) = (outlines(&shown.picture, "links"), [0, 1].map(|k| shown.sites[k]));
        for dot in outlines(&shown.picture, "sites") {
            assert!(lines.iter().any(|line| distance(dot[0], line) < 0.01));
        }
        // Far down, a pixel's rounding is a long way.
        let corners =
            lines.iter().flatten().map(|&at| shown.point(at)).filter(|point| point.r < 30.0);
        let detours = Vec::from_iter(
            corners.map(|point| a.distance(point) + point.distance(b) - a.distance(b)),
        );
        assert!(detours.len() > 10 && detours.iter().all(|&detour| detour < 1e-6), "{detours:?}");
    }
}

#[test]
fn the_beach_curve_bounds_what_is_finished() {
    for (radius, rho) in [(3.0, 2.9), (40.0, 41.0)] {
        let mut options = strip(&[], None);
        options.sweep_radius = Some(rho);
        let shown = Shown::new(&random(12, radius, 2), &options);
        let areas = ["finished", "pending", "unseen"].map(|name| outlines(&shown.picture, name));
        for at in shown.probes() {
            let r = shown.point(at).r;
            let state = usize::from(r + shown.nearest(at) > rho) + usize::from(r > rho);
            for (index, area) in areas.iter().enumerate() {
                let expected = i32::from(index == state);
                assert_eq!(winding(&area[0], at).unwrap_or(expected), expected, "{at:?}");
            }
        }
    }
}
