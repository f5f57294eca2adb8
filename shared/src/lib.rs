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

// The other planners are the only users of some geometry.
#![cfg_attr(not(feature = "planners"), allow(dead_code, unused_imports))]

mod blob;
mod budget;
mod checksum;
mod complex;
mod container;
mod crossings;
mod geometry;
mod graph;
mod gridded;
mod inspect;
mod meshed;
#[cfg(feature = "planners")]
pub mod planners;
mod playback;
mod plr;
mod query;
mod robot;
mod scene;
mod sweep;
mod vehicle;

pub use complex::Complex;
pub use container::LoadError;
pub use crossings::{Crossing, Crossings};
pub use inspect::{CellShape, Info};
pub use query::{Options, Plan, Planner, QueryError, Refiner, Segment, States, Status};
pub use robot::{RobotError, RobotSpec};
pub use scene::Scene;

/// What `plrc-builder` shares with this crate. It is not public API: any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::blob::{Cells, Contents};
    pub use crate::budget::Budget;
    pub use crate::complex::{prm_star, world_of};
    pub use crate::container::BLOB;
    pub use crate::geometry::{
        CONTACT, EXTENT, Frame, Point, Rect, Ring, Span, Steps, Walls, Xy, closest_on_segment, gap,
        orient, ring_edges, segments_touch, surround,
    };
    pub use crate::graph::{CellModel, Graph};
    pub use crate::gridded::{
        Boundary, Connectivity, Face, Grid, Layout, Lesson, MARGIN, Place, Roadmap, Sampling,
        Space, Stage,
    };
    pub use crate::meshed::mesh::{Edge, Mesh, Patch, Side, Site, View, Wavefront};
    pub use crate::meshed::{Reach, Samples, portal_pairs, sample_counts};
    #[cfg(feature = "planners")]
    pub use crate::planners::internal::*;
    pub use crate::playback::{figure, plan_along};
    pub use crate::plr::{Leaf, Node, Plr, enter_half};
    pub use crate::query::check_state;
    pub use crate::robot::{Axes, Disc, MAX_AXES, Region, Robot, State};
    pub use crate::scene::{ground, scene};
    pub use crate::vehicle::{Footprint, InscribedDisc, ROOM_TO_SPARE, Teacher, VehicleSection};
}
