//! Collision checking: proves that a moving shape meets no wall at any instant.

mod checker;
mod contacts;
#[cfg(feature = "planners")]
mod convex;
#[cfg(feature = "planners")]
mod distance_map;
mod exact;
mod linkage;
mod shape;
#[cfg(all(test, feature = "planners"))]
mod tests;

pub use checker::{CollisionChecker, VelocityBound};
pub use contacts::RigidMotion;
#[cfg(feature = "planners")]
pub use convex::ConvexPieces;
#[cfg(feature = "planners")]
pub use distance_map::DistanceMap;
pub use linkage::{MAX_RODS, NearMiss, Rod};
pub use shape::Shape;
