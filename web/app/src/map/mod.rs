//! The map that every exhibit uses: a world on a canvas, and the exhibit's own layers over it.
//!
//! The canvas is drawn again only when the view changes, so dragging a handle costs the same in
//! the largest world as in the smallest.

mod arrows;
mod backdrop;
mod camera;
mod gestures;
mod keys;
mod layer;
mod legend;
mod markers;
mod palette;
mod passages;
mod picture;
pub mod svg;

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::{chart::Chart, zoning::Closures};

use self::{
    backdrop::Backdrop, camera::ZOOM_STEP, gestures::Recogniser, markers::markers,
    passages::passages,
};
pub use self::{
    backdrop::cleared,
    camera::Camera,
    gestures::{DRAG_THRESHOLD, Gesture, capture, pixel},
    keys::{NUDGE_STEP, arrow},
    layer::Layer,
    legend::legend,
    palette::cost_tint,
};
use crate::catalog::Patch;

#[component]
pub fn Map(
    name: String,
    camera: RwSignal<Camera>,
    chart: Signal<Arc<Chart>>,
    #[prop(default = Signal::default())] props: Signal<Vec<Patch>>,
    #[prop(default = Signal::default())] show_cells: Signal<bool>,
    /// What the query closes and opens, which a click on a name changes.
    #[prop(optional)]
    closures: Option<RwSignal<Closures>>,
    /// Says whether the exhibit takes a gesture. A drag or a nudge that it declines pans the map.
    on_gesture: Callback<Gesture, bool>,
    children: Children,
) -> impl IntoView {
    let recogniser = Recogniser::new(camera, on_gesture);
    let zoom = move |factor| move |_| camera.update(|it| it.zoom_about(it.middle(), factor));
    let zoned = move || Some(chart.get()).filter(|chart| !chart.zoning.is_empty());
    let current = closures.map_or_else(Signal::default, Signal::from);
    view! {
        <section class="map" class:zoned=move || zoned().is_some() aria-label=format!("Map: {name}") on:wheel=move |event| recogniser.wheel(&event)>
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
            {move || zoned().map(|chart| passages(chart, camera, current))}
            {children()}
            {move || zoned().map(|chart| markers(chart, camera, closures))}
            <div class="view-buttons">
                <button aria-label="Zoom in" on:click=zoom(ZOOM_STEP)>"+"</button>
                <button aria-label="Zoom out" on:click=zoom(1.0 / ZOOM_STEP)>"−"</button>
                <button on:click=move |_| camera.update(Camera::fit)>"Fit"</button>
            </div>
        </section>
    }
    .into_any()
}
