//! The path, the unrefined waypoints and the ends of a point or a disc, as SVG over the canvas.

use leptos::prelude::*;
use plrc_engine::{jobs::End, plane::Point, robot::State};

use super::model::Model;
use crate::map::{Layer, svg};

#[component]
pub fn Route(model: Model) -> impl IntoView {
    let Model { query, camera, layers, .. } = model;
    let pixel =
        move |state: &State| camera.read().project(model.robot(|it| it.reference_point(state)));
    let walks = Memo::new(move |_| model.robot(|robot| query.answer.read().walks(robot)));
    let waypoints = move || {
        layers.unrefined.get().then(|| svg::points(query.answer.read().waypoints.iter().map(pixel)))
    };
    let radius = move || model.robot(|robot| robot.radius()) * camera.read().scale();
    let walk = move |walk: &Vec<Point>| {
        let points = svg::points(walk.iter().map(|&point| camera.read().project(point)));
        view! {
            <polyline class="casing" points=points.clone() />
            <polyline class="sweep" points=points.clone() stroke-width=2.0 * radius() />
            <polyline class="path" points=points />
        }
    };
    let jumps = move || -> String {
        let jump = |pair: &[Vec<Point>]| Some(svg::bow([*pair[0].last()?, *pair[1].first()?]));
        walks.read().windows(2).filter_map(jump).collect()
    };
    let robot = move |end: End| {
        // The path stops short of a handle whose end was snapped out of an obstacle.
        let centre = move || pixel(&query.reached(end));
        view! {
            <g class=format!("robot {}", end.class())>
                <polyline points=move || svg::points([pixel(&query.asked(end)), centre()]) />
                <circle cx=move || centre()[0] cy=move || centre()[1] r=radius />
            </g>
        }
        .into_any()
    };
    view! {
        <Layer camera class="jumps"><path class="casing" d=jumps /> <path class="taken" d=jumps /></Layer>
        <svg class="layer route" aria-hidden="true">
            <marker id="waypoint" markerUnits="userSpaceOnUse" overflow="visible">
                <circle r="4" />
            </marker>
            {move || walks.read().iter().map(walk).collect::<Vec<_>>()}
            <polyline class="waypoints" points=waypoints marker-mid="url(#waypoint)" />
            {model.for_each_end(robot)}
        </svg>
    }
}
