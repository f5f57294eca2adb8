//! A fleet's tasks, as JSON.

use plrc_core::planners::Task;
use serde::Deserialize;
use serde_json::Value;

use super::robot::{RobotJson, shorthand};
use super::{ImportError, json};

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
    let task = |(index, TaskJson { robot, from, to }): (usize, TaskJson)| {
        let unknown = || Err(ImportError::new("a robot is an object, `point` or `disc:RADIUS`"));
        let robot = match robot {
            Value::String(text) => shorthand(&text).unwrap_or_else(unknown),
            object => RobotJson::deserialize(object)
                .map_err(ImportError::new)
                .and_then(RobotJson::into_spec),
        };
        Ok(Task::new(robot.map_err(|error| error.at(format!("task {index}")))?, &from, &to))
    };
    json::parse::<Vec<TaskJson>>(bytes)?.into_iter().enumerate().map(task).collect()
}
