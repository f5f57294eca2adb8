//! A result as its line of JSON.

use plrc_core::{Plan, RobotSpec};
use serde::Serialize;

#[derive(Serialize)]
struct Line<'a> {
    status: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    estimate: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<f64>,
    micros: f64,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    start_snapped: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    goal_snapped: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    out_of_budget: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    path: Vec<&'a [f64]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    segments: Option<Vec<Segment>>,
}

#[derive(Serialize)]
struct Segment {
    curvature: f64,
    length: f64,
}

pub fn as_json(robot: &RobotSpec, plan: &Plan, micros: f64) -> serde_json::Result<String> {
    let Plan { cost, estimate, objective, start_snapped, goal_snapped, out_of_budget, .. } = *plan;
    let (status, path) = (plan.status.as_str(), plan.path.iter().collect());
    let segments =
        plan.segments.iter().map(|s| Segment { curvature: s.curvature, length: s.length });
    let segments =
        (matches!(robot, RobotSpec::Car { .. }) && cost.is_some()).then(|| segments.collect());
    serde_json::to_string(&Line {
        status,
        cost,
        estimate,
        objective,
        micros,
        start_snapped,
        goal_snapped,
        out_of_budget,
        path,
        segments,
    })
}
