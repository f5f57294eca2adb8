//! The picture of a car, a body or an arm.

use leptos::prelude::*;

use crate::{
    catalog::Patch,
    map::svg,
    plane::turn,
    playground::model::Model,
    robot::{Gear, Moment, Robot, heading},
};

/// An arm's links and joints, as shares of its reach.
const LINK_WIDTH: f64 = 0.034;
const JOINT_RADIUS: f64 = 0.016;
/// A car's wheels, as shares of its length.
const WHEEL: [f64; 2] = [0.17, 0.06];

#[component]
pub fn Figure(model: Model, moment: Signal<Moment>) -> impl IntoView {
    let world = model.world.read_value();
    if world.robot.is_arm() {
        arm(model, moment).into_any()
    } else {
        rigid(&world.robot, &world.scenery.trim, moment).into_any()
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

fn rigid(robot: &Robot, trim: &[Patch], moment: Signal<Moment>) -> impl IntoView + use<> {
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
    view! {
        <g class="rigid" class:reversing=move || moment.read().gear == Gear::Reverse style=pose>
            <path class="halo" d=svg::dots([robot.hub(&[0.0; 3])]) />
            {robot.is_car().then(|| wheels(robot, moment))}
            <polygon class="hull" points=svg::points(robot.outline()) />
            {trim.iter().map(patch).collect_view()}
        </g>
    }
}

fn wheels(robot: &Robot, moment: Signal<Moment>) -> impl IntoView + use<> {
    let [length, width] = WHEEL.map(|share| share * robot.length());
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
    robot.extent(1).map(|side| [wheel(0.0, side), wheel(wheelbase, side)])
}
