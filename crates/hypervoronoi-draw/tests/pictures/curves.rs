//! Each line is within half a pixel of its true curve, and the other way round.

use hypervoronoi::{Diagram, Point, Segment};
use hypervoronoi_io::picture::{Layer, Picture, View, Xy};

use crate::truth::{self, Curve};
use crate::{VIEWS, along, diagram, distance, options, outlines, place, random};

/// The part of a curve in the frame, in steps of at most a quarter of a pixel.
fn dense(picture: &Picture, view: View, curve: &Curve) -> Vec<Xy> {
    let sample = |parameter: f64| {
        let point = curve.at(parameter);
        (parameter, point.r <= picture.radius, place(picture, view, point))
    };
    let steps = (-Curve::REACH..=Curve::REACH).rev().step_by(4);
    let mut ahead: Vec<_> = steps.map(|step| sample(step.into())).collect();
    let (mut last, mut points) = (ahead.pop().unwrap(), Vec::<Xy>::new());
    while let Some(&next) = ahead.last() {
        let step = distance(next.2, &[last.2]);
        // A hairpin can lie between two places that are close.
        let middle = sample(0.5 * (last.0 + next.0));
        let detour = distance(middle.2, &[last.2, next.2]);
        if step > 0.25 || detour > 0.01 || (next.1 != last.1 && step > 0.01) {
            ahead.push(middle);
            continue;
        }
        if next.1 && points.last().is_none_or(|&kept| distance(next.2, &[kept]) > 0.01) {
            points.push(next.2);
        }
        last = ahead.pop().unwrap();
    }
    points
}

/// Compares the ends of a segment, unless they are ideal, with the true ones.
fn check_ends(segment: Segment, curve: &Curve, scale: f64) {
    let ends = segment.ends.into_iter().zip(curve.ends());
    for (t, end) in ends.filter(|(t, _)| t.is_finite()) {
        let ln_cosh = |x: f64| x.abs() + (0.5 + 0.5 * (-2.0 * x.abs()).exp()).ln();
        let r = if end.r > 40.0 {
            ln_cosh(segment.offset) + ln_cosh(t) + 2f64.ln()
        } else {
            (segment.offset.sinh() * t.cosh()).hypot(t.sinh()).asinh()
        };
        let turn = segment.angle + t.tanh().atan2(segment.offset.sinh()) - end.theta;
        let error = (r - end.r).abs() + 2.0 * (0.5 * turn).sin().abs() * r.min(1.0);
        assert!(error <= 1e-11 * (scale + r).min(1.0), "{segment:?} misses {end:?} by {error}");
    }
}

fn check(diagram: &Diagram, radius: Option<f64>) {
    let mut worst = 0f64;
    for center in [None, Some(1)] {
        let [delaunay, voronoi] = truth::curves(diagram, center);
        let viewpoint = diagram.seen_from(center);
        for (index, &pair) in diagram.delaunay_edges().iter().enumerate() {
            let scale = pair.map(|site| viewpoint.site(site).r).into_iter().fold(0.0, f64::max);
            check_ends(viewpoint.segment(pair), &delaunay[index], scale);
            check_ends(viewpoint.edge(index as u32), &voronoi[index], scale);
        }
        for view in VIEWS {
            let mut options = options(view, &[Layer::Delaunay, Layer::Voronoi]);
            (options.center, options.radius) = (center, radius);
            let picture = Picture::new(diagram, &options).unwrap();
            for (name, curves) in [("delaunay", &delaunay), ("voronoi", &voronoi)] {
                let curves = curves.iter().map(|curve| dense(&picture, view, curve));
                let curves: Vec<_> = curves.filter(|curve| !curve.is_empty()).collect();
                let lines = outlines(&picture, name);
                assert_eq!(lines.len(), curves.len(), "{name} in {view} from {center:?}");
                for (line, curve) in lines.iter().zip(curves) {
                    let there = curve.iter().map(|&at| distance(at, line));
                    let back = along(line).map(|at| distance(at, &curve));
                    worst = there.chain(back).fold(worst, f64::max);
                    assert!(worst < 0.5, "{name} in {view} from {center:?} is off by {worst}");
                }
            }
        }
    }
    println!("at most {worst:.3} pixels off");
}

#[test]
fn random_disks() {
    for (seed, radius) in (0..).zip([1e-9, 3.0, 9.0, 50.0, 700.0]) {
        check(&random(7, radius, seed), None);
    }
}

#[test]
fn a_frame_that_cuts_through_the_sites() {
    check(&random(10, 3.0, 7), Some(1.7));
}

#[test]
fn neighbours_far_out() {
    for rim in [36.0, 50.0, 699.0] {
        let step = 2.0 * f64::exp(-rim);
        let around = [(0.3, -1.0), (0.0, 0.1), (-0.7, 0.9), (0.8, 0.6), (-1.1, -2.0)];
        let sites = around.map(|(r, turn)| (rim + r, turn * step));
        check(&diagram(&[&sites[..], &[(rim, 2.0)]].concat()), None);
    }
}

#[test]
fn sites_an_ulp_apart() {
    let (r, theta) = (1.5f64, 9000f64);
    check(&diagram(&[(r, theta), (r.next_up(), theta), (r, theta.next_up())]), None);
    check(&diagram(&[(29.0, theta), (29.5, theta.next_down()), (28.0, theta.next_up())]), None);
}

#[test]
fn ties() {
    check(&diagram(&[0.0, 1.0, 2.5, 4.0, 5.0].map(|theta| (50.0, theta))), None);
    check(&diagram(&[0.0, 1.0, 700.0, 30.0].map(|r| (r, 1.0))), None);
    check(&diagram(&[(2.0, 0.5), (2.0, -0.5), (1.0, 0.5), (1.0, -0.5), (2.0, -0.5)]), None);
}

#[test]
fn dots_are_at_the_sites_and_vertices() {
    let diagram = random(40, 3.0, 1);
    for view in VIEWS {
        let picture = Picture::new(&diagram, &options(view, &[Layer::Sites, Layer::Vertices]));
        let picture = picture.unwrap();
        for (name, points) in [("sites", diagram.sites()), ("vertices", diagram.vertices())] {
            let points: Vec<&Point> = points.iter().filter(|p| p.r <= picture.radius).collect();
            let dots = outlines(&picture, name);
            assert_eq!(dots.len(), points.len());
            for (dot, &point) in dots.iter().zip(points) {
                assert!(distance(place(&picture, view, point), dot) < 1e-6);
            }
        }
    }
}
