//! What the page needs to know of a robot: where it is held, and how it moves.

mod grip;
mod kinematics;
mod motion;

pub use self::{
    grip::Grip,
    kinematics::{Robot, State, heading},
    motion::{Gear, Moment, Motion},
};
