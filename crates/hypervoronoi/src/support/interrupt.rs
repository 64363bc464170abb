//! Stopping long work from outside, which Ctrl-C in Python needs.
//!
//! The caller's thread waits and asks now and then whether to stop. Long loops on the other threads
//! pass a [`checkpoint`], which then unwinds them. What they were about to cache stays unset.

use std::cell::{Cell, OnceCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use rayon::prelude::*;

const PATIENCE: Duration = Duration::from_millis(50);

/// How many pieces of work are stopping. While it is 0, a checkpoint costs one load.
static STOPPING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// On a thread within [`interruptible`]: the question whether to stop.
    static QUESTION: Cell<Option<fn() -> bool>> = const { Cell::new(None) };
    /// On a thread that was started for such work: the answer.
    static SIGNAL: OnceCell<Signal> = const { OnceCell::new() };
}

/// What an interrupted thread unwinds with.
struct Interrupted;

/// Does `work`, and asks `should_stop` on this thread while other threads are at it. After a yes
/// the work ends soon, and the result is `None`.
pub fn interruptible<T>(should_stop: fn() -> bool, work: impl FnOnce() -> T) -> Option<T> {
    let outer = QUESTION.replace(Some(should_stop));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    QUESTION.set(outer);
    match result {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Interrupted>() => None,
        Err(cause) => panic::resume_unwind(cause),
    }
}

/// Ends this thread's part of the work, if that has been interrupted. A parallel loop over many
/// small items takes [`Interruptible`] instead.
#[inline(always)]
pub fn checkpoint() {
    #[cold]
    fn look_closer() {
        if SIGNAL.with(|signal| signal.get().is_some_and(Signal::is_raised)) {
            unwind();
        }
    }
    if STOPPING.load(Relaxed) > 0 {
        look_closer();
    }
}

/// Parallel loops that can be interrupted.
pub trait Interruptible: IndexedParallelIterator {
    /// Passes a [`checkpoint`] at each item. Without the fuse, idle threads would go on stealing
    /// and splitting what is left, and unwind once for each piece.
    fn interruptible(self) -> impl IndexedParallelIterator<Item = Self::Item> {
        self.panic_fuse().inspect(|_| checkpoint())
    }
}

impl<I: IndexedParallelIterator> Interruptible for I {}

fn unwind() -> ! {
    panic::resume_unwind(Box::new(Interrupted))
}

/// Whether this thread must leave long work to another, so that it can go on asking.
pub(super) fn is_asking() -> bool {
    QUESTION.get().is_some()
}

/// Tells the threads of one piece of work to stop.
#[derive(Clone, Default)]
pub(super) struct Signal(Arc<AtomicBool>);

impl Signal {
    /// The one that this thread obeys, or else a new one.
    pub fn current() -> Self {
        SIGNAL.with(|signal| signal.get().cloned()).unwrap_or_default()
    }

    /// Makes a new thread obey this signal.
    pub fn obey(&self) {
        SIGNAL.with(|signal| _ = signal.set(self.clone()));
    }

    fn is_raised(&self) -> bool {
        self.0.load(Relaxed)
    }

    /// Waits until the sender of `running` is gone. If this thread is told to stop before that, it
    /// passes that on, and unwinds once the others have.
    pub fn watch(&self, running: &Receiver<()>) {
        let Some(should_stop) = QUESTION.get() else { return };
        while running.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            if should_stop() {
                self.0.store(true, Relaxed);
                STOPPING.fetch_add(1, Relaxed);
                let _ = running.recv();
                STOPPING.fetch_sub(1, Relaxed);
                unwind();
            }
        }
    }
}
