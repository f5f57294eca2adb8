//! The path, the unrefined waypoints and the ends of a point or a disc, as SVG over the canvas.

use leptos::prelude::*;
use plrc_engine::{jobs::End, robot::State};

use super::model::Model;
use crate::map::svg;

#[component]
pub fn Route(model: Model) -> impl IntoView {
    let Model { query, camera, layers, .. } = model;
    let pixel =
        move |state: &State| camera.read().project(model.robot(|it| it.reference_point(state)));
    let path = Memo::new(move |_| svg::points(query.answer.read().motion.states().map(pixel)));
    let waypoints = move || {
        layers.unrefined.get().then(|| svg::points(query.answer.read().waypoints.iter().map(pixel)))
    };
    let radius = move || model.robot(|robot| robot.radius()) * camera.read().scale();
    let robot = move |end: End| {
        // The path stops short of a handle whose end was snapped out of an obstacle.
        let centre = move || pixel(&query.reached(end));
        view! {
            <g class=format!("robot {}", end.class())>
                <polyline points=move || svg::points([pixel(&query.asked(end)), centre()]) />
                <circle cx=move || centre()[0] cy=move || centre()[1] r=radius />
            </g>
        }
    };
    view! {
        <svg class="layer route" aria-hidden="true">
            <marker id="waypoint" markerUnits="userSpaceOnUse" overflow="visible">
                <circle r="4" />
            </marker>
            <polyline class="casing" points=path />
            <polyline class="sweep" points=path stroke-width=move || 2.0 * radius() />
            <polyline class="path" points=path />
            <polyline class="waypoints" points=waypoints marker-mid="url(#waypoint)" />
            {End::BOTH.map(robot)}
        </svg>
    }
}
