//! The algorithms that turn sites into a [mesh](super::mesh). All give the same complex.

pub(crate) mod distinct;
pub(crate) mod divide;
pub(crate) mod incremental;
pub(crate) mod outline;
pub mod sweep;
