//! The walls and furniture of offices.

use super::scene::{Scene, circle, rectangle, rounded};
use super::world::{Point, Ring};

const WALL: f64 = 0.3;
const DOORWAY: f64 = 1.5;

impl Scene {
    /// The walls around a floor that starts at the origin.
    pub fn outer_walls(&mut self, [width, height]: Point) {
        for y in [0.0, height - WALL] {
            self.wall(rectangle([0.0, y], [width, y + WALL]));
        }
        for x in [0.0, width - WALL] {
            self.wall(rectangle([x, 0.0], [x + WALL, height]));
        }
    }

    /// A level or upright wall, with a doorway at each of these ascending x or y. Returns their shapes.
    pub fn partition(&mut self, from: Point, to: Point, doorways: &[f64]) -> Vec<Ring> {
        let along = usize::from(from[0] == to[0]);
        let stretch = |start: f64, end: f64| {
            let (mut low, mut high) = (from.map(|v| v - WALL / 2.0), from.map(|v| v + WALL / 2.0));
            (low[along], high[along]) = (start, end);
            rectangle(low, high)
        };
        let (mut start, mut gaps) = (from[along] - WALL / 2.0, Vec::new());
        for middle in doorways {
            self.wall(stretch(start, middle - DOORWAY / 2.0));
            start = middle + DOORWAY / 2.0;
            gaps.push(stretch(middle - DOORWAY / 2.0, start));
        }
        self.wall(stretch(start, to[along] + WALL / 2.0));
        gaps
    }

    /// A table with some chairs along each of its long sides.
    pub fn table(&mut self, [x, y]: Point, seats: u32) {
        let half = 0.55 * f64::from(seats);
        for middle in (0..seats).map(|seat| x - half + 0.55 + 1.1 * f64::from(seat)) {
            for side in [y - 0.85, y + 0.85] {
                let [low, high] = [-0.27, 0.27].map(|reach| [middle + reach, side + reach]);
                self.solid("steel", rectangle(low, high));
            }
        }
        self.solid("wood", rectangle([x - half, y - 0.6], [x + half, y + 0.6]));
    }

    pub fn cabinet(&mut self, low: Point, high: Point) {
        self.solid("stone", rectangle(low, high));
    }

    pub fn sofa(&mut self, low: Point, high: Point) {
        self.solid("brick", rectangle(low, high));
        self.paint("cushion", rounded(low.map(|v| v + 0.15), high.map(|v| v - 0.15), 0.1));
    }

    pub fn plant(&mut self, centre: Point) {
        self.solid("lawn", circle(centre, 0.45));
        self.paint("leaf", circle(centre, 0.28));
    }
}
