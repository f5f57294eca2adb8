//! The pictures that `--svg` writes.

mod cover;
mod field;
mod fleet;
mod plan;
mod view;

use plrc_builder::World;

pub use cover::cover;
pub use field::field;
pub use fleet::fleet;
pub use plan::plan;

/// The caption must hold no markup.
pub fn world(world: &World, caption: &str) -> String {
    view::View::new(world.bounds(), world.stretch(), world.y_down()).picture(
        &[],
        &world.outline(),
        &[],
        caption,
    )
}
