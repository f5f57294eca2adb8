//! What RRT#'s guidance saves, and what it costs.

use std::time::Instant;

use anyhow::{Context, Result};
use plrc_builder::World;
use plrc_core::planners::{Counts, RrtSharp};
use plrc_core::{Options, RobotSpec};

use crate::bench::Bench;
use crate::run::Summary;
use crate::table::{Table, figure, row};
use crate::worlds::scene;

const SEEDS: u64 = 20;

/// The tree's own path must come within this many times the best known, in at most this many samples.
const NEAR_ENOUGH: f64 = 1.02;
const MOST_SAMPLES: u64 = 30_000;

/// From one gap between the obstacles to another.
const NARROWS: [[f64; 2]; 2] = [[0.0, 0.0], [1.9, 0.0]];

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | Guidance | Vertices | Collision checks | ms | Free samples, % | Seeds within 2%",
    );
    let (narrow_passages, door) = (scene("narrows")?, scene("door")?);
    let cases: [(_, World, [[f64; 2]; 2]); 3] = [
        ("narrows", narrow_passages, NARROWS),
        ("door", door, [[3.0, 3.0], [21.0, 3.0]]),
        ("grid-maze", bench.case("grid-maze")?.world()?, [[0.7, 0.7], [9.3, 9.3]]),
    ];
    for (name, world, [from, to]) in cases.into_iter().filter(|(name, ..)| bench.wants(name)) {
        let planner = RrtSharp::new(&world.scene(world.robot().unwrap_or(&RobotSpec::Point))?);
        let best = planner
            .plan_with(&from, &to, &Options::default().iterations(MOST_SAMPLES))?
            .cost
            .context(name)?;
        for is_guided in [false, true] {
            let mut runs = Vec::new();
            for seed in 0..SEEDS {
                let options = Options::default()
                    .guided(is_guided)
                    .seed(seed)
                    .iterations(MOST_SAMPLES)
                    .budget(u64::MAX);
                let (clock, mut growth) = (Instant::now(), planner.start(&from, &to, &options)?);
                let is_near =
                    |cost: Option<f64>| cost.is_some_and(|cost| cost <= NEAR_ENOUGH * best);
                while growth.grow(20) && !is_near(growth.cost()) {}
                runs.push((
                    growth.counts(),
                    clock.elapsed().as_secs_f64() * 1e3,
                    is_near(growth.cost()),
                ));
            }
            let median = |of: &dyn Fn(&Counts, f64) -> f64| {
                figure(Summary::of(runs.iter().map(|(counts, time, _)| of(counts, *time))).median)
            };
            row!(
                table,
                name,
                if is_guided { "on" } else { "off" },
                median(&|counts, _| counts.vertices as f64),
                median(&|counts, _| counts.collision_checks as f64),
                median(&|_, time| time),
                median(&|counts, _| 100.0 * counts.free_samples as f64 / counts.samples as f64),
                runs.iter().filter(|run| run.2).count(),
            );
        }
    }
    table.print();
    late_samples()
}

/// The share of free samples between the 10,000th and the 20,000th, in the arm's narrow passages.
fn late_samples() -> Result<()> {
    let (world, mut table) =
        (scene("narrows")?, Table::new("Guidance | Late samples that are free, %"));
    let planner = RrtSharp::new(&world.scene(world.robot().context("the scene has its arm")?)?);
    for (name, is_guided) in [("off", false), ("on", true)] {
        let [from, to] = NARROWS;
        let mut growth =
            planner.start(&from, &to, &Options::default().guided(is_guided).budget(u64::MAX))?;
        let [early, late] = [(); 2].map(|()| {
            growth.grow(10_000);
            growth.counts().free_samples
        });
        row!(table, name, figure((late - early) as f64 / 100.0));
    }
    table.print();
    Ok(())
}
