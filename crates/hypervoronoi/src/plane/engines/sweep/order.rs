//! The two orders in which the sweep needs the sites: by angle, and by radius.

use std::f64::consts::TAU;
use std::ops::Range;

use crate::Point;
use crate::exact::elementary::whole_turns;
use crate::plane::engines::distinct;
use crate::plane::mesh::Duplicates;
use crate::plane::predicates::{compare, compare_angles};
use crate::support::{memory, sort};

/// The distinct sites, numbered by angle.
pub(super) struct Order {
    pub sites: Vec<Point>,
    /// The input index of each.
    pub inputs: Vec<u32>,
    pub duplicates: Duplicates,
    /// The site events: all sites by radius, and those of equal radius by angle.
    pub by_radius: Vec<u32>,
}

/// The indices `0..count` with their values, sorted by value and then by index.
fn ranked(
    count: usize,
    value: impl Fn(usize) -> f64 + Sync,
    key: impl Fn(f64) -> f64 + Sync,
) -> Vec<(f64, u32)> {
    sort::sorted(
        count,
        |range: Range<usize>, items| items.extend(range.map(|index| (value(index), index as u32))),
        |item| key(item.0),
        |a, b| compare(a.0, b.0).then(a.1.cmp(&b.1)),
    )
}

impl Order {
    pub fn new(input: &[Point]) -> Self {
        let site = |index: u32| match input[index as usize] {
            site if site.r == 0.0 => Point::default(),
            site => site,
        };
        let angle = |index| whole_turns(site(index as u32).theta).1;
        let mut by_angle = ranked(input.len(), angle, |angle| angle / TAU);
        let duplicates = distinct::sort_and_merge(
            &mut by_angle,
            input,
            |item| item.1,
            |a, b| b.0 - a.0 < 1e-14,
            |a, b| {
                let (a, b) = (site(a.1), site(b.1));
                compare_angles(a.theta, b.theta).then(compare(a.r, b.r))
            },
        );
        let inputs: Vec<u32> = by_angle.iter().map(|item| item.1).collect();
        drop(by_angle);
        let mut sites = memory::with_capacity(inputs.len());
        sites.extend(inputs.iter().map(|&index| site(index)));

        // Most sites of a disk lie near its rim, which this key spreads out.
        let rim = sites.iter().map(|site| site.r).fold(0.0, f64::max);
        let by_radius = ranked(sites.len(), |index| sites[index].r, |r| 1.0 / (1.0 + (rim - r)));
        let by_radius = by_radius.iter().map(|item| item.1).collect();
        Self { sites, inputs, duplicates, by_radius }
    }
}
