//! Ever larger cities, and more threads.

use std::time::Instant;

use anyhow::Result;
use plrc_core::{Complex, Planner};

use super::workload::{GRIDDED_QUERIES, MESHED_QUERIES, MESHED_ROUNDS};
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::island::Island;
use crate::probe::{self, Loading};
use crate::run::{Query, Run, Summary};
use crate::table::{Table, figure, figures, row, times};

/// Builds and queries run for about this long in all, and count at their best.
const SECONDS: f64 = 3.0;

/// This many queries are each tried as the first, in a process of their own.
const FIRST_PATHS: usize = 12;

pub fn run(bench: &mut Bench) -> Result<()> {
    cities(bench)?;
    threads(bench)
}

fn cities(bench: &Bench) -> Result<()> {
    let mut table = Table::new(
        "Vertices | Build, s | Its peak, MB | KB | Load, ms | First path, ms: mean / worst | Its peak, MB: mean / worst | Warm, MB | µs: mean / median / p99 | Mean path, km",
    );
    for case in bench.cases(&["city", "city-100k", "city-1m"])? {
        let built = case.build(bench)?;
        let island = Island::of(&built.blob)?;
        let queries = island.queries(MESHED_QUERIES);
        let run = Run::planning(
            &mut Planner::new(&built.complex),
            &queries,
            &Run::options(),
            MESHED_ROUNDS,
        );
        let loading = probe::load(&built.file, &queries)?;
        let first = probe::first_paths(&built.file, &queries[..FIRST_PATHS])?;
        row!(
            table,
            figure(island.vertices() as f64),
            figure(built.building.seconds),
            figure(built.building.peak_mb),
            figure(gzipped_kb(&built.blob)?),
            figure(loading.load_ms),
            mean_and_worst(first.iter().map(Loading::first_path_ms)),
            mean_and_worst(first.iter().filter_map(|loading| loading.peak_mb)),
            figure(loading.warm_mb),
            times(Summary::of(run.micros), 1.0),
            figure(Summary::of(run.costs.into_iter().flatten()).mean / 1e3),
        );
    }
    table.print();
    Ok(())
}

fn mean_and_worst(values: impl Iterator<Item = f64>) -> String {
    let summary = Summary::of(values);
    figures([summary.mean, summary.worst])
}

fn threads(bench: &Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | Build, s: one thread / two | Times faster | Queries a second: one thread / two | Times more",
    );
    for case in bench.cases(&["city-100k", "car-doors", "work-cell"])? {
        let built = case.build(bench)?;
        let builds =
            best_by_threads(|threads| Ok(probe::build(&case, threads, &built.file)?.seconds))?;

        let mut queries = built.free_queries(GRIDDED_QUERIES);
        let mut planner = Planner::new(&built.complex);
        let mut costs = Run::planning(&mut planner, &queries, &Run::options(), 1).costs.into_iter();
        queries.retain(|_| costs.next().flatten().is_some());
        let each =
            best_by_threads(|threads| Ok(seconds_a_query(&built.complex, &queries, threads)))?;
        let ratio = |[one, two]: [f64; 2]| format!("{:.2}", one / two);
        row!(
            table,
            case.name,
            figures(builds),
            ratio(builds),
            figures(each.map(f64::recip)),
            ratio(each)
        );
    }
    table.print();
    Ok(())
}

/// The least time with one thread and with two, which take turns.
fn best_by_threads(seconds: impl Fn(usize) -> Result<f64>) -> Result<[f64; 2]> {
    let (clock, mut best) = (Instant::now(), [f64::INFINITY; 2]);
    while clock.elapsed().as_secs_f64() < SECONDS {
        best = [best[0].min(seconds(1)?), best[1].min(seconds(2)?)];
    }
    Ok(best)
}

/// Each thread answers all the queries a few times, on the one complex.
fn seconds_a_query(complex: &Complex, queries: &[Query], threads: usize) -> f64 {
    const ROUNDS: usize = 4;
    let clock = Instant::now();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                Run::planning(&mut Planner::new(complex), queries, &Run::options(), ROUNDS)
            });
        }
    });
    clock.elapsed().as_secs_f64() / (threads * ROUNDS * queries.len()) as f64
}
