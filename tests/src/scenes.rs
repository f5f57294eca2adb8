//! Seeded worlds, each as the builder reads it and as the oracle sees it.

use std::f64::consts::TAU;

use plrc_builder::World;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::Xy;
use crate::oracle::{Convex, Room};

/// A world, and the generator that goes on to pick its queries.
pub struct Scene {
    /// For the builder.
    pub world: World,
    /// For the oracle.
    pub room: Room,
    /// Seeded.
    pub random: ChaCha8Rng,
}

/// An upright rectangle.
pub fn rectangle([x0, y0]: Xy, [x1, y1]: Xy) -> Convex {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

/// One of the files that the page shows the other planners on. Panics if it is missing.
pub fn demo_file(name: &str) -> Vec<u8> {
    crate::sample(&format!("../../www/scenes/{name}.json"))
}

/// The world in such a file, whose obstacles are all convex.
pub fn demo(name: &str) -> (World, Room) {
    let json: serde_json::Value = serde_json::from_slice(&demo_file(name)).expect("it is JSON");
    let parts = serde_json::from_value(json!([json["bounds"], json["obstacles"]]));
    let (bounds, obstacles) = parts.expect("it has bounds and rings");
    (crate::world(&json), Room { bounds, obstacles })
}

impl Scene {
    /// Convex obstacles of all shapes in a 100 by 70 box, overlapping each other and the border.
    pub fn clutter(seed: u64, count: usize) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let size = 55.0 / (count as f64).sqrt();
        let mut obstacle = |_| -> Convex {
            let centre = [random.random_range(0.0..100.0), random.random_range(0.0..70.0)];
            let radii =
                [size * random.random_range(0.4..1.4), size * random.random_range(0.05..0.6)];
            let (sides, (sin, cos)) =
                (random.random_range(3..7), random.random_range(0.0..TAU).sin_cos());
            let corner = |i: u32| {
                let angle = TAU * f64::from(i) / f64::from(sides);
                let (x, y) = (radii[0] * angle.cos(), radii[1] * angle.sin());
                [centre[0] + cos * x - sin * y, centre[1] + sin * x + cos * y]
            };
            (0..sides).map(corner).collect()
        };
        let obstacles = (0..count).map(&mut obstacle).collect();
        let room = Room { bounds: [[0.0, 0.0], [100.0, 70.0]], obstacles };
        let world = crate::world(&json!({"bounds": room.bounds, "obstacles": room.obstacles}));
        Self { world, room, random }
    }

    /// A building of `side` by `side` rooms, 6 wide, with a door of 1 in each wall and a post in each room.
    pub fn building(seed: u64, side: u32) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut obstacles = Vec::new();
        for [x, y] in
            (0..side * side).map(|room| [room % side, room / side].map(|i| 6.0 * f64::from(i)))
        {
            let [up, along] = [(); 2].map(|()| random.random_range(0.5..4.5));
            let post = [x, y].map(|v| v + random.random_range(2.0..3.6));
            obstacles.extend([
                rectangle([x - 0.1, y - 0.1], [x + 0.1, y + up]),
                rectangle([x - 0.1, y + up + 1.0], [x + 0.1, y + 6.1]),
                rectangle([x - 0.1, y - 0.1], [x + along, y + 0.1]),
                rectangle([x + along + 1.0, y - 0.1], [x + 6.1, y + 0.1]),
                rectangle(post, post.map(|v| v + 0.4)),
            ]);
        }
        let room = Room { bounds: [[0.0; 2], [6.0 * f64::from(side); 2]], obstacles };
        let world = crate::world(&json!({"bounds": room.bounds, "obstacles": room.obstacles}));
        Self { world, room, random }
    }

    /// Random pixels: full of collinear corners, and of obstacles that touch at one point.
    pub fn pixels(seed: u64, side: i32, density: f64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut row =
            |_| (0..side).map(|_| if random.random_bool(density) { '@' } else { '.' }).collect();
        let rows: Vec<String> = (0..side).map(&mut row).collect();
        let blocked = |x: i32, y: i32| {
            rows.get(y as usize).and_then(|row| row.as_bytes().get(x as usize)) != Some(&b'.')
        };
        let mut obstacles = Vec::new();
        for (x, y) in (-1..=side).flat_map(|x| (-1..=side).map(move |y| (x, y))) {
            let at = |dx: f64, dy: f64| [f64::from(x) + dx, f64::from(y) + dy];
            // Neighbours overlap, and a plug stands where diagonal ones meet, so no seam is a gap.
            for (dx, dy) in [(1, 0), (0, 1)].into_iter().filter(|_| blocked(x, y)) {
                let reach = |d: i32| if blocked(x + dx, y + dy) { f64::from(1 + d) } else { 1.0 };
                obstacles.push(rectangle(at(0.0, 0.0), at(reach(dx), reach(dy))));
            }
            let around = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(dx, dy)| blocked(x + dx, y + dy));
            if around[0] == around[2] && around[1] == around[3] && around != [false; 4] {
                obstacles.push(rectangle(at(0.999, 0.999), at(1.001, 1.001)));
            }
        }
        obstacles.dedup();
        let room = Room { bounds: [[0.0; 2], [side.into(); 2]], obstacles };
        Self { world: crate::grid(&rows), room, random }
    }

    /// A position where a disc is free, its coordinates whole multiples of `step`.
    pub fn free_position(&mut self, radius: f64, step: f64) -> Xy {
        loop {
            let high = self.room.bounds[1];
            let p = high.map(|high| (self.random.random_range(0.0..high) / step).round() * step);
            if self.room.is_free(p, p, radius) {
                return p;
            }
        }
    }
}
