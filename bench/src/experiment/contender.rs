//! The methods under test. Each runs in a process of its own, as it may crash or hang.
//!
//! The processes read and write pairs of doubles, as `bench/cgal/converted.cpp` describes.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use hypervoronoi::{Builder, Engine, Point};
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::answer::Answer;
use super::float::Float;
use super::native::native;
use super::real::Rounded;
use crate::cgal;
use crate::process::{self, Ending};

/// The environment variable that tells a copy of this program to run one contender.
const JOB: &str = "HYPERVORONOI_EXPERIMENT_JOB";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Contender {
    Sweep,
    Divide,
    Native128,
    Native64,
    NativeDouble,
    Cgal,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Finished,
    Crashed,
    TimedOut,
}

impl Contender {
    pub fn is_ours(self) -> bool {
        matches!(self, Self::Sweep | Self::Divide)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sweep => "Our sweep",
            Self::Divide => "Our divide and conquer",
            Self::Native128 => "Native (128)",
            Self::Native64 => "Native (64)",
            Self::NativeDouble => "Native (Double)",
            Self::Cgal => "CGAL (Converted)",
        }
    }

    /// Runs the contender in a process of its own. It has an answer only if it finished.
    pub fn run(self, sites: &[Point], limit: Duration) -> Result<(Outcome, Option<Answer>)> {
        let converts = self == Self::Cgal;
        let pair = |site: &Point| if converts { site.to_poincare() } else { [site.r, site.theta] };
        let (input, output) = (cgal::input(sites.iter().map(pair))?, NamedTempFile::new()?);
        let files = [input.path(), output.path()];
        let mut command =
            Command::new(if converts { cgal::driver("converted")? } else { env::current_exe()? });
        if converts {
            // CORE writes a file of diagnostics into the current folder before it aborts.
            command.args(files).current_dir(crate::output_folder()?).stderr(Stdio::null());
        } else {
            command.args(env::args_os().skip(1)).env(JOB, serde_json::to_string(&(self, files))?);
        }
        Ok(match process::run(&mut command, limit)? {
            Ending::Finished(_) => (Outcome::Finished, Some(read(output.path(), converts)?)),
            Ending::Crashed => (Outcome::Crashed, None),
            Ending::TimedOut => (Outcome::TimedOut, None),
        })
    }

    fn answer(self, sites: &[Point]) -> Result<Answer> {
        let ours = |engine| {
            let diagram = Builder::new().engine(engine).threads(1).build(sites)?;
            let edges = diagram.delaunay_edges().to_vec();
            Ok(Answer { edges, vertices: diagram.vertices().to_vec() })
        };
        match self {
            Self::Sweep => ours(Engine::Sweep),
            Self::Divide => ours(Engine::Divide),
            Self::Native128 => native::<Rounded<128>>(sites),
            Self::Native64 => native::<Rounded<64>>(sites),
            Self::NativeDouble => native::<f64>(sites),
            Self::Cgal => bail!("CGAL has a driver of its own"),
        }
    }
}

/// If this process was started to run a contender, does that and exits.
///
/// An experiment starts its own program again with the same arguments, so call this first.
pub fn serve_if_asked() -> Result<()> {
    let Ok(job) = env::var(JOB) else { return Ok(()) };
    let (contender, [input, output]): (Contender, [PathBuf; 2]) = serde_json::from_str(&job)?;
    let sites: Vec<_> = pairs(&input)?.into_iter().map(|[r, theta]| Point::new(r, theta)).collect();
    let Answer { edges, vertices } = contender.answer(&sites)?;
    let counts = [edges.len(), vertices.len()].map(|count| count as f64);
    let numbers = (counts.into_iter())
        .chain(edges.into_iter().flatten().map(f64::from))
        .chain(vertices.iter().flat_map(|vertex| [vertex.r, vertex.theta]));
    fs::write(output, numbers.map(f64::to_ne_bytes).collect::<Vec<_>>().as_flattened())?;
    std::process::exit(0)
}

fn pairs(path: &Path) -> Result<Vec<[f64; 2]>> {
    let bytes = fs::read(path)?;
    let pairs = bytes.as_chunks().0.as_chunks().0;
    Ok(pairs.iter().map(|pair| pair.map(f64::from_ne_bytes)).collect())
}

/// Reads an answer. A vertex that is not in the Poincaré disk is dropped, as it matches nothing.
fn read(path: &Path, converted: bool) -> Result<Answer> {
    let pairs = pairs(path)?;
    let (&[edges, vertices], pairs) = pairs.split_first().context("a contender wrote nothing")?;
    ensure!(pairs.len() as f64 == edges + vertices, "a contender wrote half an answer");
    let (edges, vertices) = pairs.split_at(edges as usize);
    let point = |&[a, b]: &[f64; 2]| match converted {
        true => convert_back(a, b),
        false => Some(Point::new(a, b)),
    };
    Ok(Answer {
        edges: edges.iter().map(|&[a, b]| [a.min(b) as u32, a.max(b) as u32]).collect(),
        vertices: vertices.iter().filter_map(point).collect(),
    })
}

/// The polar coordinates of a point of the Poincaré disk, with θ in [0, 2π) and rounded only once.
fn convert_back(x: f64, y: f64) -> Option<Point> {
    let r = Point::from_poincare(x, y).ok()?.r;
    let angle = Float::from(y).atan2(Float::from(x));
    Some(Point::new(r, if y < 0.0 { angle + Float::tau() } else { angle }.to_f64()))
}

#[test]
fn converted_angles_are_in_one_turn_from_zero() {
    let point = convert_back(0.0, -0.5).unwrap();
    assert_eq!(point.theta, 1.5 * std::f64::consts::PI);
    assert!((point.r - 3f64.ln()).abs() < 1e-15);
    assert_eq!(convert_back(1.0, 0.0), None);
}
