//! Draws a query: the cells, the unrefined route, and the robot along its path.

use plrc_core::{CellShape, LinkTaken, Plan, RobotSpec, Scene, States};

use super::view::{View, caption};
use super::zoning::{self, Layers};

const TINTS: [&str; 6] = ["#f6f3ea", "#e4eef6", "#e8f2e3", "#f7e8e2", "#ece7f5", "#e0f1ef"];

/// `choices` are the names that the query closed, and those that it opened.
pub fn plan(
    scene: &Scene,
    cells: &[CellShape],
    plan: &Plan,
    ends: [&[f64]; 2],
    [close, open]: [&[String]; 2],
) -> String {
    let view =
        View::new(scene.bounds(), scene.stretch(), scene.y_down()).with_floors(scene.floors());
    let is_closed = |name: &Option<String>, at_first: bool| match name {
        Some(name) => close.contains(name) || (at_first && !open.contains(name)),
        None => at_first,
    };
    let (mut zones, mut links) = (scene.zones(), scene.links().to_vec());
    zones.iter_mut().for_each(|zone| zone.closed = is_closed(&zone.name, zone.closed));
    links.iter_mut().for_each(|link| link.closed = is_closed(&link.name, link.closed));
    let Layers { under, over } = zoning::draw(&view, &zones, &links, scene.floors());
    let figures = [("cost", plan.cost), ("estimate", plan.estimate), ("objective", plan.objective)];
    let under = [draw_cells(&view, cells, zones.is_empty()), under].concat();
    let over = [over, draw_motion(&view, scene, plan, ends)].concat();
    view.picture(&under, &scene.outline(), &over, &caption(plan.status, figures))
}

/// The stretches of a path between the links that it takes.
fn legs<'a>(states: &'a States, links: &[LinkTaken]) -> Vec<Vec<&'a [f64]>> {
    let mut rest = states.iter();
    let ends = links.iter().map(|link| link.index + 1).chain([states.len()]);
    let lengths = ends.scan(0, |start, end| Some(end - std::mem::replace(start, end)));
    lengths.map(|length| rest.by_ref().take(length).collect()).collect()
}

/// The robot along its way, the track of its centre or its tip, the stops, and the two ends.
fn draw_motion(view: &View, scene: &Scene, plan: &Plan, given: [&[f64]; 2]) -> Vec<String> {
    let robot = scene.robot();
    let is_arm = matches!(robot, RobotSpec::Arm { .. });
    let tracked = |state: &[f64]| match scene.figure(state).last() {
        Some(tip) if is_arm => tip.to_vec(),
        _ => state.to_vec(),
    };
    let figure = |state: &[f64], style: &str| view.robot(scene, state, style);
    let mut parts = Vec::new();
    let cost = plan.cost.unwrap_or(0.0);
    match robot {
        RobotSpec::Point => {}
        RobotSpec::Disc { radius } => {
            let style = format!(
                r##"stroke="#1f63d6" opacity=".2" stroke-width="{:.2}""##,
                2.0 * radius * view.zoom
            );
            parts.extend(legs(&plan.path, &plan.links).iter().map(|leg| view.stroke(leg, &style)));
        }
        _ => {
            let ghost = r##"stroke="#1f63d6" fill-opacity="0" stroke-opacity=".15""##;
            parts.extend(
                scene.resample(plan, cost / 100.0).iter().map(|state| figure(state, ghost)),
            );
        }
    }
    let route = r##"stroke="#e07b00" stroke-width="1.5" stroke-dasharray="4 4""##;
    let waypoints: Vec<_> = plan.waypoints.iter().map(tracked).collect();
    let on_one_floor = waypoints.chunk_by(|a, b| scene.floors().is_empty() || a.get(2) == b.get(2));
    parts.extend(on_one_floor.map(|stretch| view.stroke(stretch, route)));
    let track = scene.resample(plan, f64::INFINITY);
    let legs = legs(&track, &plan.links);
    let style = r##"stroke="#1f63d6" stroke-width="3""##;
    parts.extend(legs.iter().map(|leg| view.stroke(leg.iter().copied().map(tracked), style)));
    for pair in legs.windows(2) {
        if let (Some(from), Some(to)) = (pair[0].last(), pair[1].first()) {
            parts.push(zoning::link_taken(view, [from, to]));
        }
    }
    parts.extend(plan.waypoints.iter().map(|state| view.dot(&tracked(state), 3.0, "#e07b00")));
    for stop in plan.via.iter().filter_map(|&index| plan.path.iter().nth(index)) {
        parts.push(figure(stop, r##"stroke="#1f63d6" fill-opacity=".15""##));
        parts.push(view.dot(&tracked(stop), 6.0, "#1f63d6"));
    }
    let mut route = plan.waypoints.iter();
    let ends = [route.next().unwrap_or(given[0]), route.next_back().unwrap_or(given[1])];
    for (end, colour) in ends.into_iter().zip(["#12965a", "#d9304c"]) {
        parts.push(figure(end, &format!(r#"stroke="{colour}" fill-opacity=".15""#)));
        parts.push(view.dot(&tracked(end), 7.0, colour));
    }
    parts
}

/// Beside zones, a tint would be taken for a cost.
fn draw_cells(view: &View, cells: &[CellShape], is_tinted: bool) -> Vec<String> {
    let mut tints: Vec<usize> = Vec::new();
    for cell in cells {
        let is_unused = |tint: &usize| cell.neighbours.iter().all(|&n| tints.get(n) != Some(tint));
        tints.push((0..TINTS.len()).find(is_unused).unwrap_or(0));
    }
    let portals: String =
        cells.iter().flat_map(|cell| &cell.portals).map(|p| view.line(p)).collect();
    let areas = cells.iter().zip(tints).map(|(cell, tint)| view.area(&cell.rings, "", TINTS[tint]));
    areas
        .filter(|_| is_tinted)
        .chain([format!(r##"<path d="{portals}" stroke="#9aa5b8" stroke-width=".75"/>"##)])
        .collect()
}
