//! A fleet's tasks, as JSON.

use std::path::Path;

use plrc_core::RobotSpec;
use plrc_core::planners::Task;
use serde::Deserialize;
use serde_json::Value;

use super::json;
use super::robot::{RobotJson, read_robot, shorthand};
use super::text::read_file;
use crate::error::ImportError;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a task: an object with `robot`, `from` and `to`")]
struct TaskJson {
    robot: Value,
    from: Vec<f64>,
    to: Vec<f64>,
}

/// Reads `[{"robot": ROBOT, "from": STATE, "to": STATE}, ...]`. A robot is an object, or `"point"`
/// or `"disc:RADIUS"`.
pub fn parse_tasks(bytes: &[u8]) -> Result<Vec<Task>, ImportError> {
    tasks(bytes, |_| Err(ImportError::new("a robot is an object, `point` or `disc:RADIUS`")))
}

/// The same from a file, in which a robot may also be the path from there to a JSON file.
pub fn read_tasks(path: &Path) -> Result<Vec<Task>, ImportError> {
    let beside = |name: &str| read_robot(&path.with_file_name("").join(name).to_string_lossy());
    let as_cause = |name: &str| beside(name).map_err(ImportError::new);
    tasks(&read_file(path)?, as_cause).map_err(|error| error.in_file(path))
}

fn tasks(
    bytes: &[u8],
    named: impl Fn(&str) -> Result<RobotSpec, ImportError>,
) -> Result<Vec<Task>, ImportError> {
    let task = |(index, TaskJson { robot, from, to }): (usize, TaskJson)| {
        let robot = match robot {
            Value::String(text) => shorthand(&text).unwrap_or_else(|| named(&text)),
            object => RobotJson::deserialize(object)
                .map_err(ImportError::new)
                .and_then(RobotJson::into_spec),
        };
        Ok(Task::new(robot.map_err(|error| error.at(format!("task {index}")))?, &from, &to))
    };
    json::parse::<Vec<TaskJson>>(bytes)?.into_iter().enumerate().map(task).collect()
}
