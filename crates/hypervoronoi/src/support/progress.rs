//! How far a build has come.

use std::sync::atomic::{AtomicUsize, Ordering};

/// Is told the share of the work that is done.
pub(crate) type Report = dyn Fn(f64) + Send + Sync;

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
