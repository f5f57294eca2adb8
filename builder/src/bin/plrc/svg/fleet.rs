//! Draws each robot of a fleet along its way, in a colour of its own.

use anyhow::Result;
use plrc_builder::World;
use plrc_core::planners::{FleetPlan, Task};
use plrc_core::{Plan, Scene, States};

use super::view::{View, caption};

const COLOURS: [&str; 6] = ["#1f63d6", "#d9304c", "#12965a", "#e07b00", "#8a4fd3", "#0f93a5"];

/// A larger fleet has thin lines, and its robots are not drawn along the way.
const FEW: usize = 8;

/// Along the way, the robots are drawn at about this many moments.
const MOMENTS: usize = 24;

pub fn fleet(world: &World, tasks: &[Task], plan: &FleetPlan) -> Result<String> {
    let view = View::new(world.bounds(), world.stretch(), world.y_down());
    let (is_few, mut ways, mut ends) = (tasks.len() <= FEW, Vec::new(), Vec::new());
    let (line, dashes) = if is_few {
        (r#"stroke-width="3""#, r#"stroke-width="3" stroke-dasharray="6 6""#)
    } else {
        (r#"stroke-width="1.2" stroke-opacity=".6""#, r#"stroke-dasharray="2 2""#)
    };
    for (index, (task, colour)) in tasks.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let scene = world.scene(&task.robot)?;
        let draw = |state: &[f64], style: &str| {
            view.robot(&scene, state, &format!(r#"stroke="{colour}" {style}"#))
        };
        if let Some(path) = plan.paths.get(index) {
            let moments = path.iter().step_by(path.len().div_ceil(MOMENTS)).filter(|_| is_few);
            ways.extend(
                moments.map(|state| draw(state, r#"fill-opacity="0" stroke-opacity=".25""#)),
            );
            ways.push(
                view.stroke(
                    way(&scene, plan, index).iter(),
                    &format!(r#"stroke="{colour}" {line}"#),
                ),
            );
        }
        // Where there is no plan, only the robots that are to blame stand out.
        let is_blamed = plan.task == Some(index) || plan.unplaced.contains(&index);
        let opacity = if is_blamed || !plan.paths.is_empty() { 0.7 } else { 0.1 };
        ends.push(draw(&task.from, &format!(r#"fill="{colour}" fill-opacity="{opacity}""#)));
        ends.push(draw(&task.to, &format!(r#"fill-opacity="0" {dashes}"#)));
    }
    let caption = caption(plan.status, [("cost", plan.cost), ("makespan", plan.makespan)]);
    Ok(view.picture(&[], &world.outline(), &[ways, ends].concat(), &caption))
}

/// A robot's states, with more along a car's arcs.
fn way(scene: &Scene, plan: &FleetPlan, index: usize) -> States {
    let path = &plan.paths[index];
    let Some(segments) = plan.segments.get(index).filter(|segments| !segments.is_empty()) else {
        return path.clone();
    };
    let segments: Vec<_> =
        segments.iter().map(|segment| [segment.curvature, segment.length]).collect();
    let numbers = path.iter().flatten().copied().collect();
    scene.resample(
        &Plan::along(plan.status, scene.state_len(), numbers, Some(&segments)),
        f64::INFINITY,
    )
}
