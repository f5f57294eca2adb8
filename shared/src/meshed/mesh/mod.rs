//! The robot's free space as triangles, grouped into cells.
//!
//! A cell is a connected run of triangles on one kind of *ground*, and a *portal* is an edge between two
//! cells. Every vertex lies on a wall or on a border between grounds, so inside a cell a shortest path
//! bends only at vertices.

mod assemble;
mod chain;
mod corridor;
mod edge;
mod funnel;
mod ground;
mod locate;
mod outlines;
mod packed;
mod paged;
mod patch;
mod ray;
mod refraction;
mod roomier;
mod trace;
mod triangles;
mod wavefront;

pub use corridor::Corridor;
pub use edge::Edge;
pub use funnel::{Funnel, Stem};
pub use ground::{Flow, Ground, Grounds};
pub use packed::PackedPatches;
pub use patch::{Patch, Side};
pub use refraction::Refraction;
pub use triangles::{Cell, Mesh, Site};
pub use wavefront::{Observer, Scope, Trail, View, Wavefront};
