//! The demo page: loads a world's blob, and plans on it as the user drags the start and the goal.

mod app;
mod format;
mod map;
mod panel;
mod plane;
mod query;
mod robot;
mod stopwatch;
mod world;

/// An x and a y, in the world's frame or in CSS pixels from the map's top left corner.
type Point = [f64; 2];

/// A robot's position, pose or joint angles.
type State = Vec<f64>;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(app::App);
}
