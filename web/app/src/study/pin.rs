//! The labels that move a study's start and goal, with the note that says why one will not do.

use leptos::prelude::*;
use plrc_engine::{
    frame::Frame,
    plane::{Point, offset},
};
use web_sys::{KeyboardEvent, PointerEvent};

use super::{session::Session, settings::Settings};
use crate::{
    catalog::{Control, Kind},
    format,
    map::{Camera, Gesture, NUDGE_STEP, arrow, capture, pixel},
};

#[derive(Clone, Copy)]
struct Pin {
    value: RwSignal<String>,
    camera: RwSignal<Camera>,
    frame: Frame,
    limits: [Point; 2],
}

impl Pin {
    fn place(self) -> Point {
        let numbers = format::parse_numbers(&self.value.read()).unwrap_or_default();
        self.frame.to_page(numbers.first_chunk().copied().unwrap_or_default())
    }

    fn move_to(self, place: Point) {
        let (point, [low, high]) = (self.frame.to_world(place), self.limits);
        self.value.set(format::numbers(&[0, 1].map(|i| point[i].max(low[i]).min(high[i]))));
    }
}

/// Returns the pins' views and their map's gesture handler. A tap moves the last pin.
pub fn all(
    settings: Option<&Settings>,
    session: Session,
    camera: RwSignal<Camera>,
    frame: Frame,
) -> (Vec<AnyView>, Callback<Gesture, bool>) {
    let (mut views, mut last) = (Vec::new(), None);
    for (control, value) in settings.iter().flat_map(|settings| settings.iter()) {
        if let Kind::Pin(limits) = control.kind {
            let pin = Pin { value: *value, camera, frame, limits };
            last = Some(pin);
            views.push(view(pin, control, session));
        }
    }
    let on_gesture = Callback::new(move |gesture| {
        if let (Gesture::Tap(place), Some(pin)) = (gesture, last) {
            pin.move_to(place);
        }
        false
    });
    (views, on_gesture)
}

fn view(pin: Pin, Control { key, name, .. }: &Control, session: Session) -> AnyView {
    let (camera, key) = (pin.camera, key.clone());
    // The pointer's offset from the pin's foot, while it holds the pin.
    let hold = StoredValue::new(None);
    let press = move |event: PointerEvent| {
        let from_foot = offset(camera.read().project(pin.place()), pixel(&event));
        let is_captured = capture(&event);
        hold.set_value(if is_captured { Some(from_foot) } else { None });
    };
    let follow = move |event: PointerEvent| {
        if let Some(from_foot) = hold.get_value() {
            pin.move_to(camera.get().unproject(offset(from_foot, pixel(&event))));
        }
    };
    let nudge = move |event: KeyboardEvent| {
        if let Some(steps) = arrow(&event) {
            event.prevent_default();
            pin.move_to(camera.get().shifted(pin.place(), steps.map(|it| it * NUDGE_STEP)));
        }
    };
    let placement = move || camera.read().placement(pin.place());
    let reason = Memo::new(move |_| {
        let problem = session.report.read().problem.clone();
        problem.filter(|problem| problem.pin.as_ref() == Some(&key)).map(|problem| problem.reason)
    });
    let note = move || reason.get().map(|it| view! { <p class="callout" style=placement>{it}</p> });
    view! {
        <button
            class=format!("handle {}", name.to_lowercase())
            aria-description="Drag it, or use the arrow keys"
            data-state=move || pin.value.get()
            style=placement
            on:pointerdown=press
            on:pointermove=follow
            on:lostpointercapture=move |_| _ = hold.try_set_value(None)
            on:keydown=nudge
        >
            <span>{name.clone()}</span>
        </button>
        <div role="status">{note}</div>
    }
    .into_any()
}
