//! Threads that last for one call.
//!
//! Rayon's global pool is never used. A forked child has none of its threads, and would wait for
//! them forever.

use std::num::NonZero;
use std::{env, thread};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Fewer queries than this are answered sooner than threads are started.
pub const FEW_QUERIES: usize = 256;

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
        let pool = || rayon::ThreadPoolBuilder::new().num_threads(self.0).build();
        py.detach(|| pool().map(|pool| pool.install(work))).map_err(|error| {
            PyRuntimeError::new_err(format!("cannot start {} threads: {error}", self.0))
        })
    }
}
