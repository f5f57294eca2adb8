//! The `plrc` program, run as a user runs it.

mod build;
mod cover;
mod failures;
mod field;
mod fleet;
mod folder;
mod info;
mod plan;
mod preview;
