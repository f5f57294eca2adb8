//! Draws a query: the cells, the unrefined route, and the robot along its path.

use plrc_core::{CellShape, Plan, RobotSpec, Scene};

use super::view::{View, caption};

const TINTS: [&str; 6] = ["#f6f3ea", "#e4eef6", "#e8f2e3", "#f7e8e2", "#ece7f5", "#e0f1ef"];

pub fn plan(scene: &Scene, cells: &[CellShape], plan: &Plan, ends: [&[f64]; 2]) -> String {
    let view = View::new(scene.bounds(), scene.stretch(), scene.y_down());
    let figures = [("cost", plan.cost), ("estimate", plan.estimate), ("objective", plan.objective)];
    let (cells, motion) = (draw_cells(&view, cells), draw_motion(&view, scene, plan, ends));
    view.picture(&cells, &scene.outline(), &motion, &caption(plan.status, figures))
}

/// The robot along its way, the track of its centre or its tip, and the two ends.
fn draw_motion(view: &View, scene: &Scene, plan: &Plan, given: [&[f64]; 2]) -> Vec<String> {
    let robot = scene.robot();
    let is_arm = matches!(robot, RobotSpec::Arm { .. });
    let tracked = |state: &[f64]| match scene.figure(state).last() {
        Some(&tip) if is_arm => tip,
        _ => [state[0], state[1]],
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
            parts.push(view.stroke(plan.path.iter(), &style));
        }
        _ => {
            let ghost = r##"stroke="#1f63d6" fill-opacity="0" stroke-opacity=".15""##;
            parts.extend(
                scene.resample(plan, cost / 100.0).iter().map(|state| figure(state, ghost)),
            );
        }
    }
    let route = r##"stroke="#e07b00" stroke-width="1.5" stroke-dasharray="4 4""##;
    parts.push(view.stroke(plan.waypoints.iter().map(tracked), route));
    let track = scene.resample(plan, f64::INFINITY);
    parts.push(view.stroke(track.iter().map(tracked), r##"stroke="#1f63d6" stroke-width="3""##));
    parts.extend(plan.waypoints.iter().map(|state| view.dot(&tracked(state), 3.0, "#e07b00")));
    let mut route = plan.waypoints.iter();
    let ends = [route.next().unwrap_or(given[0]), route.next_back().unwrap_or(given[1])];
    for (end, colour) in ends.into_iter().zip(["#12965a", "#d9304c"]) {
        parts.push(figure(end, &format!(r#"stroke="{colour}" fill-opacity=".15""#)));
        parts.push(view.dot(&tracked(end), 7.0, colour));
    }
    parts
}

fn draw_cells(view: &View, cells: &[CellShape]) -> Vec<String> {
    let mut tints: Vec<usize> = Vec::new();
    for cell in cells {
        let is_unused = |tint: &usize| cell.neighbours.iter().all(|&n| tints.get(n) != Some(tint));
        tints.push((0..TINTS.len()).find(is_unused).unwrap_or(0));
    }
    let portals: String =
        cells.iter().flat_map(|cell| &cell.portals).map(|p| view.line(p)).collect();
    let areas = cells.iter().zip(tints).map(|(cell, tint)| view.area(&cell.rings, "", TINTS[tint]));
    areas
        .chain([format!(r##"<path d="{portals}" stroke="#9aa5b8" stroke-width=".75"/>"##)])
        .collect()
}
