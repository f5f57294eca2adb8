//! The module behind `plrc/build` and `plrc/planners`: all that goes beyond querying a blob.
//!
//! It has one thread, on which rayon runs everything.

mod building;
mod editor;
mod files;
mod planners;
mod read_options;
mod world;

fn main() {}
