//! SLASHDP's objective beside a bidirectional RRT's, and what each stage of it saves.

use std::f64::consts::PI;
use std::time::Instant;

use anyhow::{Context, Result};
use plrc_core::planners::Slashdp;
use plrc_core::{Options, RobotSpec, Scene};

use crate::bench::Bench;
use crate::run::Summary;
use crate::table::{Table, figure, row};
use crate::worlds::scene;

/// The RRT's objective is the median of this many seeds.
const SEEDS: u64 = 5;

pub fn run(_: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Robot | RRT | With the band | SLASHDP | With shortcuts | With the band too | s | Another start, s",
    );
    for joints in [36, 144] {
        let arm = RobotSpec::Arm {
            base: [0.0; 2],
            links: vec![2.52 / joints as f64; joints],
            limits: vec![[-PI, PI]; joints],
        };
        measure(&mut table, &scene("posts")?.scene(&arm)?, [0.0, 3.0, 0.95])?;
    }
    let maze = scene("diagonal-maze")?;
    measure(
        &mut table,
        &maze.scene(maze.robot().context("the maze has its robot")?)?,
        [-5.374, 5.374, -2.687],
    )?;
    table.print();
    Ok(())
}

/// Each state is zero but for its first number.
fn measure(table: &mut Table, scene: &Scene, firsts: [f64; 3]) -> Result<()> {
    let [from, to, other] =
        firsts.map(|first| [vec![first], vec![0.0; scene.robot().state_len() - 1]].concat());
    let (bare, full) = (Options::default().iterations(0), Options::default());
    let by_rrt = |planner: &Slashdp| {
        let objective =
            |seed| planner.plan_by_rrt(&from, &to, &bare.clone().seed(seed)).ok()?.objective;
        figure(Summary::of((0..SEEDS).filter_map(objective)).median)
    };
    let (mut plain, clock) = (Slashdp::new(scene)?.elastic_band(false), Instant::now());
    let mut banded = Slashdp::new(scene)?;
    let (whole, seconds) =
        (banded.plan_with(&from, &to, &full)?.objective, clock.elapsed().as_secs_f64());
    let clock = Instant::now();
    let again = banded.plan_again(&other, &to, &bare)?.cost.map(|_| clock.elapsed().as_secs_f64());
    let (sketch, cut) = (
        plain.plan_again(&from, &to, &bare)?.objective,
        plain.plan_again(&from, &to, &full)?.objective,
    );
    row!(
        table,
        scene.robot(),
        by_rrt(&plain),
        by_rrt(&banded),
        figure(sketch),
        figure(cut),
        figure(whole),
        figure(seconds),
        figure(again)
    );
    Ok(())
}
