//! The controls for how the robot drives: the stairs, its margin from obstacles, and its heading at the goal.

use leptos::prelude::*;
use plrc_engine::{jobs::Arrival, robot::Robot};

use super::{model::Model, step_free::StepFree};
use crate::format::{self, parse_number};

/// The slider ends at this many of the robot's widths or, for a point, at this share of the world.
const WIDTHS: f64 = 1.5;
const WORLD_SHARE: f64 = 0.015;
/// The slider's step is the greatest power of ten that gives it this many stops.
const LEAST_STOPS: f64 = 10.0;

#[component]
pub fn Driving(model: Model) -> impl IntoView {
    if model.robot(Robot::is_arm) {
        return ().into_any();
    }
    let heading = model.robot(Robot::has_heading).then(|| heading(model.query.arrival));
    view! { <section class="toggles driving"><StepFree model /> {margin(model)} {heading}</section> }.into_any()
}

fn margin(model: Model) -> AnyView {
    let (margin, width) = (model.query.margin, model.robot(Robot::width));
    let most = if width > 0.0 { WIDTHS * width } else { WORLD_SHARE * model.frame().longer_side() };
    let step = format!("1e{}", (most / LEAST_STOPS).log10().floor());
    let slide = move |event| margin.set(parse_number(&event_target_value(&event)).unwrap_or(0.0));
    let text = move || format!("{} {}", margin.get(), model.cost_unit());
    view! {
        <label class="slider" title="The room to keep from obstacles, wherever there is that much">
            "Margin"
            <input
                type="range"
                max=format::significant(most.max(margin.get_untracked()), 2)
                step=step
                prop:value=margin.get_untracked()
                aria-valuetext=text
                on:input=slide
            />
            <span aria-hidden="true">{text}</span>
        </label>
    }
    .into_any()
}

fn heading(arrival: RwSignal<Arrival>) -> AnyView {
    let option = |choice: Arrival| {
        let is_checked = arrival.get_untracked() == choice;
        view! {
            <label>
                <input type="radio" name="heading" prop:checked=is_checked on:change=move |_| arrival.set(choice) />
                {choice.name()}
            </label>
        }
    };
    view! {
        <div class="arrival" title="Arrive with the goal's heading, with it or its opposite, or with any">
            "Goal heading"
            <div class="segments" role="radiogroup" aria-label="Goal heading">{Arrival::ALL.map(option)}</div>
        </div>
    }
    .into_any()
}
