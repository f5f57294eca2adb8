//! Switches for the overlays that show how the planner works.

use leptos::prelude::*;

use crate::{map::Layers, robot::Robot};

#[component]
pub fn LayerToggles(layers: Layers, robot: Signal<Option<Robot>>) -> impl IntoView {
    let is_arm = Signal::derive(move || robot.read().as_ref().is_some_and(Robot::is_arm));
    let turns = move || robot.read().as_ref().is_some_and(Robot::turns);
    let cells = move || match (is_arm.get(), turns()) {
        (true, _) => "An arm's cells lie among its joint angles, so the map cannot show them.",
        (_, true) => {
            "A grid cuts the map into cells. Each learns its crossing costs, at any heading."
        }
        _ => "Free space is cut into cells, joined by portals. Each learns its crossing costs.",
    };
    let waypoints = move || {
        if turns() {
            "The search hops between poses on the cells' borders. That route is then shortened."
        } else {
            "The search hops between samples on the portals. That rough route is then pulled taut."
        }
    };
    view! {
        <section class="toggles">
            <h2>"How it works"</h2>
            <Toggle name="Cells" shown=layers.cells disabled=is_arm>{cells}</Toggle>
            <Toggle name="Waypoints" shown=layers.waypoints disabled=false>{waypoints}</Toggle>
        </section>
    }
}

#[component]
fn Toggle(
    name: &'static str,
    shown: RwSignal<bool>,
    #[prop(into)] disabled: Signal<bool>,
    children: Children,
) -> impl IntoView {
    view! {
        <div>
            <label>
                {name} <input type="checkbox" role="switch" disabled=disabled bind:checked=shown />
            </label>
            <p>{children()}</p>
        </div>
    }
}
