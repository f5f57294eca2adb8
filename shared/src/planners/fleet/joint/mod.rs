//! The search of Barraquand and Latombe in the joint space of a few robots, guided by the sum of
//! their fields, as in section V of *Piecewise linear regressions for approximating distance metrics*.

mod group;
mod moves;
mod search;
mod shorten;
mod solver;

pub use solver::{BuildField, JointSolver};
