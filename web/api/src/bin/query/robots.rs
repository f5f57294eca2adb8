//! The module that answers queries for every robot. `Planner.load` fetches it when a blob needs it.

mod any_robot;
mod planner;

fn main() {}
