//! The arrows that show the direction of a one-way zone.

use plrc_core::Zone;
use plrc_engine::plane::{Point, advance, bearing, bounds, encloses};
use web_sys::CanvasRenderingContext2d as Context;

use super::camera::Camera;

/// Pixels between two arrows, unless a zone would have more than `MOST_ARROWS` in a row.
const SPACING: f64 = 26.0;
const MOST_ARROWS: f64 = 30.0;
/// The pixels in each wing of an arrow, and their angle from its direction.
const WING: f64 = 6.0;
const SWEEP: f64 = 2.4;

/// Adds a one-way zone's arrows to the path of a context whose unit is the CSS pixel.
pub fn trace_arrows(context: &Context, camera: &Camera, zone: &Zone) {
    let Some(direction) = zone.direction else { return };
    let heading = bearing([0.0; 2], direction);
    let (sin, cos) = heading.sin_cos();
    let turned = |&[x, y]: &Point| [cos * x + sin * y, cos * y - sin * x];
    let [low, high] = bounds(&zone.rings.iter().flatten().map(turned).collect::<Vec<_>>());
    // Rows that are centred in the zone reach even an aisle that is narrower than their spacing.
    let [alongs, asides] = [0, 1].map(|axis| {
        let side = high[axis] - low[axis];
        let count = (side * camera.scale() / SPACING).round().clamp(1.0, MOST_ARROWS);
        (0..count as u32).map(move |index| low[axis] + side * (f64::from(index) + 0.5) / count)
    });
    let wing = WING / camera.scale();
    for along in alongs {
        for aside in asides.clone() {
            let middle = [cos * along - sin * aside, sin * along + cos * aside];
            if camera.sees(camera.project(middle)) && encloses(&zone.rings, middle) {
                let tip = advance(middle, heading, wing / 3.0);
                let [left, right] = [SWEEP, -SWEEP].map(|turn| advance(tip, heading + turn, wing));
                let [[x, y], rest @ ..] = [left, tip, right].map(|point| camera.project(point));
                context.move_to(x, y);
                rest.iter().for_each(|&[x, y]| context.line_to(x, y));
            }
        }
    }
}
