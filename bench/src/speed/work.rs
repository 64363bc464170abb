//! What is asked of a built diagram.

use std::fmt;

use anyhow::{Result, bail};
use hypervoronoi::{Diagram, RandomDisk};
use serde::{Deserialize, Serialize};

use super::family::Family;
use super::timed;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Work {
    Vertices,
    /// The cells within the disk of the sites, once the vertices are known.
    Areas,
    /// As many queries as there are sites, drawn like them.
    Nearest,
    Validate,
}

impl Work {
    pub const ALL: [Self; 4] = [Self::Vertices, Self::Areas, Self::Nearest, Self::Validate];

    /// The time on a diagram that nothing has been asked of.
    pub fn seconds(self, diagram: &Diagram, family: Family) -> Result<f64> {
        fn of<T, E>((result, seconds): (Result<T, E>, f64)) -> Result<f64, E> {
            result.map(|_| seconds)
        }
        Ok(match (self, family) {
            (Self::Vertices, _) => timed(|| diagram.vertices()).1,
            (Self::Validate, _) => of(timed(|| diagram.validate()))?,
            (Self::Areas, Family::Disk { radius, .. }) => {
                diagram.vertices();
                of(timed(|| diagram.cell_sizes(Some(radius))))?
            }
            (Self::Nearest, Family::Disk { radius, alpha }) => {
                let disk = RandomDisk::new(radius, alpha)?;
                let points = Vec::from_iter(disk.sites(2).take(diagram.sites().len()));
                of(timed(|| diagram.nearest_batch(&points, 10)))?
            }
            _ => bail!("{self} are measured only in a disk"),
        })
    }
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Vertices => "faces and vertices",
            Self::Areas => "clipped cell areas",
            Self::Nearest => "ten nearest sites",
            Self::Validate => "validate",
        })
    }
}
