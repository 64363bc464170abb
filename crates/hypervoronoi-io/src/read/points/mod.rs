//! From rows to points.

pub(super) mod report;
pub(super) mod rows;
