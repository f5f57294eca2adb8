//! A round maze: concentric rings of rooms, with some walls between them knocked through.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::world::{Obstacle, World, polar};

const SEED: u64 = 1;
/// The rooms in each ring, outwards from the middle. Each count is a multiple of the one before.
const ROOMS: [usize; 13] = [1, 12, 24, 24, 24, 48, 48, 48, 48, 48, 96, 96, 96];
const RING_WIDTH: f64 = 2.0;
const HALF_WALL: f64 = 0.2;
/// The share of needless walls that also fall. Loops give the planner routes to choose between.
const LOOPS: f64 = 0.015;
const GATES: usize = 4;

/// A room's ring, and its place round that ring.
type Room = (usize, usize);

#[derive(Clone, Copy)]
enum Wall {
    /// Between a room and the ring inside it.
    Inner(Room),
    /// Between a room and the one before it in its ring.
    Side(Room),
}

pub fn generate() -> World {
    let mut rng = Rng::with_seed(SEED);
    let rooms = (1..ROOMS.len()).flat_map(|ring| (0..ROOMS[ring]).map(move |place| (ring, place)));
    // Side walls tend to fall first, which makes long sweeping corridors.
    let mut walls: Vec<(f64, Wall)> = rooms
        .flat_map(|room| [(rng.f64() + 0.35, Wall::Inner(room)), (rng.f64(), Wall::Side(room))])
        .collect();
    walls.sort_by(|a, b| a.0.total_cmp(&b.0));

    // Kruskal's algorithm: a wall falls if the rooms on its two sides are not yet joined.
    let number = |(ring, place): Room| ROOMS[..ring].iter().sum::<usize>() + place;
    let mut groups: Vec<usize> = (0..ROOMS.iter().sum()).collect();
    let mut obstacles = Vec::new();
    for (_, wall) in walls {
        let [kept, merged] = wall.rooms().map(|room| groups[number(room)]);
        if kept != merged {
            groups.iter_mut().filter(|group| **group == merged).for_each(|group| *group = kept);
        } else if rng.f64() > LOOPS {
            obstacles.push(wall.obstacle());
        }
    }

    let (rim, outermost) = (ROOMS.len(), ROOMS[ROOMS.len() - 1]);
    let is_gate = |place: &usize| place % (outermost / GATES) == outermost / GATES / 2;
    let fence = (0..outermost).filter(|place| !is_gate(place));
    obstacles.extend(fence.map(|place| arc(inner_radius(rim), place, outermost)));

    let reach = inner_radius(rim + 1);
    World::new([[-reach, -reach], [reach, reach]], obstacles)
}

impl Wall {
    fn rooms(self) -> [Room; 2] {
        match self {
            Self::Inner((ring, place)) => {
                [(ring, place), (ring - 1, place * ROOMS[ring - 1] / ROOMS[ring])]
            }
            Self::Side((ring, place)) => {
                [(ring, place), (ring, (place + ROOMS[ring] - 1) % ROOMS[ring])]
            }
        }
    }

    fn obstacle(self) -> Obstacle {
        match self {
            Self::Inner((ring, place)) => arc(inner_radius(ring), place, ROOMS[ring]),
            Self::Side((ring, place)) => spoke(ring, TAU * place as f64 / ROOMS[ring] as f64),
        }
    }
}

fn inner_radius(ring: usize) -> f64 {
    (ring + 1) as f64 * RING_WIDTH
}

/// One of `parts` equal stretches of a circular wall, long enough to overlap its neighbours.
fn arc(radius: f64, part: usize, parts: usize) -> Obstacle {
    const SEGMENTS: usize = 4;
    let edge = |radius: f64| {
        let overhang = HALF_WALL / radius;
        let first = TAU * part as f64 / parts as f64 - overhang;
        let step = (TAU / parts as f64 + 2.0 * overhang) / SEGMENTS as f64;
        (0..=SEGMENTS).map(move |index| polar(radius, first + step * index as f64))
    };
    Obstacle::solid(edge(radius + HALF_WALL).chain(edge(radius - HALF_WALL).rev()).collect())
}

fn spoke(ring: usize, angle: f64) -> Obstacle {
    let (near, far) = (inner_radius(ring) - HALF_WALL, inner_radius(ring + 1) + HALF_WALL);
    let corners = [(near, -HALF_WALL), (far, -HALF_WALL), (far, HALF_WALL), (near, HALF_WALL)];
    Obstacle::solid(corners.map(|(radius, side)| polar(radius, angle + side / radius)).into())
}
