//! The one interface of all planners for a single robot.

use super::scene::Scene;
use crate::query::{Options, Plan, QueryError};
use crate::robot::RobotSpec;

/// Anything that plans between two states: a [`Planner`](crate::Planner) on a complex, or one of the
/// other planners. [`Options`] says which of its choices each one heeds.
pub trait MotionPlanner {
    /// The robot that it plans for.
    fn robot(&self) -> &RobotSpec;

    /// The world and the robot that it plans for.
    fn scene(&self) -> Scene;

    /// Plans between two states. Only a malformed query is an error; a blocked end or an unreachable goal
    /// is a [`Status`](crate::Status).
    fn solve(&mut self, from: &[f64], to: &[f64], options: &Options) -> Result<Plan, QueryError>;
}
