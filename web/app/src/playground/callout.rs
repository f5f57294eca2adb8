//! The note that says why a query failed, beside the end to move.

use leptos::prelude::*;
use plrc_engine::robot::Grip;

use super::model::Model;

#[component]
pub fn Callout(model: Model) -> impl IntoView {
    // A memo, so that a screen reader hears each reason once and not on every move.
    let problem = Memo::new(move |_| model.query.answer.read().problem.clone());
    let note = move || {
        let problem = problem.get()?;
        let style = move || model.placement(problem.end, Grip::Hub);
        Some(view! { <p class="callout" style=style>{problem.reason}</p> })
    };
    view! { <div role="status">{note}</div> }
}
