//! A city in metres: districts between avenues, each with its own street grid, and a river.

use std::f64::consts::{FRAC_PI_2, TAU};

use fastrand::Rng;

use super::convex::{Convex, dot};
use super::world::{Obstacle, Point, World, polar};

const SEED: u64 = 3;
const SIZE: Point = [3600.0, 2600.0];
const DISTRICTS: [usize; 2] = [7, 5];

const AVENUE: f64 = 30.0;
const STREET: f64 = 14.0;
const ALLEY: f64 = 4.0;
const LONGEST_BLOCK: f64 = 170.0;
const LONGEST_BUILDING: f64 = 46.0;
const SMALLEST_BUILDING: f64 = 150.0;
/// The shares of blocks left as squares, and of plots left as yards.
const SQUARES: f64 = 0.04;
const YARDS: f64 = 0.06;

const RIVER: f64 = 110.0;
const QUAY: f64 = 18.0;
const BRIDGE: f64 = 26.0;
const BRIDGES: [f64; 5] = [420.0, 1150.0, 1800.0, 2500.0, 3200.0];

pub fn generate() -> World {
    World::new([[0.0, 0.0], SIZE], obstacles(SEED))
}

/// Different cities edge to edge, in a block that is nearly square and has about this many vertices.
pub fn cities(vertices: usize) -> World {
    let in_one: usize = obstacles(SEED).iter().map(|obstacle| obstacle.outer.len()).sum();
    let count = vertices as f64 / in_one as f64;
    let columns = count.sqrt().round().max(1.0);
    let rows = (count / columns).round().max(1.0);
    let city = |index: u64| {
        let [left, bottom] =
            [index as f64 % columns * SIZE[0], (index as f64 / columns).floor() * SIZE[1]];
        let moved = move |obstacle: Obstacle| {
            Obstacle::solid(obstacle.outer.iter().map(|[x, y]| [left + x, bottom + y]).collect())
        };
        obstacles(SEED + index).into_iter().map(moved)
    };
    let obstacles = (0..(columns * rows) as u64).flat_map(city).collect();
    World::new([[0.0, 0.0], [columns * SIZE[0], rows * SIZE[1]]], obstacles)
}

fn obstacles(seed: u64) -> Vec<Obstacle> {
    let mut rng = Rng::with_seed(seed);
    let mut obstacles = river();
    for district in districts(&mut rng) {
        let angle = rng.f64() * TAU;
        let grid = [polar(1.0, angle), polar(1.0, angle + FRAC_PI_2)];
        for block in subdivide(district, grid, LONGEST_BLOCK, STREET, &mut rng) {
            if rng.f64() < SQUARES {
                continue;
            }
            let plots = subdivide(block, grid, LONGEST_BUILDING, ALLEY, &mut rng);
            let built = plots.into_iter().filter(|plot| is_dry(plot) && rng.f64() > YARDS);
            obstacles.extend(built.map(|plot| Obstacle::solid(plot.0)));
        }
    }
    obstacles
}

/// The Voronoi cells of a jittered grid, drawn back to leave avenues between them.
fn districts(rng: &mut Rng) -> Vec<Convex> {
    let centres: Vec<Point> = (0..DISTRICTS[0] * DISTRICTS[1])
        .map(|index| {
            let place = [index % DISTRICTS[0], index / DISTRICTS[0]];
            [0, 1]
                .map(|axis| (place[axis] as f64 + rng.f64()) * SIZE[axis] / DISTRICTS[axis] as f64)
        })
        .collect();
    let [right, top] = SIZE.map(|side| side - AVENUE);
    let land = Convex(vec![[AVENUE, AVENUE], [right, AVENUE], [right, top], [AVENUE, top]]);
    let district = |centre: &Point| {
        centres.iter().filter(|other| *other != centre).fold(land.clone(), |district, other| {
            let towards = polar(1.0, (other[1] - centre[1]).atan2(other[0] - centre[0]));
            let halfway = (dot(*centre, towards) + dot(*other, towards)) / 2.0;
            district.below(towards, halfway - AVENUE / 2.0)
        })
    };
    centres.iter().map(district).collect()
}

/// Cuts across the longer of the grid's two directions until no piece exceeds `longest`.
fn subdivide(
    piece: Convex,
    grid: [Point; 2],
    longest: f64,
    gap: f64,
    rng: &mut Rng,
) -> Vec<Convex> {
    if piece.area() < SMALLEST_BUILDING {
        return Vec::new();
    }
    let direction = if piece.span(grid[0]).1 > piece.span(grid[1]).1 { grid[0] } else { grid[1] };
    let (least, length) = piece.span(direction);
    if length <= longest {
        return vec![piece];
    }
    let halves = piece.split(direction, least + length * (0.38 + 0.24 * rng.f64()), gap);
    halves.into_iter().flat_map(|half| subdivide(half, grid, longest, gap, rng)).collect()
}

fn midstream(x: f64) -> f64 {
    SIZE[1] * 0.68 - 0.27 * x + 210.0 * (x / 370.0).sin()
}

fn is_dry(plot: &Convex) -> bool {
    plot.0.iter().all(|&[x, y]| (y - midstream(x)).abs() > RIVER / 2.0 + QUAY)
}

/// The stretches of water between the bridges.
fn river() -> Vec<Obstacle> {
    const SEGMENTS: usize = 32;
    let ends = [&[-BRIDGE], &BRIDGES[..], &[SIZE[0] + BRIDGE]].concat();
    let stretch = |ends: &[f64]| {
        let (first, length) = (ends[0] + BRIDGE / 2.0, ends[1] - ends[0] - BRIDGE);
        let bank = |side: f64| {
            let xs = (0..=SEGMENTS).map(move |step| first + length * step as f64 / SEGMENTS as f64);
            xs.map(move |x| [x, midstream(x) + side * RIVER / 2.0])
        };
        Obstacle::solid(bank(-1.0).chain(bank(1.0).rev()).collect())
    };
    ends.windows(2).map(stretch).collect()
}
