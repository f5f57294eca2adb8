//! How many queries the sections ask.

/// For each case of a point or a disc.
pub const MESHED_QUERIES: usize = 300;
/// Those take microseconds, so each counts at its best of this many times.
pub const MESHED_ROUNDS: usize = 3;

/// For each case that sampling planners answer.
pub const GRIDDED_QUERIES: usize = 40;
