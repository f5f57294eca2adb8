//! Islands: fractal noise, cut at sea level.

use anyhow::Result;
use contour::ContourBuilder;
use fastnoise_lite::{FastNoiseLite, FractalType};

use super::world::{Obstacle, Ring, World};

const SEED: i32 = 11;
const COLUMNS: usize = 360;
const ROWS: usize = 260;
/// Kilometres between height samples.
const STEP: f64 = 0.25;
const SEA_LEVEL: f64 = 0.1;
/// Land sinks over this many samples from the edge, so that no island is cut off square.
const SHELF: f64 = 26.0;

pub fn generate() -> Result<World> {
    let mut noise = FastNoiseLite::with_seed(SEED);
    noise.set_fractal_type(Some(FractalType::FBm));
    noise.set_fractal_octaves(Some(4));
    noise.set_fractal_gain(Some(0.56));
    noise.set_frequency(Some(0.027));

    let height = |column: usize, row: usize| {
        let to_edge = column.min(COLUMNS - column).min(row).min(ROWS - row) as f64;
        let sunk = (1.0 - to_edge / SHELF).max(0.0).powi(2);
        f64::from(noise.get_noise_2d(column as f32, row as f32)) - sunk
    };
    let heights: Vec<f64> =
        (0..ROWS * COLUMNS).map(|index| height(index % COLUMNS, index / COLUMNS)).collect();

    let tracer = ContourBuilder::new(COLUMNS, ROWS, true).x_step(STEP).y_step(STEP);
    let coasts = tracer.contours(&heights, &[SEA_LEVEL])?;
    let obstacles = coasts
        .iter()
        .flat_map(|coast| coast.geometry())
        .map(|island| {
            let lakes = island.interiors().iter().map(|shore| ring(shore.coords().copied()));
            Obstacle::new(ring(island.exterior().coords().copied()), lakes.collect())
        })
        .collect();
    Ok(World::new([[0.0, 0.0], [COLUMNS as f64 * STEP, ROWS as f64 * STEP]], obstacles))
}

fn ring(coordinates: impl Iterator<Item = impl Into<[f64; 2]>>) -> Ring {
    coordinates.map(Into::into).collect()
}
