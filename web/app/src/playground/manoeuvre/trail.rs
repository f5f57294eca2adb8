//! What a motion leaves on the map: its sweep, ghosts of the robot, and its track in each gear.

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::robot::{Gear, Motion, Robot, State};

use super::sweep;
use crate::{map::svg, playground::model::Model};

/// Robots leave this many outlines for each of their own lengths that they travel.
const VEHICLE_GHOSTS: f64 = 0.3;
const BODY_GHOSTS: f64 = 0.7;
const ARM_GHOSTS: f64 = 7.0;

#[component]
pub fn Trail(model: Model, motion: Memo<Arc<Motion>>) -> impl IntoView {
    let drawings = move |states: &[State]| {
        model.robot(|robot| svg::path(states.iter().map(|state| robot.drawing(state))))
    };
    let waypoints = move || {
        let answer = model.query.answer.read();
        let inner = answer.waypoints.get(1..answer.waypoints.len().saturating_sub(1));
        match inner {
            Some(inner) if model.layers.unrefined.get() => Some(drawings(inner)),
            _ => None,
        }
    };
    let in_gear = move |gear: Gear, draw: fn(&Robot, &[State]) -> String| {
        move || -> String {
            let motion = motion.read();
            let stretches = motion.stretches.iter().filter(|stretch| stretch.gear == gear);
            stretches.map(|stretch| model.robot(|robot| draw(robot, &stretch.states))).collect()
        }
    };
    view! {
        <g class="trail" class:pending=move || model.query.answer.read().is_pending()>
            <path class="swept forward" d=in_gear(Gear::Forward, swept) />
            <path class="swept reverse" d=in_gear(Gear::Reverse, swept) />
            <path class="ghosts" d=move || drawings(&model.robot(|it| ghosts(it, &motion.read()))) />
            <path class="track forward" d=in_gear(Gear::Forward, track) />
            <path class="track reverse" d=in_gear(Gear::Reverse, track) />
            <path class="waypoints" d=waypoints />
        </g>
    }
}

fn swept(robot: &Robot, states: &[State]) -> String {
    svg::path(sweep::rings(robot, states))
}

fn track(robot: &Robot, states: &[State]) -> String {
    svg::path([states.iter().map(|state| robot.reference_point(state))])
}

/// A car that can reverse is shown where it changes gear, and other robots at even steps.
fn ghosts(robot: &Robot, motion: &Motion) -> Vec<State> {
    let stretches = motion.stretches.iter();
    if robot.is_car() && robot.can_reverse() {
        return stretches.skip(1).filter_map(|stretch| stretch.states.first().cloned()).collect();
    }
    let density = if robot.is_arm() {
        ARM_GHOSTS
    } else if robot.is_car() || robot.is_diff() {
        VEHICLE_GHOSTS
    } else {
        BODY_GHOSTS
    };
    let moments = stretches.flat_map(|stretch| {
        let steps = (stretch.length() * density).ceil();
        (1..steps as u32).filter_map(move |step| stretch.at(f64::from(step) / steps))
    });
    moments.map(|moment| moment.state).collect()
}
