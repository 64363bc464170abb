//! The site sets of the benchmarks.

use std::f64::consts::TAU;
use std::fmt;

use hypervoronoi::{Point, RandomDisk};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Family {
    Disk {
        radius: f64,
        alpha: f64,
    },
    /// Radii rise evenly to 20, and each site is 0.1 further round.
    Spiral,
    /// Radii rise evenly to 20 at the angle 1.
    Ray,
    /// Even angles at the radius 20.
    Ring,
    RingAndPole,
    /// As many rings as rays, up to the radius 10.
    Grid,
    /// The same from the radius 15 to 55.
    FarGrid,
    /// Random radii from 690 to 700.
    Far,
    /// Random radii below 1e-200.
    Tiny,
    /// Random radii from 299 to 301, at random angles below 1e-130.
    Narrow,
    /// The radii 1 to 7 at the angles 1 + 2πk.
    Turns,
}

impl Family {
    pub const fn uniform(radius: f64) -> Self {
        Self::Disk { radius, alpha: 1.0 }
    }

    /// The disk in which `count` sites are as sparse as 1M are at R = 26.
    pub fn network(count: usize) -> Self {
        Self::uniform((26.0 + 5.0 * (count as f64 / 1e6).log10()).round())
    }

    pub fn sites(self, count: usize) -> Vec<Point> {
        let (n, side) = (count as f64, (count as f64).sqrt().ceil());
        let each = |site: &dyn Fn(f64) -> (f64, f64)| {
            (0..count).map(|k| site(k as f64)).map(|(r, theta)| Point::new(r, theta)).collect()
        };
        let random = |low: f64, depth: f64, width: f64| {
            // The angles of a random disk serve as random numbers.
            let sites = Self::uniform(1.0).sites(2 * count);
            let site = |[a, b]: &[Point; 2]| {
                Point::new(low + depth * a.theta / TAU, width * b.theta / TAU)
            };
            sites.as_chunks().0.iter().map(site).collect()
        };
        match self {
            Self::Far => random(690.0, 10.0, TAU),
            Self::Tiny => random(0.0, 1e-200, TAU),
            Self::Narrow => random(299.0, 2.0, 1e-130),
            Self::Turns => {
                each(&|k| (1.0 + k % 7.0, 1.0 + TAU * ((k / 7.0).floor() - (n / 14.0).floor())))
            }
            Self::Disk { radius, alpha } => {
                let disk = RandomDisk::new(radius, alpha).expect("the benchmark's disks are valid");
                let mut sites = Vec::with_capacity(count);
                sites.extend(disk.sites(1).take(count));
                sites
            }
            Self::Spiral => each(&|k| (20.0 * (k + 1.0) / n, 0.1 * k % TAU)),
            Self::Ray => each(&|k| (20.0 * (k + 1.0) / n, 1.0)),
            Self::Ring => each(&|k| (20.0, TAU * k / n)),
            Self::RingAndPole => {
                each(&|k| (if k == 0.0 { 0.0 } else { 20.0 }, TAU * k / (n - 1.0)))
            }
            Self::Grid => {
                each(&|k| (10.0 * ((k / side).floor() + 1.0) / side, TAU * (k % side) / side))
            }
            Self::FarGrid => {
                each(&|k| (15.0 + 40.0 * (k / side).floor() / side, TAU * (k % side) / side))
            }
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Disk { radius, alpha: 1.0 } => write!(f, "R = {radius}"),
            Self::Disk { radius, alpha } => write!(f, "R = {radius}, α = {alpha}"),
            Self::Spiral => f.write_str("Spiral"),
            Self::Ray => f.write_str("Ray"),
            Self::Ring => f.write_str("Ring"),
            Self::RingAndPole => f.write_str("Ring and pole"),
            Self::Grid => f.write_str("Polar grid"),
            Self::FarGrid => f.write_str("Far polar grid"),
            Self::Far => f.write_str("r from 690 to 700"),
            Self::Tiny => f.write_str("r below 1e-200"),
            Self::Narrow => f.write_str("r near 300, angles within 1e-130"),
            Self::Turns => f.write_str("7 radii at the angles 1 + 2πk"),
        }
    }
}
