//! A fleet's tasks, as JSON or as a Moving AI scenario.

use std::path::Path;

use plrc_core::RobotSpec;
use plrc_core::planners::Task;
use serde::Deserialize;
use serde_json::Value;

use super::json;
use super::queries::Queries;
use super::robot::{RobotJson, read_robot, shorthand};
use super::text::read_file;
use crate::error::ImportError;
use crate::world::World;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a task: an object with `robot`, `from` and `to`")]
struct TaskJson {
    robot: Value,
    from: Vec<f64>,
    to: Vec<f64>,
    speed: Option<f64>,
}

/// Reads `[{"robot": ROBOT, "from": STATE, "to": STATE}, ...]`. A robot is an object, or a
/// shorthand of [`read_robot`]. A task may also have a top `"speed"`.
pub fn parse_tasks(bytes: &[u8]) -> Result<Vec<Task>, ImportError> {
    tasks(bytes, |_| Err(ImportError::new("a robot is an object, or a shorthand such as `point`")))
}

/// The same from a file, in which a robot may also be the path from there to a JSON file.
pub fn read_tasks(path: &Path) -> Result<Vec<Task>, ImportError> {
    let beside = |name: &str| read_robot(&path.with_file_name("").join(name).to_string_lossy());
    let as_cause = |name: &str| beside(name).map_err(ImportError::new);
    tasks(&read_file(path)?, as_cause).map_err(|error| error.in_file(path))
}

/// The first `count` rows of a `.scen` file, or all, as tasks for one kind of robot. Each end is the
/// centre of its cell, with a heading of 0 if the robot has one.
pub fn read_scenario_tasks(
    path: &Path,
    world: &World,
    robot: &RobotSpec,
    count: Option<usize>,
) -> Result<Vec<Task>, ImportError> {
    let fault = |cause: String| ImportError::new(cause).in_file(path);
    let scene = world.scene_unchecked(RobotSpec::Point);
    let rows = Queries::from_scenario(&read_file(path)?, &scene, 0.5).map_err(fault)?.rows;
    let count = count.unwrap_or(rows.len());
    if count > rows.len() {
        return Err(fault(format!("{count} tasks are asked for, but it has only {}", rows.len())));
    }
    let state = |position: &[f64]| {
        let mut state = position.to_vec();
        state.resize(robot.state_len(), 0.0);
        state
    };
    let task = |(line, row): (usize, Result<Vec<f64>, String>)| {
        let ends = row.map_err(|cause| fault(format!("line {line}: {cause}")))?;
        Ok(Task::new(robot.clone(), &state(&ends[..2]), &state(&ends[2..])))
    };
    rows.into_iter().take(count).map(task).collect()
}

fn tasks(
    bytes: &[u8],
    named: impl Fn(&str) -> Result<RobotSpec, ImportError>,
) -> Result<Vec<Task>, ImportError> {
    let task = |(index, TaskJson { robot, from, to, speed }): (usize, TaskJson)| {
        let robot = match robot {
            Value::String(text) => shorthand(&text).unwrap_or_else(|| named(&text)),
            object => RobotJson::deserialize(object)
                .map_err(ImportError::new)
                .and_then(RobotJson::into_spec),
        };
        let robot = robot.map_err(|error| error.at(format!("task {index}")))?;
        Ok(Task::new(robot, &from, &to).speed(speed.unwrap_or(1.0)))
    };
    json::parse::<Vec<TaskJson>>(bytes)?.into_iter().enumerate().map(task).collect()
}
