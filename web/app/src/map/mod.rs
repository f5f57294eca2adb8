//! The map: the world on a canvas, with the route and its handles laid over it.
//!
//! The canvas is drawn again only when the view changes, so dragging a handle costs the same in
//! the largest world as in the smallest.

mod backdrop;
mod camera;
mod gestures;
mod handle;
mod palette;
mod picture;
mod route;

use leptos::prelude::*;

use self::{
    backdrop::Backdrop,
    camera::Camera,
    gestures::Gestures,
    handle::{Callout, Handle},
    route::Route,
};
use crate::{
    query::{End, Query},
    world::World,
};

const BUTTON_ZOOM: f64 = 1.6;

/// Which overlays are shown.
#[derive(Clone, Copy)]
pub struct Layers {
    pub cells: RwSignal<bool>,
    pub waypoints: RwSignal<bool>,
}

#[component]
pub fn Map(world: World, query: Query, layers: Layers) -> impl IntoView {
    let camera = RwSignal::new(Camera::new(world.complex.bounds(), world.complex.y_down()));
    let gestures = Gestures::new(camera);
    let zoom = move |factor| move |_| camera.update(|it| it.zoom_about(it.middle(), factor));
    let radius = world.radius();
    view! {
        <section
            class="map"
            aria-label=format!("Map: {}", world.entry.name)
            data-world=world.entry.id
            on:wheel=move |event| gestures.wheel(&event)
        >
            <Backdrop
                complex=world.complex
                camera
                show_cells=layers.cells
                on:pointerdown=move |event| gestures.press(&event)
                on:pointermove=move |event| gestures.drag(&event)
                on:lostpointercapture=move |event| gestures.release(&event)
            />
            <Route query camera radius show_waypoints=layers.waypoints />
            <Handle end=End::Start query camera />
            <Handle end=End::Goal query camera />
            <Callout query camera />
            <div class="view-buttons">
                <button aria-label="Zoom in" on:click=zoom(BUTTON_ZOOM)>"+"</button>
                <button aria-label="Zoom out" on:click=zoom(1.0 / BUTTON_ZOOM)>"−"</button>
                <button on:click=move |_| camera.update(Camera::fit)>"Fit"</button>
            </div>
        </section>
    }
}
