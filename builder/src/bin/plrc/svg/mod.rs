//! The pictures that `--svg` writes.

mod cover;
mod field;
mod fleet;
mod plan;
mod view;
mod zoning;

use plrc_builder::World;

pub use cover::cover;
pub use field::field;
pub use fleet::fleet;
pub use plan::plan;
use view::View;
use zoning::Layers;

/// The caption must hold no markup.
pub fn world(world: &World, caption: &str) -> String {
    let view =
        View::new(world.bounds(), world.stretch(), world.y_down()).with_floors(world.floors());
    let Layers { under, over } = zoning::draw(&view, &world.zones(), world.links(), world.floors());
    view.picture(&under, &world.outline(), &over, caption)
}
