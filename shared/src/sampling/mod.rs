//! Sampling-based tools that serve any robot: roadmaps, trees of motion primitives, and shorteners.

mod approach;
mod elastic;
mod goal_heading;
mod hybrid_astar;
#[cfg(feature = "planners")]
mod index;
mod local_optimiser;
mod margin;
mod polish;
mod quadratic;
mod query;
mod roadmap;
mod shortcut;
mod shorten;
mod tighten;

pub use approach::approach;
pub use hybrid_astar::{Bin, HybridAStar, PRIMITIVE, bin};
#[cfg(feature = "planners")]
pub use index::Index;
pub use local_optimiser::{optimise_briefly, optimise_locally};
pub use margin::ROOMIER;
#[cfg(feature = "planners")]
pub use margin::widen;
pub use polish::polish;
pub use query::Aim;
pub use roadmap::Roadmap;
#[cfg(feature = "planners")]
pub use roadmap::{Edge, cheapest_way};
pub use shortcut::shortcut;
pub use shorten::shorten;
