//! Turns drags, pinches and the wheel into movements of the camera.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use super::camera::Camera;
use crate::{
    Point,
    plane::{centre, distance, offset},
};

/// Pixels of scrolling that double the zoom.
const WHEEL_DOUBLING: f64 = 300.0;
/// The same for a pinch on a trackpad, which arrives as a wheel with Ctrl held.
const PINCH_DOUBLING: f64 = 70.0;
const PIXELS_PER_LINE: f64 = 33.0;

#[derive(Clone, Copy)]
pub struct Gestures {
    camera: RwSignal<Camera>,
    /// Each pointer that is down, by id, with its last position.
    pointers: StoredValue<Vec<(i32, Point)>>,
}

impl Gestures {
    pub fn new(camera: RwSignal<Camera>) -> Self {
        Self { camera, pointers: StoredValue::new(Vec::new()) }
    }

    pub fn press(self, event: &PointerEvent) {
        if capture(event) {
            self.pointers.write_value().push((event.pointer_id(), pixel(event)));
        }
    }

    pub fn release(self, event: &PointerEvent) {
        self.pointers.update_value(|down| down.retain(|(id, _)| *id != event.pointer_id()));
    }

    pub fn drag(self, event: &PointerEvent) {
        let mut pointers = self.pointers.write_value();
        let Some((_, last)) = pointers.iter_mut().find(|(id, _)| *id == event.pointer_id()) else {
            return;
        };
        let now = pixel(event);
        let before = std::mem::replace(last, now);
        let mut camera = self.camera.write();
        match pointers.iter().find(|(id, _)| *id != event.pointer_id()) {
            None => camera.pan(offset(before, now)),
            Some(&(_, other)) => {
                let [before, now] = [[before, other], [now, other]];
                camera.pan(offset(centre(before), centre(now)));
                camera.zoom_about(centre(now), distance(now).max(1.0) / distance(before).max(1.0));
            }
        }
    }

    pub fn wheel(self, event: &WheelEvent) {
        event.prevent_default();
        let in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
        let scrolled = event.delta_y() * if in_pixels { 1.0 } else { PIXELS_PER_LINE };
        let doubling = if event.ctrl_key() { PINCH_DOUBLING } else { WHEEL_DOUBLING };
        self.camera.write().zoom_about(pixel(event), (-scrolled / doubling).exp2());
    }
}

/// Begins a drag with the main button: its events keep coming wherever the pointer goes.
pub fn capture(event: &PointerEvent) -> bool {
    event.button() == 0
        && listener(event).is_some_and(|it| it.set_pointer_capture(event.pointer_id()).is_ok())
}

/// Where an event happened on the map.
pub fn pixel(event: &MouseEvent) -> Point {
    let map = listener(event).and_then(|element| element.closest(".map").ok()?);
    let corner = map.map(|map| map.get_bounding_client_rect()).map(|it| [it.left(), it.top()]);
    offset(corner.unwrap_or_default(), [event.client_x(), event.client_y()].map(f64::from))
}

fn listener(event: &MouseEvent) -> Option<Element> {
    event.current_target()?.dyn_into().ok()
}
