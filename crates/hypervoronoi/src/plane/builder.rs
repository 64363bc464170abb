//! The options of a build.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fmt, panic, thread};

use crate::plane::engines::{divide, sweep};
use crate::{Diagram, Error, Point};

/// An algorithm that builds the diagram. All of them give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The sweep circle of Friedrich, Katzmann and Schiller. Only its sorting runs in parallel.
    Sweep,
    /// Divide and conquer, which is faster and runs in parallel.
    #[default]
    Divide,
}

type Report = dyn Fn(f64) + Send + Sync;

/// Builds a [`Diagram`] with other than the default options.
///
/// ```
/// use hypervoronoi::{Builder, Engine, Point};
///
/// let sites = [Point::new(20.0, 0.0), Point::new(21.0, 1.0)];
/// let diagram = Builder::new().engine(Engine::Sweep).threads(1).build(sites)?;
/// assert_eq!(diagram.delaunay_edges(), [[0, 1]]);
/// # Ok::<(), hypervoronoi::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Builder {
    engine: Engine,
    workers: Workers,
    report: Option<Arc<Report>>,
}

impl Builder {
    /// The default options: the faster engine on all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Limits the threads of the build, and of what the diagram computes later.
    ///
    /// The default, 0, uses the current rayon pool, which has all cores unless you set it up
    /// otherwise. Any other number starts that many threads (at most 256) for each piece of work.
    pub fn threads(self, threads: usize) -> Self {
        Self { workers: Workers(threads.min(256)), ..self }
    }

    /// Has `report` called now and then, from any thread, with the share of the work that is done.
    pub fn progress(self, report: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { report: Some(Arc::new(report)), ..self }
    }

    /// Builds the diagram, in O(n log n) time and O(n) memory. A `Vec` of sites is not copied.
    ///
    /// # Errors
    /// Names the first site that fails [`Point::check`]. Also fails beyond
    /// [`Diagram::MAX_SITES`].
    pub fn build(&self, sites: impl Into<Vec<Point>>) -> Result<Diagram, Error> {
        let sites = sites.into();
        Error::check_sites(&sites)?;
        let progress = Progress::new(self.report.as_deref(), sites.len());
        let diagram = self.workers.run(|| {
            let mesh = match self.engine {
                Engine::Sweep => sweep::mesh(&sites, &progress),
                Engine::Divide => divide::mesh(&sites, &progress),
            };
            Diagram::from_mesh(sites, mesh, self.workers)
        });
        self.report.iter().for_each(|report| report(1.0));
        Ok(diagram)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Builder");
        fields.field("engine", &self.engine).field("threads", &self.workers.0);
        fields.finish_non_exhaustive()
    }
}

/// The number of threads for parallel work, or 0 for the current pool.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Workers(usize);

impl Workers {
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

/// Counts the sites that an engine has dealt with.
pub(crate) struct Progress<'a> {
    report: Option<&'a Report>,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub fn new(report: Option<&'a Report>, total: usize) -> Self {
        Self { report, done: AtomicUsize::new(0), total }
    }

    pub fn advance(&self, sites: usize) {
        /// The rest is for listing the edges.
        const ENGINE_SHARE: f64 = 0.9;
        if let Some(report) = self.report {
            let done = self.done.fetch_add(sites, Ordering::Relaxed) + sites;
            report(ENGINE_SHARE * done as f64 / self.total as f64);
        }
    }
}
