//! The path of a robot that turns: its sweep, its ends, and the robot played between them.

mod figure;
mod sweep;
mod trail;

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::{
    jobs::End,
    robot::{Grip, Moment},
};

use self::{figure::Figure, trail::Trail};
use super::{drag::Drag, model::Model};
use crate::{
    map::{Layer, svg},
    player::{Player, PlayerControls},
};

#[component]
pub fn Manoeuvre(model: Model) -> impl IntoView {
    let (answer, camera) = (model.query.answer, model.camera);
    let motion = Memo::new(move |_| Arc::new(answer.read().motion.clone()));
    let player = Player::new(Signal::derive(move || motion.read().seconds()));
    let moment = Memo::new(move |_| motion.read().after(player.seconds()?));
    let runner = Signal::derive(move || {
        moment.get().unwrap_or_else(|| Moment::at_rest(model.query.reached(End::Start)))
    });
    view! {
        <Layer camera class="manoeuvre"><Trail model motion /></Layer>
        // The robot has its own layer, so that playing does not repaint the sweep.
        <Layer camera class="manoeuvre">
            {model.for_each_end(move |end| view! { <EndFigure end model /> }.into_any())}
            <g class="runner" class:resting=move || moment.read().is_none() class:tiny=move || model.is_robot_tiny()>
                <Figure model moment=runner />
            </g>
        </Layer>
        <PlayerControls player has_gears=model.robot(|robot| robot.can_reverse()) />
    }
}

/// Draws the draggable robot at an end. If the end was snapped, an outline shows the asked state.
#[component]
fn EndFigure(end: End, model: Model) -> impl IntoView {
    let query = model.query;
    let drag = Drag::new(end, Grip::Hub, model);
    let is_stuck = move || query.answer.read().problem.as_ref().is_some_and(|it| it.end == end);
    let is_posed = move |state: &[f64]| !model.robot(|robot| robot.is_heading_free(state));
    let asked = move || {
        let state = query.asked(end);
        (is_posed(&state) && state != query.reached(end))
            .then(|| svg::points(model.robot(|it| it.drawing(&state))))
    };
    let stem = move || {
        let has_heading = model.robot(|robot| robot.has_heading()) && is_posed(&query.asked(end));
        has_heading.then(|| svg::points([Grip::Hub, Grip::Heading].map(|it| model.locate(end, it))))
    };
    view! {
        <g
            class=format!("end {}", end.class())
            class:stuck=is_stuck
            class:passed-over=move || query.is_passed_over(end)
            class:unposed=move || !is_posed(&query.reached(end))
            class:tiny=move || model.is_robot_tiny()
            on:pointerdown=move |event| drag.press(&event)
            on:pointermove=move |event| drag.follow(&event)
            on:lostpointercapture=move |_| drag.release()
        >
            <polyline class="stem" points=stem />
            <Figure model moment=Signal::derive(move || Moment::at_rest(query.reached(end))) />
            <polyline class="asked" points=asked />
        </g>
    }
}
