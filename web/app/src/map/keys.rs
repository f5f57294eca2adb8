//! The keyboard's equivalents of the gestures.

use leptos::prelude::*;
use plrc_engine::plane::Point;
use web_sys::KeyboardEvent;

use super::{
    camera::{Camera, ZOOM_STEP},
    gestures::Gesture,
};

/// Pixels that an arrow key pans the map, and that it nudges something on it.
const PAN_STEP: f64 = 12.0;
pub const NUDGE_STEP: f64 = 5.0;
/// With Shift held, a key takes this many steps at once.
const STRIDE: f64 = 8.0;

pub fn press(event: &KeyboardEvent, camera: RwSignal<Camera>, on_gesture: Callback<Gesture, bool>) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let view = camera.get_untracked();
    match (arrow(event), event.key().as_str()) {
        (Some(steps), _) => {
            let axes = view.axes();
            if !on_gesture.run(Gesture::Nudge([0, 1].map(|i| NUDGE_STEP * steps[i] / axes[i]))) {
                camera.write().pan(steps.map(|steps| -PAN_STEP * steps));
            }
        }
        (_, "+" | "=") => camera.write().zoom_about(view.middle(), ZOOM_STEP),
        (_, "-") => camera.write().zoom_about(view.middle(), 1.0 / ZOOM_STEP),
        (_, "Enter" | " ") => _ = on_gesture.run(Gesture::Tap(view.unproject(view.middle()))),
        _ => return,
    }
    event.prevent_default();
}

/// The steps that a key asks for, across and down the screen.
pub fn arrow(event: &KeyboardEvent) -> Option<Point> {
    let steps = if event.shift_key() { STRIDE } else { 1.0 };
    match event.key().as_str() {
        "ArrowLeft" => Some([-steps, 0.0]),
        "ArrowRight" => Some([steps, 0.0]),
        "ArrowUp" => Some([0.0, -steps]),
        "ArrowDown" => Some([0.0, steps]),
        _ => None,
    }
}
