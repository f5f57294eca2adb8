//! The pins and knobs that move the start and the goal.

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
    let knobs = model.robot(|robot| robot.knobs());
    view! {
        <Handle end grip=Grip::Hub model />
        {knobs.into_iter().map(|grip| view! { <Handle end grip model /> }).collect_view()}
    }
}

#[component]
fn Handle(end: End, grip: Grip, model: Model) -> impl IntoView {
    let (kind, name) = match grip {
        Grip::Hub => ("handle", end.name().to_owned()),
        Grip::Heading => ("knob heading", format!("{} heading", end.name())),
        Grip::Joint(joint) => ("knob", format!("{} joint {}", end.name(), joint + 1)),
    };
    let drag = Drag::new(end, grip, model);
    let state = move || model.query.asked(end);
    let numbers = move || format::numbers(&model.query.ends[end as usize].read());
    // A pin hangs below a car or a body, unless the knob is there.
    let hangs = move || {
        let rise = heading(&state()).sin() * -model.camera.read().axes()[1].signum();
        grip == Grip::Hub && model.robot(|robot| robot.has_heading()) && rise > -0.4
    };
    view! {
        <button
            class=format!("{kind} {}", end.class())
            class:hanging=hangs
            aria-label=name
            aria-description="Drag it, or use the arrow keys"
            data-state=numbers
            style=move || model.placement(end, grip)
            on:pointerdown=move |event| drag.press(&event)
            on:pointermove=move |event| drag.follow(&event)
            on:lostpointercapture=move |_| drag.release()
            on:keydown=move |event| nudge(&event, end, grip, model)
        >
            <span>{(grip == Grip::Hub).then(|| end.name())}</span>
        </button>
    }
}

fn nudge(event: &KeyboardEvent, end: End, grip: Grip, model: Model) {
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
