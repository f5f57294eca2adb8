//! Turns drags, pinches and the wheel into movements of the camera, or gestures for an exhibit.

use leptos::prelude::*;
use plrc_engine::plane::{Point, centre, distance, offset};
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use super::camera::Camera;

/// Pixels of scrolling that double the zoom.
const WHEEL_DOUBLING: f64 = 300.0;
/// A trackpad pinch arrives as scrolling with Ctrl held. This many pixels of it double the zoom.
const PINCH_DOUBLING: f64 = 70.0;
const PIXELS_PER_LINE: f64 = 33.0;

/// Pixels that a pointer may stray during a click.
pub const DRAG_THRESHOLD: f64 = 4.0;

/// What the user does on the map, at points in the page's frame.
#[derive(Clone, Copy)]
pub enum Gesture {
    Tap(Point),
    /// A drag begins. If the exhibit takes it, `DragMove`s follow, then `DragEnd` or `DragCancel`.
    DragStart(Point),
    DragMove(Point),
    DragEnd,
    DragCancel,
    /// An arrow key asks for this shift.
    Nudge(Point),
}

#[derive(Clone, Copy)]
pub struct Recogniser {
    camera: RwSignal<Camera>,
    on_gesture: Callback<Gesture, bool>,
    /// Each pointer that is down, by id, with its last position.
    pointers: StoredValue<Vec<(i32, Point)>>,
    phase: StoredValue<Phase>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// One pointer is down, and has not left its place.
    Pressed,
    /// The exhibit has taken the drag.
    Taken,
    /// The pointers move the camera.
    Free,
}

impl Recogniser {
    pub fn new(camera: RwSignal<Camera>, on_gesture: Callback<Gesture, bool>) -> Self {
        let (pointers, phase) = (StoredValue::new(Vec::new()), StoredValue::new(Phase::Free));
        Self { camera, on_gesture, pointers, phase }
    }

    pub fn press(self, event: &PointerEvent) {
        if capture(event) {
            let is_first = self.pointers.read_value().is_empty();
            self.interrupt(if is_first { Phase::Pressed } else { Phase::Free });
            self.pointers.write_value().push((event.pointer_id(), pixel(event)));
        }
    }

    pub fn drag(self, event: &PointerEvent) {
        let mut pointers = self.pointers.write_value();
        let Some((_, last)) = pointers.iter_mut().find(|(id, _)| *id == event.pointer_id()) else {
            return;
        };
        let (before, now) = (*last, pixel(event));
        if self.phase.get_value() == Phase::Pressed {
            if distance([before, now]) <= DRAG_THRESHOLD {
                return;
            }
            let is_taken = self.on_gesture.run(Gesture::DragStart(self.under(before)));
            self.phase.set_value(if is_taken { Phase::Taken } else { Phase::Free });
        }
        *last = now;
        match pointers.iter().find(|(id, _)| *id != event.pointer_id()) {
            _ if self.phase.get_value() == Phase::Taken => {
                self.on_gesture.run(Gesture::DragMove(self.under(now)));
            }
            None => self.camera.write().pan(offset(before, now)),
            Some(&(_, other)) => {
                let ([before, now], mut camera) =
                    ([[before, other], [now, other]], self.camera.write());
                camera.pan(offset(centre(before), centre(now)));
                camera.zoom_about(centre(now), distance(now).max(1.0) / distance(before).max(1.0));
            }
        }
    }

    pub fn release(self, event: &PointerEvent) {
        let gesture = match self.phase.get_value() {
            Phase::Pressed => Gesture::Tap(self.under(pixel(event))),
            Phase::Taken => Gesture::DragEnd,
            Phase::Free => return,
        };
        self.phase.set_value(Phase::Free);
        self.on_gesture.run(gesture);
    }

    /// Handles the loss of pointer capture, after a release or when the browser cancels the
    /// pointer.
    pub fn lose_capture(self, event: &PointerEvent) {
        self.interrupt(Phase::Free);
        self.pointers.update_value(|down| down.retain(|(id, _)| *id != event.pointer_id()));
    }

    fn interrupt(self, next: Phase) {
        if self.phase.try_get_value() == Some(Phase::Taken) {
            self.on_gesture.run(Gesture::DragCancel);
        }
        self.phase.try_set_value(next);
    }

    fn under(self, pixel: Point) -> Point {
        self.camera.read_untracked().unproject(pixel)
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
