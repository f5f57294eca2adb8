//! The switch that keeps a route off the stairs.

use leptos::prelude::*;

use super::model::Model;

/// A world that has zones or links of this name gets the switch.
const STAIRS: &str = "stairs";

#[component]
pub fn StepFree(model: Model) -> impl IntoView {
    let closures = model.query.closures;
    let stairs =
        model.zoning(|zoning| zoning.names().find(|&(name, _)| name == STAIRS).map(|it| it.1));
    let starts_closed = stairs?;
    let is_on = move || closures.read().is_closed(Some(STAIRS), starts_closed);
    let change = move |event| {
        model.zoning(|zoning| closures.write().set(STAIRS, event_target_checked(&event), zoning));
    };
    Some(view! {
        <label title="Closes the stairs for this query, with no rebuild">
            "Step-free"
            <input type="checkbox" role="switch" prop:checked=is_on on:change=change />
        </label>
    })
}
