//! Furnished worlds: each thing is placed once, and becomes both an obstacle and its picture.

use std::f64::consts::FRAC_PI_2;

use serde_json::Value;

use super::world::{Floor, Layout, Obstacle, Patch, Point, Pose, Ring, Scenery, World, polar};

impl Patch {
    pub fn new(colour: &'static str, ring: Ring) -> Self {
        let to_millimetres = |point: Point| point.map(|x| (x * 1000.0).round() / 1000.0);
        Self { colour, ring: ring.into_iter().map(to_millimetres).collect() }
    }

    pub fn placed(&self, pose: Pose) -> Self {
        Self::new(self.colour, place(&self.ring, pose))
    }
}

#[derive(Default)]
pub struct Scene {
    obstacles: Vec<Obstacle>,
    zones: Vec<Value>,
    pub scenery: Scenery,
}

impl Scene {
    /// Adds an obstacle that has the plain colour of a wall.
    pub fn wall(&mut self, ring: Ring) {
        self.obstacles.push(Obstacle::solid(ring));
    }

    /// Adds a shape that the robot does not feel.
    pub fn paint(&mut self, colour: &'static str, ring: Ring) {
        self.scenery.props.push(Patch::new(colour, ring));
    }

    pub fn solid(&mut self, colour: &'static str, ring: Ring) {
        self.wall(ring.clone());
        self.paint(colour, ring);
    }

    /// Adds a zone, which has these fields of a world file beside its outline.
    pub fn zone(&mut self, ring: Ring, mut fields: Value) {
        fields["outer"] = Obstacle::solid(ring).outer.into_iter().map(Vec::from).collect();
        self.zones.push(fields);
    }

    pub fn into_floor(self, name: Option<&'static str>, bounds: [Point; 2]) -> (Floor, Scenery) {
        (Floor { name, bounds, obstacles: self.obstacles, zones: self.zones }, self.scenery)
    }

    pub fn into_world(self, bounds: [Point; 2], robot: Value) -> World {
        let (floor, scenery) = self.into_floor(None, bounds);
        let layout = Layout::Level(floor);
        World { layout, links: Vec::new(), robot: Some(robot), scenery: Some(scenery) }
    }
}

pub fn rectangle([left, bottom]: Point, [right, top]: Point) -> Ring {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

pub fn rounded([left, bottom]: Point, [right, top]: Point, radius: f64) -> Ring {
    const PIECES: u32 = 4;
    let centres = rectangle([left + radius, bottom + radius], [right - radius, top - radius]);
    let corner = |(quarter, [x, y]): (u32, Point)| {
        (0..=PIECES).map(move |piece| {
            let quarters = f64::from(quarter) + f64::from(piece) / f64::from(PIECES);
            let [across, up] = polar(radius, quarters * FRAC_PI_2);
            [x + across, y + up]
        })
    };
    (2..).zip(centres).flat_map(corner).collect()
}

pub fn circle([x, y]: Point, radius: f64) -> Ring {
    let mut ring = rounded([x - radius, y - radius], [x + radius, y + radius], radius);
    ring.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < radius / 100.0);
    ring
}

/// A shape from its left half, which runs from the front to the back.
pub fn symmetric(left: &[Point]) -> Ring {
    left.iter().copied().chain(left.iter().rev().map(|&[x, y]| [x, -y])).collect()
}

/// From a thing's own frame into the world's.
pub fn place(ring: &[Point], [x, y, heading]: Pose) -> Ring {
    let (sin, cos) = heading.sin_cos();
    ring.iter().map(|[u, v]| [x + cos * u - sin * v, y + sin * u + cos * v]).collect()
}
