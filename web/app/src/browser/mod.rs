//! The browser's services, in the shapes that the page needs.

mod clock;
pub mod files;
mod js;
mod task;
mod worker;

pub use self::{
    clock::now,
    js::{field, parse},
    task::{Task, next_frame, sleep},
    worker::Worker,
};
