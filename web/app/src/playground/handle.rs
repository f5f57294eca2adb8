//! The pins and knobs that move the ends.

use leptos::prelude::*;
use plrc_engine::{
    jobs::End,
    robot::{Grip, heading},
};
use web_sys::KeyboardEvent;

use super::{drag::Drag, model::Model};
use crate::{format, map::arrow};

/// Pixels that an arrow key moves a pin, and degrees that it turns a knob.
const PIN_STEP: f64 = 5.0;
const KNOB_STEP: f64 = 2.5;

/// The pin and the knobs of one end.
#[component]
pub fn Handles(end: End, model: Model) -> impl IntoView {
    let is_heading_free = model.robot(|robot| robot.is_heading_free(&model.query.asked(end)));
    let knobs = if is_heading_free { Vec::new() } else { model.robot(|robot| robot.knobs()) };
    let remover = end.is_removable().then(|| {
        view! {
            <button
                class="close remove"
                class:hanging=move || hangs(end, model)
                aria-label=format!("Remove {}", end.name().to_lowercase())
                style=move || model.placement(end, Grip::Hub)
                on:click=move |_| model.query.remove_end(end)
            ></button>
        }
    });
    view! {
        <Handle end grip=Grip::Hub model />
        {knobs.into_iter().map(|grip| view! { <Handle end grip model /> }).collect_view()}
        {remover}
    }
}

/// A pin hangs below a car or a body, unless the knob is there.
fn hangs(end: End, model: Model) -> bool {
    let state = model.query.asked(end);
    let rise = heading(&state).sin() * -model.camera.read().axes()[1].signum();
    model.robot(|robot| robot.has_heading()) && rise > -0.4
}

#[component]
fn Handle(end: End, grip: Grip, model: Model) -> impl IntoView {
    let (kind, name) = match grip {
        Grip::Hub => ("handle", end.name()),
        Grip::Heading => ("knob heading", format!("{} heading", end.name())),
        Grip::Joint(joint) => ("knob", format!("{} joint {}", end.name(), joint + 1)),
    };
    let drag = Drag::new(end, grip, model);
    let numbers = move || format::numbers(model.query.ends.read().get(end));
    view! {
        <button
            class=format!("{kind} {}", end.class())
            class:hanging=move || grip == Grip::Hub && hangs(end, model)
            class:passed-over=move || model.query.is_passed_over(end)
            aria-label=name
            aria-description="Drag it, or use the arrow keys"
            data-state=numbers
            style=move || model.placement(end, grip)
            on:pointerdown=move |event| drag.press(&event)
            on:pointermove=move |event| drag.follow(&event)
            on:lostpointercapture=move |_| drag.release()
            on:keydown=move |event| press(&event, end, grip, model)
        >
            <span>{(grip == Grip::Hub).then(|| end.name())}</span>
        </button>
    }
}

fn press(event: &KeyboardEvent, end: End, grip: Grip, model: Model) {
    if end.is_removable() && matches!(event.key().as_str(), "Delete" | "Backspace") {
        // The editor would take the same key for its own selection.
        event.stop_propagation();
        return model.query.remove_end(end);
    }
    let Some([right, down]) = arrow(event) else { return };
    event.prevent_default();
    let (state, view) = (model.query.asked(end), model.camera.get());
    let moved = model.robot(|robot| match grip {
        Grip::Hub => {
            let target = view.shifted(robot.hub(&state), [right * PIN_STEP, down * PIN_STEP]);
            robot.pulled(grip, &state, target)
        }
        _ => robot.turned(grip, &state, (-(right + down) * KNOB_STEP).to_radians()),
    });
    model.query.move_end(end, &moved);
    let place = model.locate(end, grip);
    if !view.sees(view.project(place)) {
        model.camera.write().look_at(place);
    }
}
