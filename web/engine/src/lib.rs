//! The jobs that the page's window gives to its engine worker, and the types that pass between the two.
//!
//! The window links only those types. The binaries in `worker/` run the jobs.

#![expect(missing_docs, reason = "only the page uses this crate")]

pub mod chart;
pub mod frame;
pub mod jobs;
pub mod plane;
pub mod robot;
pub mod zoning;
