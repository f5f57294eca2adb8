//! What a kind of robot says about itself, in the world's units.

#[cfg(feature = "planners")]
use super::articulated::Articulated;
use super::footprint::Polygon;
use super::gears::Gears;
use super::model::Robot;
use super::validate::RobotError;
use crate::geometry::{Frame, Pose, Xy};

/// One kind of robot with its measures, borrowed from a [`RobotSpec`](crate::RobotSpec). The provided
/// methods suit a rigid shape whose state is a position and a heading.
pub trait Kind {
    /// What messages call it.
    fn name(&self) -> String;

    /// Checks that the measures make sense.
    fn validate(&self) -> Result<(), RobotError>;

    /// The robot in lattice units. It must be valid, and have few axes.
    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot>;

    /// How many numbers make up one state.
    fn state_len(&self) -> usize {
        3
    }

    /// Its outline, if it is one rigid shape that has a heading.
    fn footprint(&self) -> Polygon {
        Polygon(Vec::new())
    }

    /// The points that draw it in a state, of which `number` gives each number.
    fn figure(&self, stretch: Xy, number: &dyn Fn(usize) -> f64) -> Vec<Xy> {
        let place = |&corner: &Xy| beside([number(0), number(1)], number(2), corner, stretch);
        self.footprint().0.iter().map(place).collect()
    }

    /// The cost of a straight move and the angle that it turns by, from its `change` of state and the
    /// `length` of that in the plane. A heading's change is made the short way round.
    fn measure(&self, _change: &mut [f64], length: f64) -> [f64; 2] {
        [length, 0.0]
    }

    /// Its finest measure, which must not be lost in the rounding of the world's coordinates.
    fn finest_measure(&self) -> f64 {
        self.footprint().size()
    }

    /// Refuses measures with which rounding is no longer small beside a world of this side.
    fn check_world(&self, _side: f64) -> Result<(), RobotError> {
        Ok(())
    }

    /// Refuses a robot whose states have too many numbers to be cut into cells.
    fn check_few_axes(&self) -> Result<(), RobotError> {
        Ok(())
    }

    /// Its radius, if it is a point or a disc with no heading.
    fn disc_radius(&self) -> Option<f64> {
        None
    }

    /// What reversing costs it, if it drives.
    fn gears(&self) -> Option<Gears> {
        None
    }

    /// The oldest format of a blob or a field that can hold it.
    fn format(&self) -> u32 {
        1
    }

    /// The same shape, free to move in any direction. It reaches every state that the robot does.
    #[cfg(feature = "planners")]
    fn holonomic(&self, frame: &Frame) -> Box<dyn Robot> {
        self.on_lattice(frame)
    }

    /// The robot with states of any length, if it changes its shape.
    #[cfg(feature = "planners")]
    fn articulated(&self, _frame: &Frame) -> Option<Box<dyn Articulated>> {
        None
    }
}

/// The position at `offset`, in units of length, from a position that faces `heading`.
pub fn beside(at: Xy, heading: f64, offset: Xy, stretch: Xy) -> Xy {
    let turned = Pose::new([0.0; 2], heading).place(offset);
    [0, 1].map(|axis| at[axis] + turned[axis] / stretch[axis])
}
