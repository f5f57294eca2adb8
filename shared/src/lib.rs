//! Plans near-optimal, collision-free paths on a *regression complex*: a small blob that
//! `plrc build` makes from a 2D world and a robot.
//!
//! ```
//! use plrc_core::{Complex, Planner, Status};
//!
//! let complex = Complex::from_bytes(include_bytes!("../examples/walls.plrc"))?;
//! let mut planner = Planner::new(&complex);
//! let plan = planner.plan(&[1.0, 1.0], &[19.0, 1.0])?;
//! assert_eq!(plan.status, Status::Found);
//! assert_eq!(plan.path.iter().last(), Some(&[19.0, 1.0][..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Only a malformed query is an error. A blocked end is a [`Status`], unless [`Options`] let it move:
//!
//! ```
//! # use plrc_core::{Complex, Options, Planner, Status};
//! # let complex = Complex::from_bytes(include_bytes!("../examples/walls.plrc"))?;
//! # let mut planner = Planner::new(&complex);
//! let (start, in_a_wall) = ([1.0, 1.0], [3.2, 1.0]);
//! assert!(planner.plan(&start, &[1.0]).is_err());
//! assert_eq!(planner.plan(&start, &in_a_wall)?.status, Status::GoalBlocked);
//! let plan = planner.plan_with(&start, &in_a_wall, &Options::default().snap(1.0))?;
//! assert!(plan.status == Status::Found && plan.goal_snapped);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate uses no files, threads or clock, and gives the same answers in WebAssembly.
//!
//! The `planners` feature adds the `planners` module: distance fields, fleets, safe covers, RRT#
//! and SLASHDP.

mod collision;
mod complex;
mod format;
mod geometry;
mod graph;
mod gridded;
#[doc(hidden)]
pub mod internal;
mod meshed;
#[cfg(feature = "planners")]
pub mod planners;
mod problem;
mod query;
mod regression;
mod robot;
mod sampling;
mod sort_key;
mod vehicle;
mod zoning;

pub use complex::{CellShape, Complex, Info, Planner};
pub use format::LoadError;
pub use problem::{GeoJson, MotionPlanner, Scene};
pub use query::{
    Cast, GoalHeading, LinkTaken, Options, Plan, QueryError, Refiner, Region, Segment, States,
    Status, Timed,
};
pub use regression::{Crossing, Crossings};
pub use robot::{Gears, RobotError, RobotSpec};
pub use zoning::{Floor, Link, Zone};
