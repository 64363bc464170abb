//! From the plane to pixels, and from curves to polylines.

use std::f64::consts::TAU;

use hypervoronoi::{Point, Segment};

use crate::{View, Xy, line};

/// How far a probe may lie from its chord, in pixels.
///
/// A probe is in the middle third of its piece. If the piece bends one way, its distance from the
/// chord is concave, and so nowhere more than three times that of the probe.
const TOLERANCE: f64 = 0.1;

/// Beyond this position on a line, doubles do not tell its points from the rim of a whole disk.
const RIM: f64 = 40.0;

/// A view in a circular frame.
#[derive(Clone, Copy, Debug)]
pub struct Canvas {
    pub view: View,
    /// The hyperbolic radius of the frame. It may be infinite unless the view is native.
    pub radius: f64,
    pub middle: Xy,
    /// The radius of the frame in pixels.
    pub frame: f64,
}

/// A point of a curve.
#[derive(Clone, Copy)]
struct Sample {
    parameter: f64,
    theta: f64,
    at: Xy,
}

impl Canvas {
    /// How far from the middle to the frame a radius appears. What is beyond lands on the frame.
    pub fn share(&self, r: f64) -> f64 {
        let shown = |r: f64| match self.view {
            View::Native => r,
            View::Poincare => (0.5 * r).tanh(),
            View::Klein => r.tanh(),
        };
        (shown(r) / shown(self.radius)).min(1.0)
    }

    pub fn place(&self, point: Point) -> Xy {
        let (length, (sin, cos)) = (self.frame * self.share(point.r), point.theta.sin_cos());
        [self.middle[0] + length * cos, self.middle[1] - length * sin]
    }

    /// The part of a segment that is in the frame, with finite ends.
    pub fn clip(&self, segment: Segment) -> Option<Segment> {
        let mut part = line::within(segment, self.radius)?;
        if self.radius.is_infinite() {
            part.ends = part.ends.map(|end| end.clamp(-RIM, RIM));
        }
        Some(part)
    }

    /// The polyline of a segment that [`Self::clip`] gave.
    pub fn segment(&self, segment: &Segment) -> Vec<Xy> {
        let [start, end] = segment.ends;
        let stops: &[f64] =
            if start < 0.0 && end > 0.0 { &[start, 0.0, end] } else { &[start, end] };
        self.trace(|position| line::point(segment, position), stops)
    }

    /// The polyline of a circle around the middle, from the angle `start` on by `span`.
    pub fn arc(&self, r: f64, start: f64, span: f64) -> Vec<Xy> {
        // A chord over the angle x lies at most x²/8 of the radius from its arc.
        let step = (8.0 * TOLERANCE / (self.frame * self.share(r))).sqrt();
        let steps = (span / step).ceil().max(1.0);
        let corner = |k| self.place(Point::new(r, start + span * f64::from(k) / steps));
        (0..=steps as u32).map(corner).collect()
    }

    pub fn circle(&self, r: f64) -> Vec<Xy> {
        self.arc(r, 0.0, TAU)
    }

    /// The polyline of a curve whose radius and angle are monotone between any two `stops`.
    pub fn trace(&self, curve: impl Fn(f64) -> Point, stops: &[f64]) -> Vec<Xy> {
        let sample = |parameter| {
            let point = curve(parameter);
            Sample { parameter, theta: point.theta, at: self.place(point) }
        };
        let mut last = sample(stops[0]);
        let mut points = vec![last.at];
        let mut ahead: Vec<_> = stops[1..].iter().rev().map(|&stop| sample(stop)).collect();
        while let Some(&next) = ahead.last() {
            match self.bend(&sample, last, next) {
                Some(probe) => ahead.push(probe),
                None => {
                    points.push(next.at);
                    last = next;
                    ahead.pop();
                }
            }
        }
        points
    }

    /// A point of the curve between two others, if their chord does not stand for the curve.
    fn bend(&self, sample: &impl Fn(f64) -> Sample, from: Sample, to: Sample) -> Option<Sample> {
        let chord = distance(from.at, to.at);
        if chord <= TOLERANCE || (to.theta - from.theta).abs() * self.frame <= TOLERANCE {
            return None;
        }
        // The middle of the parameters can be at the very end of the piece, so search on.
        let (mut low, mut high) = (from.parameter, to.parameter);
        let probe = loop {
            let probe = sample(0.5 * (low + high));
            let (behind, ahead) = (distance(from.at, probe.at), distance(probe.at, to.at));
            if !(low < probe.parameter && probe.parameter < high) {
                return None;
            } else if behind > 2.0 * ahead {
                high = probe.parameter;
            } else if ahead > 2.0 * behind {
                low = probe.parameter;
            } else {
                break probe;
            }
        };
        let [[ax, ay], [bx, by], [x, y]] = [from.at, to.at, probe.at];
        let area = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
        (area.abs() > TOLERANCE * chord).then_some(probe)
    }
}

pub fn distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}
