//! Higher orders, farthest sites, hulls and Gabriel graphs.

use hypervoronoi::{Diagram, Point};
use hypervoronoi_io::picture::{Layer, Picture, View, Xy};

use crate::{options, outlines, random};

/// The point at a place of a strip or a native view.
fn point(picture: &Picture, [x, y]: Xy) -> Point {
    if let Some(window) = picture.window {
        let [[left, top], [right, bottom]] = window.corners;
        let on = |[low, high]: [f64; 2], share: f64| low + share * (high - low);
        let r = on(window.radii, (y - top) / (bottom - top));
        return Point::new(
            r.max(0.0),
            window.theta + on(window.angles, (x - left) / (right - left)),
        );
    }
    let (x, y) = (x - picture.middle[0], picture.middle[1] - y);
    Point::new(x.hypot(y) / picture.frame * picture.radius, y.atan2(x))
}

fn distances(diagram: &Diagram, point: Point) -> Vec<f64> {
    diagram.nearest(point, usize::MAX).unwrap().iter().map(|found| found.distance).collect()
}

#[test]
fn borders_run_where_two_sites_tie_for_the_last_place() {
    let diagram = random(25, 2.0, 5);
    for view in [View::Native, View::Strip] {
        let mut options = options(view, &[Layer::Farthest]);
        options.order = Some(3);
        let picture = Picture::new(&diagram, &options).unwrap();
        for (name, rank, least) in [("order", 2, 100), ("farthest", 23, 3)] {
            let lines = outlines(&picture, name);
            assert!(lines.len() >= least, "{view} {name}");
            for &place in lines.iter().flatten() {
                let all = distances(&diagram, point(&picture, place));
                assert!(all[rank + 1] - all[rank] < 1e-6, "{view} {name} {place:?}");
            }
        }
    }
}

#[test]
fn regions_cover_the_frame() {
    let diagram = random(25, 2.0, 5);
    for (order, layers) in [(Some(4), &[][..]), (None, &[Layer::Farthest])] {
        let mut options = options(View::Poincare, layers);
        options.order = order;
        let picture = Picture::new(&diagram, &options).unwrap();
        let area = |line: &Vec<Xy>| {
            let sides = line.iter().zip(line.iter().cycle().skip(1));
            sides.map(|(a, b)| 0.5 * (a[1] * b[0] - a[0] * b[1])).sum::<f64>().abs()
        };
        let covered: f64 = outlines(&picture, "regions").iter().map(area).sum();
        assert!((covered / (std::f64::consts::PI * picture.frame.powi(2)) - 1.0).abs() < 2e-3);
    }
}

#[test]
fn hulls_and_gabriel_graphs_have_a_line_for_each_pair() {
    let diagram = random(25, 2.0, 5);
    let picture =
        Picture::new(&diagram, &options(View::Klein, &[Layer::Hull, Layer::Gabriel])).unwrap();
    assert_eq!(outlines(&picture, "hull").len(), diagram.hull().corners().len());
    assert_eq!(outlines(&picture, "gabriel").len(), diagram.gabriel().len());
}
