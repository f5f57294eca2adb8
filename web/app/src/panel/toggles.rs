//! Switches for the overlays that show how the planner works.

use leptos::prelude::*;

use crate::map::Layers;

#[component]
pub fn LayerToggles(layers: Layers) -> impl IntoView {
    view! {
        <section class="toggles">
            <h2>"How it works"</h2>
            <Toggle name="Cells" shown=layers.cells>
                "Free space is cut into cells, joined by portals. "
                "Each learns its crossing costs."
            </Toggle>
            <Toggle name="Waypoints" shown=layers.waypoints>
                "The search hops between samples on the portals. "
                "That rough route is then pulled taut."
            </Toggle>
        </section>
    }
}

#[component]
fn Toggle(name: &'static str, shown: RwSignal<bool>, children: Children) -> impl IntoView {
    view! {
        <div>
            <label>{name} <input type="checkbox" role="switch" bind:checked=shown /></label>
            <p>{children()}</p>
        </div>
    }
}
