//! The module behind the `plrc/build` entry point: all that needs a world and not just a blob.
//!
//! It has one thread, on which rayon runs everything.

mod building;
mod editor;
mod read_options;
mod world;

fn main() {}
