//! Threads that last for one call, and Ctrl-C while they work.
//!
//! Rayon's global pool is never used. A forked child has none of its threads, and would wait for
//! them forever.

use std::cell::Cell;
use std::num::NonZero;
use std::{env, thread};

use hypervoronoi::__private::{Workers, interruptible};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

/// Fewer queries than this are answered sooner than threads are started.
pub const FEW_QUERIES: usize = 256;
/// Fewer rows than this are soon done with, so nobody need watch for Ctrl-C meanwhile.
pub const FEW_ROWS: usize = 1 << 12;

thread_local! {
    /// What a signal handler has raised, until the work has stopped.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Runs `work` without the GIL. While the library's threads are at it, Python's signal handlers
/// still run, and one that raises an exception stops them.
pub fn detach<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    fn is_raised() -> bool {
        let error = Python::try_attach(|py| py.check_signals().err()).flatten();
        error.map(|error| RAISED.set(Some(error))).is_some()
    }
    let result = py.detach(|| interruptible(is_raised, work));
    result.ok_or_else(|| RAISED.take().unwrap_or_else(|| PyKeyboardInterrupt::new_err(())))
}

/// Like [`detach`], for a loop over this many rows that starts no threads by itself.
pub fn serial<T: Send>(
    py: Python<'_>,
    rows: usize,
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    if rows < FEW_ROWS { detach(py, work) } else { Threads(1).run(py, work) }
}

/// A number of threads, which is not 0: to the library that would mean the global pool.
#[derive(Clone, Copy)]
pub struct Threads(usize);

impl Threads {
    /// As many as are wanted, or else as many as rayon would take.
    pub fn new(wanted: Option<NonZero<usize>>) -> Self {
        let count = wanted
            .or_else(|| env::var("RAYON_NUM_THREADS").ok()?.parse().ok())
            .or_else(|| thread::available_parallelism().ok());
        Self(count.map_or(1, NonZero::get))
    }

    pub fn count(self) -> usize {
        self.0
    }

    /// Runs `work` without the GIL, so that rayon inside it has these threads.
    pub fn run<T: Send>(self, py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
        detach(py, || Workers::new(self.0).run(work))
    }
}
