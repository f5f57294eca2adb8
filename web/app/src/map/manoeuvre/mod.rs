//! The path of a robot that turns: its sweep, its two ends, and the robot played between them.
//!
//! All is drawn in the world's frame, so a move of the camera changes only one transform.

mod figure;
mod player;
mod sweep;
mod trail;

use leptos::prelude::*;

use self::{
    figure::Figure,
    player::{Player, PlayerControls},
    trail::Trail,
};
use super::{Stage, drag::Drag, svg};
use crate::{
    query::End,
    robot::{Grip, Moment},
};

#[component]
pub fn Manoeuvre(stage: Stage, show_waypoints: RwSignal<bool>) -> impl IntoView {
    let answer = stage.query.answer;
    let motion = Memo::new(move |_| answer.read().motion.clone());
    let player = Player::new(motion);
    let moment = Memo::new(move |_| player.moment());
    let runner = Signal::derive(move || {
        moment.get().unwrap_or_else(|| Moment::at_rest(stage.query.reached(End::Start)))
    });
    view! {
        <svg class="route manoeuvre" class:pending=move || answer.read().is_pending() aria-hidden="true">
            <g transform=move || stage.transform()>
                <Trail stage motion show_waypoints />
            </g>
        </svg>
        // A layer of its own, so that playing does not repaint the sweep.
        <svg class="route manoeuvre" aria-hidden="true">
            <g transform=move || stage.transform()>
                {End::BOTH.map(|end| view! { <EndFigure end stage /> })}
                <g class="runner" class:resting=move || moment.read().is_none()>
                    <Figure stage moment=runner />
                </g>
            </g>
        </svg>
        <PlayerControls player has_gears=stage.robot(|robot| robot.is_car()) />
    }
}

/// The robot at an end, which can be dragged bodily. An outline stays where a snap took it from.
#[component]
fn EndFigure(end: End, stage: Stage) -> impl IntoView {
    let query = stage.query;
    let drag = Drag::new(end, Grip::Hub, stage);
    let is_stuck = move || query.answer.read().problem.as_ref().is_some_and(|it| it.end == end);
    let asked = move || {
        let state = query.asked(end);
        (state != query.reached(end)).then(|| svg::points(stage.robot(|it| it.drawing(&state))))
    };
    let stem = move || {
        let has_heading = stage.robot(|robot| robot.has_heading());
        has_heading.then(|| svg::points([Grip::Hub, Grip::Heading].map(|it| stage.locate(end, it))))
    };
    view! {
        <g
            class=format!("end {}", end.class())
            class:stuck=is_stuck
            on:pointerdown=move |event| drag.press(&event)
            on:pointermove=move |event| drag.follow(&event)
            on:lostpointercapture=move |_| drag.release()
        >
            <polyline class="stem" points=stem />
            <Figure stage moment=Signal::derive(move || Moment::at_rest(query.reached(end))) />
            <polyline class="asked" points=asked />
        </g>
    }
}
