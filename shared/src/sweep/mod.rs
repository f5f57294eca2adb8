//! Collision checking: proves that a moving shape meets no wall at any instant.

mod checker;
mod contacts;
mod exact;
mod shape;

pub use checker::{Checker, Pace};
pub use contacts::RigidMotion;
pub use shape::Shape;
