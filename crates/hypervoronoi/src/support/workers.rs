//! The threads that do a piece of work.

use std::{panic, thread};

/// The number of threads for parallel work, or 0 for the current pool.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Workers(usize);

impl Workers {
    pub fn new(threads: usize) -> Self {
        Self(threads.min(256))
    }

    pub fn count(self) -> usize {
        self.0
    }

    /// Runs `work` so that rayon inside it has these threads. No thread outlives the work for long,
    /// so a process may fork between two calls. If none can be started, the current pool serves.
    pub fn run<T: Send>(self, work: impl FnOnce() -> T + Send) -> T {
        let pool =
            (self.0 > 0).then(|| rayon::ThreadPoolBuilder::new().num_threads(self.0).build());
        match pool {
            Some(Ok(pool)) => pool.install(work),
            _ => work(),
        }
    }

    /// Like [`run`](Self::run), for work done under a lock. It gets threads of its own: those of
    /// the current pool may all be waiting for that lock, or take up a job that asks for it.
    pub fn run_apart<T: Send>(self, work: impl Fn() -> T + Sync) -> T {
        let own = Self(if self.0 > 0 { self.0 } else { rayon::current_num_threads() });
        thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, || own.run(&work)) {
            Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => work(),
        })
    }
}
