//! The map that every exhibit uses: a world on a canvas, and the exhibit's own layers over it.
//!
//! The canvas is drawn again only when the view changes, so dragging a handle costs the same in
//! the largest world as in the smallest.

mod backdrop;
mod camera;
mod gestures;
mod keys;
mod palette;
mod picture;
pub mod svg;

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::chart::Chart;

use self::{backdrop::Backdrop, camera::ZOOM_STEP, gestures::Recogniser};
pub use self::{
    backdrop::cleared,
    camera::Camera,
    gestures::{DRAG_THRESHOLD, Gesture, capture, pixel},
    keys::{NUDGE_STEP, arrow},
};
use crate::catalog::Patch;

#[component]
pub fn Map(
    name: String,
    camera: RwSignal<Camera>,
    chart: Signal<Arc<Chart>>,
    #[prop(default = Signal::default())] props: Signal<Vec<Patch>>,
    #[prop(default = Signal::default())] show_cells: Signal<bool>,
    /// Says whether the exhibit takes a gesture. A drag or a nudge that it declines pans the map.
    on_gesture: Callback<Gesture, bool>,
    children: Children,
) -> impl IntoView {
    let recogniser = Recogniser::new(camera, on_gesture);
    let zoom = move |factor| move |_| camera.update(|it| it.zoom_about(it.middle(), factor));
    view! {
        <section class="map" aria-label=format!("Map: {name}") on:wheel=move |event| recogniser.wheel(&event)>
            <Backdrop camera chart props show_cells />
            <div
                class="surface"
                role="application"
                tabindex="0"
                aria-label="Map"
                aria-description="Arrow keys pan, plus and minus zoom, and Enter clicks in the middle"
                on:pointerdown=move |event| recogniser.press(&event)
                on:pointermove=move |event| recogniser.drag(&event)
                on:pointerup=move |event| recogniser.release(&event)
                on:lostpointercapture=move |event| recogniser.lose_capture(&event)
                on:keydown=move |event| keys::press(&event, camera, on_gesture)
            ></div>
            {children()}
            <div class="view-buttons">
                <button aria-label="Zoom in" on:click=zoom(ZOOM_STEP)>"+"</button>
                <button aria-label="Zoom out" on:click=zoom(1.0 / ZOOM_STEP)>"−"</button>
                <button on:click=move |_| camera.update(Camera::fit)>"Fit"</button>
            </div>
        </section>
    }
    .into_any()
}

/// SVG over the map, drawn in the page's frame, so that a move of the camera changes one transform.
/// Each layer is repainted on its own.
#[component]
pub fn Layer(camera: RwSignal<Camera>, class: &'static str, children: Children) -> impl IntoView {
    view! {
        <svg class=format!("layer {class}") aria-hidden="true">
            <g transform=move || camera.read().transform()>{children()}</g>
        </svg>
    }
}
