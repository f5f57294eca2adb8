//! Table II of the distance fields' paper: the search with and without its heuristic, and RRT*.

use std::time::{Duration, Instant};

use anyhow::Result;
use plrc_builder::internal::fleet;
use plrc_builder::{parse_tasks, plan_fleet};
use plrc_core::Options;
use plrc_core::planners::{FleetError, FleetPlan};

use crate::bench::Bench;
use crate::table::{Table, figure, row};
use crate::worlds::{scene, scene_file};

const PATIENCE: Duration = Duration::from_secs(4);

/// RRT* runs until its path is within this many times the guided search's.
const SIMILAR: f64 = 1.1;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table =
        Table::new("Scene | Cost | Without the fields: ms (samples) | With them | RRT*");
    for name in ["door", "rooms-2", "rooms-3", "rooms-4", "cross-2", "cross-3", "hallway"]
        .into_iter()
        .filter(|name| bench.wants(name))
    {
        let world = scene(name.split('-').next().unwrap_or(name))?;
        let tasks = parse_tasks(&std::fs::read(scene_file(&format!("{name}.tasks")))?)?;
        let (cost, guided) = timed(f64::INFINITY, |options| plan_fleet(&world, &tasks, options))?;
        let (_, blind) = timed(f64::INFINITY, |options| {
            plan_fleet(&world, &tasks, &options.clone().guided(false))
        })?;
        let enough = SIMILAR * cost.unwrap_or(0.0);
        let (_, tree) =
            timed(enough, |options| Ok(fleet(&world, &tasks)?.plan_by_rrt_star(enough, options)))?;
        row!(table, name, figure(cost), blind, guided, tree);
    }
    table.print();
    Ok(())
}

/// The cost, and the work in words.
fn timed(
    enough: f64,
    plan: impl Fn(&Options) -> Result<FleetPlan, FleetError>,
) -> Result<(Option<f64>, String)> {
    let clock = Instant::now();
    let plan =
        plan(&Options::default().budget(u64::MAX).stop_when(move || clock.elapsed() > PATIENCE))?;
    let work = match plan.cost {
        Some(cost) if cost <= enough => format!(
            "{} ({})",
            figure(clock.elapsed().as_secs_f64() * 1e3),
            figure(plan.samples as f64)
        ),
        Some(cost) => format!("only a cost of {}", figure(cost)),
        None => "none".to_owned(),
    };
    Ok((plan.cost, work))
}
