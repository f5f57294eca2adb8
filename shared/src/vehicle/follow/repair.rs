//! Checks a motion between two nodes and, where it collides, learns why and adds a node that may help.

use super::graph::{Arrival, Graph, Node, Onwards};
use crate::geometry::{Pose, gap};
use crate::robot::{Leg, Motion, Robot, State};
use crate::vehicle::footprint::Footprint;

/// The distances by which a node may be extended, in diameters of the footprint.
const EXTENSIONS: [f64; 5] = [0.1, 0.22, 0.36, 0.55, 0.8];

/// A collision far from both nodes counts this much against each.
const SHARED_BLAME: f32 = 0.2;

/// Whether a motion is free. If not, the node near which it collides is blamed and extended.
pub fn check(graph: &mut Graph, footprint: &Footprint, nodes: [usize; 2], motion: &Motion) -> bool {
    // Side 1 is the motion as it would leave its last node.
    let backwards: Motion = motion.iter().rev().map(|leg| leg.reversed()).collect();
    let sides = [motion, &backwards];
    let mut culprit = blocked_side(graph, nodes, sides);
    let inner = if motion.len() > 2 { &motion[1..motion.len() - 1] } else { &motion[..] };
    if culprit.is_none() && graph.space.is_valid(inner) {
        return true;
    }
    let beginnings = sides.map(|legs| beginning(graph.space.robot, legs, footprint.diameter));
    culprit = culprit.or_else(|| beginnings.iter().position(|legs| !graph.space.is_valid(legs)));
    let classes = graph.classes(nodes[0], nodes[1]);
    match culprit {
        Some(side) => {
            graph.layers[graph.nodes[nodes[1]].station].blame[side] += 1.0;
            graph.nodes[nodes[side]].failures[side][classes[side]] += 1.0;
            extend(graph, footprint, nodes[side], side, &beginnings[side]);
        }
        None => {
            for side in [0, 1] {
                graph.nodes[nodes[side]].failures[side][classes[side]] += SHARED_BLAME;
            }
        }
    }
    false
}

/// The side whose outermost leg collides. Those legs fail most often, and many motions share them.
fn blocked_side(graph: &mut Graph, nodes: [usize; 2], sides: [&Motion; 2]) -> Option<usize> {
    let outer = [*sides[0].first()?, *sides[1].first()?];
    let is_known = |&side: &usize| {
        primitive(&outer[side])
            .is_some_and(|kind| outer[side].length >= graph.nodes[nodes[side]].blocked[kind])
    };
    let known = (0..2).find(is_known);
    if known.is_some() || sides[0].len() <= 2 {
        return known;
    }
    let side = outer.iter().position(|&leg| !graph.space.is_valid(&[leg]))?;
    if let Some(kind) = primitive(&outer[side]) {
        graph.nodes[nodes[side]].blocked[kind] = outer[side].length;
    }
    Some(side)
}

/// Which of a car's six motion primitives a leg follows.
fn primitive(leg: &Leg) -> Option<usize> {
    (leg.gear != 0).then(|| (3 * (leg.gear + 1) / 2 + leg.wheel + 1) as usize)
}

/// The legs up to about a distance from their start. A first arc is kept whole.
fn beginning(robot: &dyn Robot, legs: &[Leg], distance: f64) -> Motion {
    let (mut part, mut left) = (Motion::new(), distance);
    for leg in legs {
        let length = gap([leg.from[0], leg.from[1]], [leg.to[0], leg.to[1]]);
        if length >= left && (leg.wheel == 0 || !part.is_empty()) {
            part.push(robot.part(leg, 0.0, left / length));
            break;
        }
        part.push(*leg);
        left = (left - length).max(0.3 * distance);
    }
    part
}

/// Where legs that leave a node collide, as in a turn in a doorway, this adds a node that is just far
/// enough straight on for them. On side 1 the path runs the other way, so it is a run-up.
fn extend(graph: &mut Graph, footprint: &Footprint, node: usize, side: usize, legs: &[Leg]) {
    let Node { state, station, along, .. } = graph.nodes[node];
    let way = Pose::new([state[0], state[1]], state[2] + footprint.long_axis);
    let Some(last) = legs.last() else { return };
    let is_forward = match legs[0] {
        Leg { gear: 0, .. } => way.view([last.to[0], last.to[1]])[0] > 0.0,
        Leg { wheel: 0, .. } => return,
        Leg { gear, .. } => gear > 0,
    };
    let bit = 1 << (2 * side + usize::from(is_forward));
    if graph.nodes[node].extended & bit != 0 {
        return;
    }
    graph.nodes[node].extended |= bit;
    let size = if is_forward { footprint.diameter } else { -footprint.diameter };
    let shifted = |[x, y, heading, _]: State, share: f64| {
        [x + share * size * way.axis[0], y + share * size * way.axis[1], heading, 0.0]
    };
    let fits = |&share: &f64| {
        let moved =
            |leg: &Leg| Leg { from: shifted(leg.from, share), to: shifted(leg.to, share), ..*leg };
        graph.space.is_valid(&legs.iter().map(moved).collect::<Motion>())
    };
    let Some(share) = EXTENSIONS.into_iter().find(fits) else { return };
    let straight = graph.space.robot.straight(state, shifted(state, share));
    let driven = if side == 0 { straight } else { straight.reversed() };
    let cost = graph.space.cost(&[driven]);
    if cost.is_infinite() || !graph.space.is_valid(&[straight]) {
        return;
    }
    let onwards = if side == 0 { straight.length } else { -straight.length };
    let new = graph.add(straight.to, station, along + onwards);
    // One that is already far out is not extended again.
    graph.nodes[new].extended =
        graph.nodes[node].extended & if share > 0.5 { u8::MAX } else { !bit };
    if side == 0 {
        graph.reach(new, graph.tally(node, &[driven], new), Arrival::Driven(node, straight));
    } else {
        graph.nodes[new].ahead = graph.nodes[node].ahead + cost;
        graph.nodes[new].onwards = Onwards::Into(node, driven);
        graph.offer(new);
    }
}
