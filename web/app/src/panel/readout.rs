//! The figures for the current query and its blob.

use leptos::prelude::*;
use plrc_core::RobotSpec;

use crate::{format, query::Query, world::World};

#[component]
pub fn Readout(world: World, query: Query) -> impl IntoView {
    let answer = query.answer;
    let info = world.complex.info();
    let bytes = info.bytes;
    let (unit, meaning) = match world.robot.spec() {
        RobotSpec::Arm { .. } => ("rad".to_owned(), "largest joint turns"),
        RobotSpec::Body { .. } => (world.entry.unit, "length, plus turning"),
        _ => (world.entry.unit, "length of the path"),
    };
    let cost = move |value| format::cost(value, &unit);
    let reversals = world.robot.is_car().then(|| {
        let count = move || answer.read().reversals.map(|count| count as f64);
        figure("Reversals", "changes of gear", count, |count| count.to_string())
    });
    view! {
        <dl
            class="readout"
            data-status=move || answer.read().status
            aria-busy=move || answer.read().is_provisional.to_string()
        >
            {figure("Cost", meaning, move || answer.read().cost, cost.clone())}
            {figure("Estimate", "predicted by the cells", move || answer.read().estimate, cost)}
            {figure("Query time", "measured here, live", move || answer.read().micros, format::duration)}
            {figure(
                "Blob size",
                format!("the map and {} cells", info.cells),
                move || Some(bytes as f64),
                format::size,
            )}
            {reversals}
        </dl>
    }
}

/// A rounded figure, with the exact one in its `value` attribute.
fn figure(
    name: &'static str,
    note: impl IntoView,
    value: impl Fn() -> Option<f64> + Copy + Send + 'static,
    show: impl Fn(f64) -> String + Send + 'static,
) -> impl IntoView {
    let text = move || value().map_or_else(|| "–".to_owned(), &show);
    view! {
        <div>
            <dt>{name}</dt>
            <dd><data value=value>{text}</data> <small>{note}</small></dd>
        </div>
    }
}
