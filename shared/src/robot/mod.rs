//! Robots: their configuration spaces, their steering, and where they fit.
//!
//! A user describes one as a [`RobotSpec`]. Each kind has a file of its own, with a `Spec` that is a
//! [`kind::Kind`], and a [`Robot`] in lattice units that all planners work with.

mod arm;
#[cfg(feature = "planners")]
mod articulated;
mod axes;
mod body;
mod car;
mod chain;
mod deformable;
mod diff;
mod disc;
mod footprint;
mod gears;
mod kind;
mod model;
mod motion;
mod part;
mod reeds_shepp;
mod region;
mod spec;
mod state;
mod validate;

#[cfg(feature = "planners")]
pub use articulated::Articulated;
pub use axes::Axes;
pub use disc::Disc;
pub use gears::Gears;
pub use kind::beside;
pub use model::{Robot, uniform};
pub use motion::{Direction, Leg, Motion, Tally, append, reversed, sign};
#[cfg(feature = "planners")]
pub use part::Part;
pub use region::Region;
pub use spec::{DiscSpec, RobotSpec, check_grid_serves, suits_world};
pub use state::{Configuration, MAX_AXES, State, pose};
pub use validate::RobotError;
