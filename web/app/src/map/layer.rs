//! SVG over the map.

use leptos::prelude::*;

use super::camera::Camera;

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
