//! The map: the world on a canvas, with the route and its handles laid over it.
//!
//! The canvas is drawn again only when the view changes, so dragging a handle costs the same in
//! the largest world as in the smallest.

mod backdrop;
mod callout;
mod camera;
mod drag;
mod gestures;
mod handle;
mod manoeuvre;
mod palette;
mod picture;
mod route;
mod stage;
mod svg;

use leptos::prelude::*;

use self::{
    backdrop::Backdrop, callout::Callout, camera::Camera, gestures::Gestures, handle::Handles,
    manoeuvre::Manoeuvre, route::Route, stage::Stage,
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
    let stage = Stage::new(&world, query);
    let camera = stage.camera;
    let gestures = Gestures::new(camera);
    let zoom = move |factor| move |_| camera.update(|it| it.zoom_about(it.middle(), factor));
    let show_waypoints = layers.waypoints;
    let route = if world.robot.turns() {
        view! { <Manoeuvre stage show_waypoints /> }.into_any()
    } else {
        view! { <Route stage show_waypoints /> }.into_any()
    };
    view! {
        <section
            class="map"
            aria-label=format!("Map: {}", world.entry.name)
            data-world=world.entry.id
            on:wheel=move |event| gestures.wheel(&event)
        >
            <Backdrop
                stage
                show_cells=layers.cells
                on:pointerdown=move |event| gestures.press(&event)
                on:pointermove=move |event| gestures.drag(&event)
                on:lostpointercapture=move |event| gestures.release(&event)
            />
            {route}
            {End::BOTH.map(|end| view! { <Handles end stage /> })}
            <Callout stage />
            <div class="view-buttons">
                <button aria-label="Zoom in" on:click=zoom(BUTTON_ZOOM)>"+"</button>
                <button aria-label="Zoom out" on:click=zoom(1.0 / BUTTON_ZOOM)>"−"</button>
                <button on:click=move |_| camera.update(Camera::fit)>"Fit"</button>
            </div>
        </section>
    }
}
