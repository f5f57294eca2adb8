//! The card with a cell's heat maps, after figure 1 of the PLRC* paper.

use std::{collections::BTreeSet, sync::Arc};

use leptos::{html::Section, prelude::*};
use plrc_engine::jobs::{Crossing, Inspection};
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};

use super::{
    heat_map::{HeatMap, Scale},
    inspector::Inspector,
};
use crate::format;

/// The scale of errors reaches at least this share of the greatest cost, so that noise stays pale.
const LEAST_RANGE: f64 = 0.01;

#[component]
pub fn CellCard(inspector: Inspector) -> impl IntoView {
    let is_open = Memo::new(move |_| !inspector.asked.read().is_empty());
    let card = NodeRef::<Section>::new();
    // On a narrow screen the card opens below the map, so it is scrolled into view.
    Effect::new(move |_| {
        if let Some(card) = card.get()
            && inspector.shown.read().is_some()
        {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            card.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    let is_in_the_way = move || {
        let camera = inspector.model.camera.read_untracked();
        inspector.place().is_some_and(|place| camera.project(place)[1] < camera.middle()[1])
    };
    let contents = move || match inspector.shown.get() {
        Some(Ok(inspection)) => contents(inspector, inspection),
        Some(Err(reason)) => view! { <p role="status">{reason}</p> }.into_any(),
        None => view! { <p role="status">"Measuring every crossing…"</p> }.into_any(),
    };
    let view = move || {
        is_open.get().then(|| view! {
            <section
                node_ref=card
                class="card"
                class:low=is_in_the_way
                aria-label="Inside a cell"
                aria-busy=move || inspector.is_busy.get().to_string()
                on:keydown=move |event| if event.key() == "Escape" { inspector.close() }
            >
                <button class="close" aria-label="Close" on:click=move |_| inspector.close()></button>
                {contents}
            </section>
        })
    };
    view.into_any()
}

fn contents(inspector: Inspector, inspection: Arc<Inspection>) -> AnyView {
    let Inspection { cell, crossings, .. } = &*inspection;
    let greatest = |value: fn(&Crossing) -> Option<f64>| {
        crossings.iter().filter_map(value).map(f64::abs).fold(0.0, f64::max)
    };
    let errors: Vec<_> = crossings.iter().filter_map(Crossing::error).collect();
    let rms =
        (errors.iter().map(|error| error * error).sum::<f64>() / errors.len().max(1) as f64).sqrt();
    let pieces = crossings.iter().filter_map(|it| it.leaf).collect::<BTreeSet<_>>().len();
    let (cost, floor) = (greatest(|it| it.predicted), LEAST_RANGE * greatest(|it| it.predicted));
    let maps: [(_, fn(&Crossing) -> _, _); 3] = [
        ("Cost", |it| it.predicted, Scale::UpTo(cost)),
        ("Learnt detour", Crossing::excess, Scale::UpTo(greatest(Crossing::excess).max(floor))),
        ("Error", Crossing::error, Scale::AboutZero(greatest(Crossing::error).max(floor))),
    ];
    let unit = inspector.model.cost_unit();
    let length =
        move |value: f64| format!("{} {unit}", format::significant(value, 3)).trim_end().to_owned();
    let summary = format!("{}, RMS error ", format::count(pieces, "linear piece"));
    // An error smaller than the rounding of the costs is shown as zero.
    let shown_rms = length(if rms < 1e-6 * cost { 0.0 } else { rms });

    let pointed = inspection.clone();
    let caption = move || {
        let crossing = inspector
            .crossing
            .get()
            .and_then(|[entry, exit]| pointed.crossings.get(entry * pointed.probes.len() + exit));
        let Some(&Crossing { predicted, measured, free, .. }) = crossing else {
            return "A row is a way in, and a column a way out; grey has no crossing. Lines part the regression's pieces. Point at a crossing to see it on the map.".into();
        };
        let [predicted, measured] =
            [predicted, measured].map(|cost| cost.map_or("no way".into(), &length));
        format!(
            "Predicted: {predicted}. Measured: {measured}. Without obstacles: {}.",
            length(free)
        )
    };
    let map = |(name, value, scale)| view! { <HeatMap name value scale inspector inspection=inspection.clone() /> };
    view! {
        <h2>"What it costs to cross cell " {*cell}</h2>
        <p class="summary">{summary} <data value=rms>{shown_rms}</data></p>
        <div class="heat-maps">{maps.map(map)}</div>
        <p class="caption" aria-live="polite">{caption}</p>
    }
    .into_any()
}
