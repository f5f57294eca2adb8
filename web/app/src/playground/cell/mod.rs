//! Looks inside one cell: the cost of every crossing, as its regression has it and in truth.

mod card;
mod heat_map;
mod inspector;
mod layer;

pub use self::{card::CellCard, inspector::Inspector, layer::CellLayer};
