//! The figures for the current query and its blob.

use leptos::prelude::*;
use plrc_core::{Gears, RobotSpec};

use super::{model::Model, query::Query};
use crate::{figure::figure, format};

#[component]
pub fn Readout(model: Model) -> impl IntoView {
    let Query { answer, blob, is_busy, .. } = model.query;
    let (has_costs, has_links) = model.zoning(|it| (it.has_costs(), !it.links.is_empty()));
    let meaning = model.robot(|robot| match robot.spec() {
        RobotSpec::Arm { .. } => "largest joint turns",
        _ if has_links => "the walk, plus its links",
        _ if has_costs => "length, by its ground",
        _ if robot.can_reverse() && robot.spec().gears() != Some(Gears::default()) => {
            if robot.is_car() { "length, plus reversing" } else { "length, turns, reversing" }
        }
        _ if robot.has_heading() && !robot.is_car() => "length, plus turning",
        _ => "length of the path",
    });
    let cost = move |value| format::cost(value, &model.cost_unit());
    let reversals = model.robot(|robot| robot.can_reverse()).then(|| {
        let count = move || answer.read().reversals().map(|count| count as f64);
        figure("Reversals", "changes of gear", count, |count| count.to_string())
    });
    let contents = move || format!("the map and {}", format::count(blob.read().cells, "cell"));
    view! {
        <dl
            class="readout"
            data-status=move || answer.read().report.status.clone()
            aria-busy=move || is_busy.get().to_string()
        >
            {figure("Query time", "measured here, live", move || answer.read().report.micros, format::duration)}
            {figure("Blob size", contents, move || Some(blob.read().bytes.len() as f64), format::size)}
            {figure("Cost", meaning, move || answer.read().report.cost, cost)}
            {figure("Estimate", "predicted by the cells", move || answer.read().report.estimate, cost)}
            {reversals}
        </dl>
    }
    .into_any()
}
