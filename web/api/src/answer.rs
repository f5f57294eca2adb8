//! Plans as rows of numbers, which `lib/answer.js` reads.

use plrc_core::{Link, Plan, Status};

/// The row of one plan that takes no links.
pub fn row(plan: &Plan) -> Vec<f64> {
    let mut numbers = Vec::new();
    write(plan, &[], &mut numbers);
    numbers
}

/// Appends a header of ten numbers, the path's numbers, the segments', and then two for each link that is
/// taken: its place in the path, and that of a link of its name among the world's `links`.
pub fn write(plan: &Plan, links: &[Link], numbers: &mut Vec<f64>) {
    let status: u8 = match plan.status {
        Status::Found => 0,
        Status::Nearest => 1,
        Status::NoPath => 2,
        Status::StartBlocked => 3,
        Status::GoalBlocked => 4,
        _ => 5,
    };
    let path_len = plan.path.iter().next().map_or(0, |state| state.len() * plan.path.len());
    let segments_len = 2 * plan.segments.len();
    let header = [
        status.into(),
        plan.cost.unwrap_or(f64::INFINITY),
        plan.estimate.unwrap_or(f64::INFINITY),
        plan.objective.unwrap_or(f64::INFINITY),
        plan.start_snapped.into(),
        plan.goal_snapped.into(),
        plan.out_of_budget.into(),
        path_len as f64,
        segments_len as f64,
        (2 * plan.links.len()) as f64,
    ];
    numbers.reserve(header.len() + path_len + segments_len);
    numbers.extend(header);
    numbers.extend(plan.path.iter().flatten());
    numbers.extend(plan.segments.iter().flat_map(|segment| [segment.curvature, segment.length]));
    for taken in &plan.links {
        let namesake = links.iter().position(|link| link.name == taken.name).unwrap_or_default();
        numbers.extend([taken.index as f64, namesake as f64]);
    }
}
