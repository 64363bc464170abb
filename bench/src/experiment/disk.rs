//! The instances.

use std::f64::consts::{E, TAU};

use hypervoronoi::{Point, RandomDisk};
use pxfm::{f_acosh, f_cosh, f_log};

/// The number of sites at R = 20 and beyond.
const MOST_SITES: usize = 100_000;

/// The instances of one radius.
#[derive(Clone, Copy)]
pub struct Disk {
    pub radius: f64,
    pub sites: usize,
    pub samples: usize,
    first_seed: u64,
}

impl Disk {
    /// The paper's ten disks, and five larger ones.
    pub fn all() -> impl Iterator<Item = Self> {
        let c = f_acosh(1.0 + MOST_SITES as f64 / TAU) / 20.0;
        let growing = (1..10).map(move |k| {
            let radius = 20.0 * f_log(1.0 + f64::from(k) * (E - 1.0) / 10.0);
            (radius, (TAU * (f_cosh(c * radius) - 1.0)) as usize, 100)
        });
        let beyond = [25.0, 30.0, 40.0, 60.0, 100.0].map(|radius| (radius, MOST_SITES, 10));
        let disks = growing.chain([(20.0, MOST_SITES, 100)]).chain(beyond).zip(1..);
        disks.map(|((radius, sites, samples), k)| Self {
            radius,
            sites,
            samples,
            first_seed: 1000 * k,
        })
    }

    pub fn seed(self, sample: usize) -> u64 {
        self.first_seed + sample as u64
    }

    pub fn sample(self, sample: usize) -> Vec<Point> {
        let disk = RandomDisk::new(self.radius, 1.0).expect("the radius is in range");
        disk.sites(self.seed(sample)).take(self.sites).collect()
    }
}

#[test]
fn the_disks_are_those_of_the_paper() {
    let names: Vec<_> = Disk::all().map(|it| format!("{} at {:.3}", it.sites, it.radius)).collect();
    assert_eq!([&names[0], &names[2]], ["10 at 3.171", "227 at 8.315"]);
    assert!(names[3].ends_with("10.463"));
    assert_eq!(Disk::all().map(|disk| disk.samples).sum::<usize>(), 1050);
}
