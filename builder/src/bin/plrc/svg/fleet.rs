//! Draws each robot of a fleet along its way, in a colour of its own.

use anyhow::Result;
use plrc_builder::World;
use plrc_core::planners::{FleetPlan, Task};

use super::view::{View, caption};

const COLOURS: [&str; 6] = ["#1f63d6", "#d9304c", "#12965a", "#e07b00", "#8a4fd3", "#0f93a5"];

pub fn fleet(world: &World, tasks: &[Task], plan: &FleetPlan) -> Result<String> {
    let (view, mut parts) =
        (View::new(world.bounds(), world.stretch(), world.y_down()), Vec::new());
    for (index, (task, colour)) in tasks.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let scene = world.scene(&task.robot)?;
        let draw = |state: &[f64], style: &str| {
            view.robot(&scene, state, &format!(r#"stroke="{colour}" {style}"#))
        };
        if let Some(path) = plan.paths.get(index) {
            parts.extend(
                path.iter().map(|state| draw(state, r#"fill-opacity="0" stroke-opacity=".25""#)),
            );
            parts.push(view.stroke(path.iter(), &format!(r#"stroke="{colour}" stroke-width="3""#)));
        }
        parts.push(draw(&task.from, &format!(r#"fill="{colour}" fill-opacity=".6""#)));
        parts.push(draw(&task.to, r#"fill-opacity="0" stroke-width="3" stroke-dasharray="6 6""#));
    }
    Ok(view.picture(&[], &world.outline(), &parts, &caption(plan.status, [("cost", plan.cost)])))
}
