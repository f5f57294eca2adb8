//! The demo page: the [`shell`] round an exhibit, the [`playground`] or a [`study`]. It holds no planner,
//! and asks an [`engine`] for every path.

mod browser;
mod builder;
mod catalog;
mod engine;
mod figure;
mod format;
mod map;
mod player;
mod playground;
mod shell;
mod site;
mod study;
mod toggle;
mod upload;
mod workshop;

fn main() {
    leptos::mount::mount_to_body(shell::Shell);
}
