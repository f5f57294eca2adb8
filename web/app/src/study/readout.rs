//! What a study's solver has found, and what it is doing.

use leptos::prelude::*;

use super::{
    report::{Figure, Measure},
    session::Session,
};
use crate::{figure::figure, format};

pub fn view(Session { report, is_behind, .. }: Session, unit: String) -> AnyView {
    let one = move |Figure { name, value, measure, note }: Figure| {
        let unit = unit.clone();
        let show = move |value: f64| match measure {
            Measure::Cost => format::cost(value, &unit),
            Measure::Micros => format::duration(value),
            Measure::Seconds => format!("{} s", format::significant(value, 3)),
            Measure::Bytes => format::size(value),
            Measure::Count => format::grouped(value as usize),
            Measure::Share => format!("{:.0}%", 100.0 * value),
        };
        figure(&name, note, move || value, show)
    };
    view! {
        <dl
            class="readout"
            data-status=move || report.read().status.clone()
            aria-busy=move || (is_behind.get() || report.read().work.is_some()).to_string()
        >
            {move || report.get().figures.into_iter().map(&one).collect::<Vec<_>>()}
        </dl>
    }
    .into_any()
}

/// Shows the solver's current slow step over the maps, or a problem that concerns no pin.
pub fn activity(Session { report, .. }: Session) -> AnyView {
    let state = Memo::new(move |_| {
        let report = report.read();
        (report.work.clone(), report.problem.clone().filter(|problem| problem.pin.is_none()))
    });
    let note = move || match state.get() {
        (Some(work), _) => {
            view! { <p>{work} <progress aria-label="Planning"></progress></p> }.into_any()
        }
        (_, problem) => problem.map(|problem| view! { <p>{problem.reason}</p> }).into_any(),
    };
    view! { <div class="activity" role="status">{note}</div> }.into_any()
}
