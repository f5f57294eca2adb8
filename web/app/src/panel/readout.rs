//! The figures for the current query and its blob.

use leptos::prelude::*;

use crate::{format, query::Query, world::World};

#[component]
pub fn Readout(world: World, query: Query) -> impl IntoView {
    let answer = query.answer;
    let info = world.complex.info();
    let bytes = info.bytes;
    let unit = world.entry.unit;
    let length = move |value| format::length(value, &unit);
    view! {
        <dl class="readout" data-status=move || answer.read().status>
            {figure("Cost", "length of the path", move || answer.read().cost, length.clone())}
            {figure("Estimate", "predicted by the cells", move || answer.read().estimate, length)}
            {figure("Query time", "measured here, live", move || answer.read().micros, format::duration)}
            {figure(
                "Blob size",
                format!("the map and {} cells", info.cells),
                move || Some(bytes as f64),
                format::size,
            )}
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
