//! The exports behind `plrc/planners`.

mod cover;
mod field;
mod fleet;
mod options;
mod scene;
mod slashdp;
mod tree;
