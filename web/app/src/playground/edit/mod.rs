//! Drawing, moving and deleting obstacles.

mod editor;
mod history;
mod layer;
mod layout;
mod script;
mod toolbar;

pub use self::{
    editor::Editor,
    layer::EditLayer,
    script::{Edit, parse, write},
    toolbar::Toolbar,
};
