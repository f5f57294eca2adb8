//! Drawing, moving and deleting obstacles, and painting ground.

mod editor;
mod history;
mod layer;
mod layout;
mod script;
mod stroke;
mod toolbar;

pub use self::{
    editor::Editor,
    layer::EditLayer,
    script::{Edit, parse, write},
    toolbar::Toolbar,
};
