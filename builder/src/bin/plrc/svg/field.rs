//! Draws a field as a heat map over the first two numbers of a state. The others are the goal's.

use std::fmt::Write;

use plrc_core::Floor;
use plrc_core::planners::Field;

use super::view::View;

/// The side of one patch of colour, in pixels.
const PATCH: f64 = 3.0;
const BANDS: usize = 32;

/// From the goal outwards.
const RAMP: [[f64; 3]; 4] =
    [[255.0, 240.0, 170.0], [110.0, 200.0, 160.0], [60.0, 130.0, 200.0], [110.0, 80.0, 170.0]];

pub fn field(field: &Field) -> String {
    let ((view, outline), mut state) = (View::of_states(&field.scene()), field.goal().to_vec());
    let floors = field.scene().floors().to_vec();
    let [columns, rows] = view.size.map(|side| (side / PATCH) as usize);
    let cost_at = |patch: usize| {
        let centre = [patch % columns, patch / columns].map(|index| (index as f64 + 0.5) * PATCH);
        let [x, y] = view.position(centre);
        state[..2].copy_from_slice(&[x, y]);
        for (index, &Floor { bounds: [low, high], offset, .. }) in floors.iter().enumerate() {
            let (x, y) = (x - offset[0], y - offset[1]);
            if (low[0]..=high[0]).contains(&x) && (low[1]..=high[1]).contains(&y) {
                state = vec![x, y, index as f64];
            }
        }
        Some(field.at(&state).ok()??.cost())
    };
    let costs: Vec<_> = (0..columns * rows).map(cost_at).collect();
    let most = costs.iter().flatten().fold(f64::MIN_POSITIVE, |most, cost| cost.max(most));
    let band = |cost: &Option<f64>| {
        cost.map(|cost| ((cost / most * BANDS as f64) as usize).min(BANDS - 1))
    };

    let mut shapes = vec![String::new(); BANDS];
    for (row, costs) in costs.chunks(columns).enumerate() {
        let mut column = 0;
        for run in costs.chunk_by(|a, b| band(a) == band(b)) {
            let [x, y, width] = [column, row, run.len()].map(|count| count as f64 * PATCH);
            if let Some(band) = band(&run[0]) {
                // Writing to a string cannot fail.
                let _ = write!(shapes[band], "M{x},{y}h{width}v{PATCH}h-{width}z");
            }
            column += run.len();
        }
    }
    let paint = |(band, shape): (usize, &String)| {
        format!(r#"<path d="{shape}" fill="{}" shape-rendering="crispEdges"/>"#, colour(band))
    };
    let (heat, goal) = (
        shapes.iter().enumerate().map(paint).collect::<Vec<_>>(),
        view.dot(field.goal(), 7.0, "#d9304c"),
    );
    view.picture(
        &heat,
        &outline,
        &[goal],
        &format!("cost 0 to {}, in {} pieces", most as f32, field.pieces()),
    )
}

/// Every other band is a little darker, which shows the contours.
fn colour(band: usize) -> String {
    let along = band as f64 / BANDS as f64 * (RAMP.len() - 1) as f64;
    let ([from, to], shade) =
        ([RAMP[along as usize], RAMP[along as usize + 1]], [1.0, 0.93][band % 2]);
    let [red, green, blue] =
        [0, 1, 2].map(|i| (shade * (from[i] + along.fract() * (to[i] - from[i]))) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
