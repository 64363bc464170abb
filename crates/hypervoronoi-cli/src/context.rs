//! What one run shares: its messages, its timings, and the files it has opened.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use hypervoronoi_io::Input;

pub use hypervoronoi_text::counted;

use crate::progress::{Progress, Ticker};

/// How a run ends, and its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// The command did its work, and the answer is no.
    Differences = 1,
    Error = 2,
}

/// The state of one run.
pub struct Context {
    /// How often `--quiet` is given.
    quiet: u8,
    timings: RefCell<Vec<(&'static str, Duration)>>,
    inputs: RefCell<Vec<PathBuf>>,
}

impl Context {
    pub fn new(quiet: u8) -> Self {
        Self { quiet, timings: RefCell::default(), inputs: RefCell::default() }
    }

    /// Prints a line on standard error, unless `--quiet` is given.
    pub fn note(&self, message: impl Display) {
        if self.quiet == 0 {
            say(message);
        }
    }

    pub fn warn(&self, message: impl Display) {
        if self.quiet < 2 {
            say(format_args!("warning: {message}"));
        }
    }

    /// Does `work`, and adds its time to the line `name` of `--timings`.
    pub fn timed<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        let mut timings = self.timings.borrow_mut();
        match timings.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += start.elapsed(),
            None => timings.push((name, start.elapsed())),
        }
        result
    }

    /// Like [`Self::timed`], and shows on a terminal that long work goes on. It must print nothing.
    pub fn phase<T>(&self, name: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
        let progress = Progress::default();
        let is_typing = name == "read" && self.has_read_stdin() && io::stdin().is_terminal();
        let is_shown = self.quiet == 0 && !is_typing && io::stderr().is_terminal();
        let _ticker = is_shown.then(|| Ticker::start(name, progress.clone(), io::stderr()));
        self.timed(name, || work(&progress))
    }

    pub fn print_timings(&self) {
        for (name, time) in self.timings.borrow().iter() {
            say(format_args!("{name}: {:.6}", time.as_secs_f64()));
        }
    }

    /// The file at `path`, or standard input for `-`.
    pub fn input(&self, path: &Path) -> Result<Input<'static>> {
        if is_dash(path) {
            ensure!(!self.has_read_stdin(), "only one file can come from standard input");
            self.inputs.borrow_mut().push(path.to_owned());
            return Ok(Input::new("standard input", io::stdin()));
        }
        self.inputs.borrow_mut().extend(path.canonicalize().ok().filter(|path| path.is_file()));
        Ok(Input::file(path))
    }

    fn has_read_stdin(&self) -> bool {
        self.inputs.borrow().iter().any(|input| is_dash(input))
    }

    /// Whether this run has read the file at `path`.
    pub fn has_read(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.inputs.borrow().contains(&path))
    }
}

/// Whether `path` stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
