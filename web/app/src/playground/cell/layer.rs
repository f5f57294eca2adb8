//! What the inspector draws on the map.

use leptos::prelude::*;
use plrc_engine::{jobs::Inspection, robot::Robot};

use super::{heat_map::side_colour, inspector::Inspector};
use crate::map::{Layer, svg};

/// The cell, its sides in the colours of the heat map's axes, and the crossing that is pointed at.
#[component]
pub fn CellLayer(inspector: Inspector) -> impl IntoView {
    let model = inspector.model;
    let cell = move || {
        let Inspection { cell, probes, sides, .. } = &*inspector.inspection()?;
        let area =
            model.query.blob.read().chart.cells.get(*cell).map(|cell| svg::area(&cell.rings));
        let side = |(index, side): (usize, &std::ops::Range<usize>)| {
            let line = |robot: &Robot| {
                svg::path([probes[side.clone()].iter().map(|it| robot.reference_point(it))])
            };
            view! { <path class="side" d=model.robot(line) + "h0" style=side_colour(index) /> }
        };
        Some(
            view! { <path class="area" d=area /> {sides.iter().enumerate().map(side).collect_view()} },
        )
    };
    let crossing = move || {
        let (inspection, robot) = (inspector.inspection()?, &model.world.read_value().robot);
        let [entry, exit] = inspector.crossing.get()?.map(|probe| inspection.probes.get(probe));
        let states = [entry?, exit?];
        let [entry, exit] = states.map(|state| robot.reference_point(state));
        Some(view! {
            <path class="figures" d=svg::path(states.map(|state| robot.drawing(state))) />
            <path class="chord" d=svg::path([[entry, exit]]) />
            <path class="probe start" d=svg::dots([entry]) />
            <path class="probe goal" d=svg::dots([exit]) />
        })
    };
    view! { <Layer camera=model.camera class="inspected">{cell} {crossing}</Layer> }.into_any()
}
