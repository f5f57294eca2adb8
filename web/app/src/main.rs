//! The demo page. One module runs in two places: in the window it is the [`shell`] round an
//! exhibit, the [`playground`] or a [`study`]; in a worker it is the playground's [`engine`].

mod browser;
mod builder;
mod catalog;
mod chart;
mod engine;
mod figure;
mod format;
mod frame;
mod map;
mod plane;
mod player;
mod playground;
mod robot;
mod shell;
mod site;
mod study;
mod toggle;
mod upload;
mod workshop;

fn main() {
    if web_sys::window().is_some() {
        leptos::mount::mount_to_body(shell::Shell);
    }
}
