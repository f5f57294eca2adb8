//! The pins that move the start and the goal, and the note that says why a query failed.

use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

use super::{
    camera::{Camera, offset},
    gestures::{capture, pixel},
};
use crate::{
    Point,
    query::{End, Query},
};

/// Pixels that an arrow key moves a pin, alone and with Shift.
const STEP: f64 = 5.0;
const STRIDE: f64 = 40.0;

#[component]
pub fn Handle(end: End, query: Query, camera: RwSignal<Camera>) -> impl IntoView {
    let (class, name) = match end {
        End::Start => ("handle start", "Start"),
        End::Goal => ("handle goal", "Goal"),
    };
    let position = query.position(end);
    // The pointer's offset from the pin's tip during a drag. Keeping it stops the pin jumping.
    let grip = StoredValue::new(None::<Point>);
    let from_tip =
        move |event: &PointerEvent| offset(camera.read().project(position.get()), pixel(event));
    let shift =
        move |pixels| position.update(|point| *point = camera.read().shifted(*point, pixels));

    let press = move |event: PointerEvent| {
        if capture(&event) {
            grip.set_value(Some(from_tip(&event)));
        }
    };
    let drag = move |event: PointerEvent| {
        if let Some(grip) = grip.get_value() {
            shift(offset(grip, from_tip(&event)));
        }
    };
    let nudge = move |event: KeyboardEvent| {
        let Some(pixels) = arrow(&event) else { return };
        event.prevent_default();
        shift(pixels);
        let view = camera.get();
        if !view.sees(view.project(position.get())) {
            camera.write().look_at(position.get());
        }
    };
    view! {
        <button
            class=class
            aria-description="Drag it, or move it with the arrow keys"
            data-state=move || position.with(|[x, y]| format!("{x},{y}"))
            style=move || placement(&camera.read(), position.get())
            on:pointerdown=press
            on:pointermove=drag
            on:lostpointercapture=move |_| _ = grip.try_set_value(None)
            on:keydown=nudge
        >
            <span>{name}</span>
        </button>
    }
}

#[component]
pub fn Callout(query: Query, camera: RwSignal<Camera>) -> impl IntoView {
    // A memo, so that a screen reader hears each reason once and not on every move.
    let problem = Memo::new(move |_| query.answer.read().problem.clone());
    let note = move || {
        let problem = problem.get()?;
        let style = move || placement(&camera.read(), query.position(problem.end).get());
        Some(view! { <p class="callout" style=style>{problem.reason}</p> })
    };
    view! { <div role="status">{note}</div> }
}

/// Hands a world point's place on the map to the style sheet.
fn placement(camera: &Camera, point: Point) -> String {
    let [x, y] = camera.project(point);
    format!("--x: {x:.2}px; --y: {y:.2}px")
}

fn arrow(event: &KeyboardEvent) -> Option<Point> {
    let step = if event.shift_key() { STRIDE } else { STEP };
    match event.key().as_str() {
        "ArrowLeft" => Some([-step, 0.0]),
        "ArrowRight" => Some([step, 0.0]),
        "ArrowUp" => Some([0.0, -step]),
        "ArrowDown" => Some([0.0, step]),
        _ => None,
    }
}
