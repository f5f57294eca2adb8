//! The complex for points and discs: cells are pieces of a triangle mesh, so all that happens
//! inside one is exact.

mod areas;
mod cast;
mod complex;
mod crossings;
mod decode;
mod end;
mod filter;
mod heuristic;
mod landmarks;
mod load;
mod margin;
mod matrix;
pub mod mesh;
mod query;
mod random;
mod reach;
mod refine;
mod route;
mod samples;
mod survey;
mod taut_tree;
mod within;

pub use complex::Meshed;
pub use decode::{portal_pairs, sample_counts};
pub use filter::Filter;
pub use landmarks::StoredLandmarks;
pub use load::MeshSections;
pub use query::Scratch;
pub use reach::Reach;
pub use refine::Tracer;
pub use samples::Samples;
