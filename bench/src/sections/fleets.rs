//! Robots against time on the Moving AI multi-agent maps. Then Table II of the distance fields' paper:
//! the joint search with and without its heuristic, and RRT*.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use plrc_builder::internal::{fleet, guide, read_scenario_tasks};
use plrc_builder::{Settings, build, parse_tasks, plan_fleet};
use plrc_core::planners::{FleetError, FleetPlan};
use plrc_core::{Complex, Options, Planner, RobotSpec};

use crate::bench::Bench;
use crate::table::{Table, figure, row};
use crate::worlds::{scene, scene_file};

const PATIENCE: Duration = Duration::from_secs(4);

/// RRT* runs until its path is within this many times the guided search's.
const SIMILAR: f64 = 1.1;

/// Each map, with the sizes of its fleets. Their tasks are the first rows of `MAP-random-1.scen`, beside it.
const CROWDS: [(&str, &[usize]); 5] = [
    ("empty-16-16", &[64, 128]),
    ("random-32-32-10", &[100, 300]),
    ("room-32-32-4", &[64, 150]),
    ("room-64-64-8", &[100, 250]),
    ("warehouse-10-20-10-2-2", &[200, 500]),
];

/// The disc of the papers on Continuous-CBS.
const DISC: RobotSpec = RobotSpec::Disc { radius: std::f64::consts::SQRT_2 / 4.0 };

pub fn run(bench: &mut Bench) -> Result<()> {
    crowds(bench)?;
    knots(bench)
}

/// The length and the makespan are multiples of what the robots would need alone.
fn crowds(bench: &Bench) -> Result<()> {
    let mut table = Table::new("Map | Robots | Seconds | Length | Makespan | States a robot");
    for (name, sizes) in CROWDS.into_iter().filter(|(name, _)| bench.wants(name)) {
        let Some(case) = bench.public_map(&format!("{name}.map")) else {
            eprintln!("skipped {name}.map, which --maps does not give");
            continue;
        };
        let (world, scenario) =
            (case.world()?, case.path.with_file_name(format!("{name}-random-1.scen")));
        let mut planner =
            Planner::new(&Complex::from_bytes(&build(&world, &DISC, &Settings::default())?)?);
        for &size in sizes {
            let tasks = read_scenario_tasks(&scenario, &world, &DISC, Some(size))?;
            let (mut sum, mut longest) = (0.0, 0.0_f64);
            for task in &tasks {
                let alone =
                    planner.plan(&task.from, &task.to)?.cost.context("a task has no path")?;
                (sum, longest) = (sum + alone, longest.max(alone));
            }
            let clock = Instant::now();
            let plan = plan_fleet(&world, &tasks, &Options::default())?;
            let seconds = figure(clock.elapsed().as_secs_f64());
            let [length, makespan] =
                [(plan.cost, sum), (plan.makespan, longest)].map(|(taken, alone)| {
                    taken.map_or("none".to_owned(), |taken| format!("{:.2}", taken / alone))
                });
            row!(table, name, size, seconds, length, makespan, plan.times.len());
        }
    }
    table.print();
    Ok(())
}

fn knots(bench: &Bench) -> Result<()> {
    let mut table =
        Table::new("Scene | Cost | Without the fields: ms (samples) | With them | RRT*");
    for name in ["door", "rooms-2", "rooms-3", "rooms-4", "cross-2", "cross-3", "hallway"]
        .into_iter()
        .filter(|name| bench.wants(name))
    {
        let world = scene(name.split('-').next().unwrap_or(name))?;
        let tasks = parse_tasks(&std::fs::read(scene_file(&format!("{name}.tasks")))?)?;
        let jointly = |options: &Options| {
            Ok(fleet(&world, &tasks, options)?
                .plan_jointly(&|robot, goal| guide(&world, robot, goal)))
        };
        let (cost, guided) = timed(f64::INFINITY, jointly)?;
        let (_, blind) = timed(f64::INFINITY, |options| jointly(&options.clone().guided(false)))?;
        let enough = SIMILAR * cost.unwrap_or(0.0);
        let (_, tree) =
            timed(enough, |options| Ok(fleet(&world, &tasks, options)?.plan_by_rrt_star(enough)))?;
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
