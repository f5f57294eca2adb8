//! The picture of a vehicle, a body or an arm.

use leptos::prelude::*;
use plrc_engine::{
    plane::turn,
    robot::{Gear, Moment, Robot, heading},
};

use crate::{
    catalog::{Patch, Scenery},
    map::svg,
    playground::model::Model,
};

/// An arm's links and joints, as shares of its reach.
const LINK_WIDTH: f64 = 0.034;
const JOINT_RADIUS: f64 = 0.016;
/// A vehicle's wheels, as shares of its length.
const CAR_WHEEL: [f64; 2] = [0.17, 0.06];
const DIFF_WHEEL: [f64; 2] = [0.36, 0.16];

#[component]
pub fn Figure(model: Model, moment: Signal<Moment>) -> impl IntoView {
    let world = model.world.read_value();
    if world.robot.is_arm() {
        arm(model, moment).into_any()
    } else {
        rigid(&world.robot, &world.scenery, moment).into_any()
    }
}

fn arm(model: Model, moment: Signal<Moment>) -> impl IntoView {
    let chain = Memo::new(move |_| model.robot(|robot| robot.figure(&moment.read().state)));
    let (reach, joints) = model.robot(|robot| (robot.length(), robot.spec().state_len()));
    let joint = move |index: usize| {
        let along = move |axis: usize| move || chain.read()[index][axis];
        view! { <circle class="joint" cx=along(0) cy=along(1) r=JOINT_RADIUS * reach /> }
    };
    view! {
        <polyline
            class="links"
            points=move || svg::points(chain.get())
            stroke-width=LINK_WIDTH * reach
        />
        {(0..joints).map(joint).collect_view()}
    }
}

fn rigid(robot: &Robot, scenery: &Scenery, moment: Signal<Moment>) -> impl IntoView + use<> {
    // The style sheet eases each change of angle, so that must never be by a whole turn.
    let angle = Memo::new(move |last: Option<&f64>| {
        let now = heading(&moment.read().state);
        last.map_or(now, |&last| last + turn(last, now))
    });
    let pose = move || {
        let [x, y] = moment.read().state.first_chunk().copied().unwrap_or_default();
        format!("transform: translate({x}px, {y}px) rotate({}rad)", angle.get())
    };
    let patch = |Patch { colour, ring }: &Patch| {
        view! { <polygon points=svg::points(ring.clone()) style=format!("fill: var(--{colour})") /> }
    };
    let has_wheels = (robot.is_car() || robot.is_diff()) && !scenery.hides_wheels;
    // A differential drive's outline seldom shows which end is its front.
    let nose = (robot.is_diff() && scenery.trim.is_empty()).then(|| {
        let size = robot.extent(0)[1].min(robot.width() / 2.0) / 2.0;
        patch(&Patch {
            colour: "glass".into(),
            ring: vec![[0.0, -size], [1.5 * size, 0.0], [0.0, size]],
        })
    });
    view! {
        <g class="rigid" class:reversing=move || moment.read().gear == Gear::Reverse style=pose>
            <path class="halo" d=svg::dots([robot.hub(&[0.0; 3])]) />
            {has_wheels.then(|| wheels(robot, moment))}
            <polygon class="hull" points=svg::points(robot.outline()) />
            {scenery.trim.iter().map(patch).chain(nose).collect_view()}
        </g>
    }
}

fn wheels(robot: &Robot, moment: Signal<Moment>) -> impl IntoView + use<> {
    let [length, width] =
        if robot.is_car() { CAR_WHEEL } else { DIFF_WHEEL }.map(|share| share * robot.length());
    let [back, front] = robot.extent(0);
    // A car overhangs alike at both ends. A forklift, whose fixed axle leads, steers at its tail.
    let wheelbase = if front >= -back { front + back } else { back + length };
    let wheel = move |axle: f64, side: f64| {
        let transform = move || {
            let steering = (axle * moment.read().curvature).atan().to_degrees();
            format!(
                "translate({axle} {}) rotate({steering:.1})",
                side - (0.3 * width).copysign(side)
            )
        };
        view! {
            <rect
                class="wheel"
                x=-length / 2.0
                y=-width / 2.0
                width=length
                height=width
                rx=width / 3.0
                transform=transform
            />
        }
    };
    let axles = if robot.is_car() { vec![0.0, wheelbase] } else { vec![0.0] };
    axles.into_iter().flat_map(|axle| robot.extent(1).map(|side| wheel(axle, side))).collect_view()
}
