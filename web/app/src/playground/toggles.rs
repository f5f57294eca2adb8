//! Switches for the overlays that show how the planner works, in the order that it works.

use leptos::prelude::*;

use super::{cell::Inspector, model::Model};
use crate::toggle::Toggle;

#[component]
pub fn Toggles(model: Model, inspector: Inspector) -> impl IntoView {
    let (is_arm, turns) = model.robot(|robot| (robot.is_arm(), robot.turns()));
    let is_gridded = model.world.read_value().original.chart.is_gridded;
    let cells = match (is_arm, turns) {
        (true, _) => {
            "They lie among the joint angles, off the map. Each learns what it costs to cross. "
        }
        _ if is_gridded => {
            "A grid cuts the map. Each cell learns what it costs to cross, at any heading. "
        }
        (_, true) => {
            "Free space is cut into cells. Each learns what it costs to cross, at any heading. "
        }
        _ => "Free space is cut into cells. Each learns what it costs to cross. ",
    };
    let unrefined = if turns {
        "Their best chain, before it is shortened."
    } else {
        "Their best chain, before it is pulled taut."
    };
    view! {
        <section class="toggles">
            <h3>"How it works"</h3>
            <Toggle name="Cells" key="cells" shown=model.layers.cells disabled=is_arm>
                {cells}
                <button class="link" on:click=move |_| inspector.pick_on_path()>"Look inside one"</button>
            </Toggle>
            <Toggle name="Explored points" key="explored" shown=model.layers.explored disabled=false>
                "The search visits only the cells' borders."
            </Toggle>
            <Toggle name="Unrefined path" key="unrefined" shown=model.layers.unrefined disabled=false>
                {unrefined}
            </Toggle>
        </section>
    }
    .into_any()
}
