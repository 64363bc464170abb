//! What knows no geometry: sorting, memory and the processor.

pub(crate) mod machine;
pub(crate) mod memory;
pub(crate) mod sort;
