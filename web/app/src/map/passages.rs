//! The zones that can close, and the links, as they are for the current query.

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::{chart::Chart, zoning::Closures};

use super::{camera::Camera, layer::Layer, svg};

pub fn passages(
    chart: Arc<Chart>,
    camera: RwSignal<Camera>,
    closures: Signal<Closures>,
) -> AnyView {
    let chart = StoredValue::new(chart);
    let zones = move |are_closed: bool| {
        move || -> String {
            let (chart, closures) = (chart.read_value(), closures.read());
            let zones = chart.zoning.zones.iter().filter(|zone| {
                (zone.closed || zone.name.is_some())
                    && closures.is_closed(zone.name.as_deref(), zone.closed) == are_closed
            });
            zones.map(|zone| svg::area(&zone.rings)).collect()
        }
    };
    let links = move || -> String {
        let (chart, closures) = (chart.read_value(), closures.read());
        let links = chart.zoning.links.iter();
        let open = links.filter(|link| !closures.is_closed(link.name.as_deref(), link.closed));
        open.map(|link| svg::bow([&link.from, &link.to].map(|end| [end[0], end[1]]))).collect()
    };
    view! {
        <Layer camera class="passages">
            <path class="open" d=zones(false) />
            <path class="closed" d=zones(true) />
            <path class="links" d=links />
        </Layer>
    }
    .into_any()
}
