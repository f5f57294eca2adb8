//! The path, the unrefined waypoints and the robot, as SVG over the canvas.

use leptos::prelude::*;

use super::camera::Camera;
use crate::{
    Point,
    query::{End, Query},
};

#[component]
pub fn Route(
    query: Query,
    camera: RwSignal<Camera>,
    radius: Option<f64>,
    show_waypoints: RwSignal<bool>,
) -> impl IntoView {
    let path = Memo::new(move |_| polyline(&camera.read(), &query.answer.read().path));
    let waypoints = move || {
        show_waypoints.get().then(|| polyline(&camera.read(), &query.answer.read().waypoints))
    };
    let radius_in_pixels = move || radius.unwrap_or(0.0) * camera.read().scale();
    let robot = move |end, class: &'static str| {
        let asked = query.position(end);
        // The path stops short of a handle whose end was snapped out of an obstacle.
        let reached = move || query.answer.read().state_at(end).unwrap_or(asked.get());
        let centre = move || camera.read().project(reached());
        view! {
            <g class=class>
                <polyline points=move || polyline(&camera.read(), &[asked.get(), reached()]) />
                <circle cx=move || centre()[0] cy=move || centre()[1] r=radius_in_pixels />
            </g>
        }
    };
    view! {
        <svg class="route" aria-hidden="true">
            <marker id="waypoint" markerUnits="userSpaceOnUse" overflow="visible">
                <circle r="4" />
            </marker>
            <polyline class="casing" points=path />
            <polyline class="sweep" points=path stroke-width=move || 2.0 * radius_in_pixels() />
            <polyline class="path" points=path />
            <polyline class="waypoints" points=waypoints marker-mid="url(#waypoint)" />
            {robot(End::Start, "robot start")}
            {robot(End::Goal, "robot goal")}
        </svg>
    }
}

fn polyline(camera: &Camera, points: &[Point]) -> String {
    let pixels = points.iter().map(|&point| camera.project(point));
    pixels.map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}
