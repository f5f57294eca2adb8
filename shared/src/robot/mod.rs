//! What the planner knows of a robot.

mod disc;
mod spec;

pub use disc::Disc;
pub use spec::RobotSpec;

use crate::geometry::Walls;

/// Steps after which [`Robot::certify`] gives up on a motion that grazes a wall.
const CERTIFY_STEPS: usize = 256;

/// A robot's metric, steering, clearance and speed bound. Lengths are in lattice units.
pub trait Robot {
    /// A configuration, such as a position, a pose or joint angles.
    type State: Copy;
    /// A way between two states, such as a line or a Reeds-Shepp curve.
    type Motion;

    /// The cost between two states where nothing is in the way. It is a metric.
    fn distance(&self, from: Self::State, to: Self::State) -> f64;

    /// A motion that costs [`distance`](Self::distance), ignoring obstacles.
    fn steer(&self, from: Self::State, to: Self::State) -> Self::Motion;

    /// Where the robot is once it has spent `cost` along a motion.
    fn state_at(&self, motion: &Self::Motion, cost: f64) -> Self::State;

    /// How far every point of the robot can move before it overlaps a wall; negative if it does.
    /// Beyond `enough`, any lower bound of at least `enough` will do.
    fn clearance(&self, state: Self::State, walls: &Walls, enough: f64) -> f64;

    /// The furthest that any point of the robot moves for one unit of cost.
    fn speed_bound(&self) -> f64;

    /// Proves that the whole steered motion crosses no wall, by never stepping further than the
    /// clearance allows. `false` means blocked or not proved.
    fn certify(&self, from: Self::State, to: Self::State, walls: &Walls) -> bool {
        let (motion, total) = (self.steer(from, to), self.distance(from, to));
        let mut spent = 0.0;
        for _ in 0..CERTIFY_STEPS {
            let enough = (total - spent) * self.speed_bound();
            let clearance = self.clearance(self.state_at(&motion, spent), walls, enough);
            if clearance >= enough || clearance < 0.0 {
                return clearance >= 0.0;
            }
            spent += clearance / self.speed_bound();
        }
        false
    }
}
