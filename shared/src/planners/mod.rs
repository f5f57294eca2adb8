//! The planners beside the regression complex.
//!
//! | Type | For |
//! |---|---|
//! | [`Field`] | The cost and the way to one goal, from anywhere |
//! | [`Task`], [`FleetPlan`] | Several robots at once, through the builder's `plan_fleet` |
//! | [`Cover`] | Boxes of states, inside which any two can be joined |
//! | [`RrtSharp`] | One query, for any robot, with nothing precomputed |
//! | [`PrmStar`] | Many queries on one plain roadmap |
//! | [`Slashdp`] | Arms of many joints, and the deformable robot |

mod cover;
mod field;
mod fleet;
mod interface;
mod prm_star;
mod rrt;
mod slashdp;

pub use cover::{Cover, CoverError, CoverSize};
pub use field::{Field, FieldError, Reading};
pub use fleet::{FleetError, FleetPlan, Task};
pub use prm_star::PrmStar;
pub use rrt::{Counts, Growth, Prediction, RrtSharp};
pub use slashdp::Slashdp;

pub(crate) mod internal {
    pub use super::cover::find_components;
    pub use super::field::{
        Boxes, CostToGoRoadmap, FIELD, FieldContents, Guard, Support, Triangles,
    };
    pub use super::fleet::Fleet;
}
