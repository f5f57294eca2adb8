//! Draws a slice of a cover, in the first two numbers of a state.

use plrc_core::Scene;
use plrc_core::planners::Cover;

use super::view::View;

/// Where the other numbers are: zero, but off the border between two boxes.
const REST: f64 = 1e-6;

pub fn cover(scene: &Scene, cover: &Cover, epsilon: f64) -> String {
    let (view, outline) = View::of_states(scene);
    let mut state = vec![REST; scene.robot().state_len()];
    if let plrc_core::RobotSpec::Arm { limits, .. } = scene.robot() {
        state
            .iter_mut()
            .zip(limits)
            .for_each(|(angle, &[low, high])| *angle = REST.clamp(low, high));
    }
    let boxes: String = cover
        .slice(&state)
        .unwrap_or_default()
        .iter()
        .map(|corners| view.line(corners) + "Z")
        .collect();
    let drawn = [
        view.area(&outline, "", "#f2c9c0"),
        format!(r##"<path d="{boxes}" fill="#e4eef6" stroke="#1f63d6" stroke-width=".4"/>"##),
    ];
    view.picture(
        &drawn,
        &outline,
        &[],
        &format!("{} cells, for a clearance of {epsilon}", cover.size().cells),
    )
}
