//! The complex for a robot with a footprint, such as a car or a body.
//!
//! Its cells are those of the largest disc inside the footprint, so no passage is lost, and the
//! disc's costs bound the vehicle's from below. Each cell also learns the vehicle's *excess* over the
//! disc. A query searches those costs for a route, pulls the disc's path taut along it, and follows
//! that *guide* with motions that the vehicle can make.
//!
//! | File | Job |
//! |---|---|
//! | `complex`, `footprint` | What a blob holds, and the measures of the robot |
//! | `route`, `guide` | The search over the regressions, and the taut path along its result |
//! | `follow/`, `lattice/` | Following a guide: by sampling for any robot, and on a lattice for a body |
//! | `roomy` | The path that is guaranteed, wherever the disc around the robot has one |
//! | `loops`, `dead_end` | A forward-only car's ways round a block, and the proof that it has none |
//! | `query`, `nearest` | Which of those a query tries, and in what order |
//! | `teacher`, `crossings` | Measuring a cell's crossings |

mod complex;
mod crossings;
mod dead_end;
mod follow;
mod footprint;
mod guide;
mod lattice;
mod loops;
mod nearest;
mod passage;
mod query;
mod roomy;
mod route;
mod teacher;

pub use complex::{Vehicle, VehicleSection};
pub use footprint::Footprint;
pub use query::Persistence;
pub use route::Router;
pub use teacher::Teacher;
