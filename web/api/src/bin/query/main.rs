//! The module behind the `plrc` entry point. Everyone downloads it, so it only answers queries.

mod planner;

fn main() {}
