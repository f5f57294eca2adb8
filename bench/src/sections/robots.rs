//! Cars, bodies and arms, beside OMPL where it is installed.

use anyhow::Result;
use plrc_core::Planner;

use super::workload::GRIDDED_QUERIES;
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::peers::Outcome;
use crate::peers::ompl::Ompl;
use crate::plot::Panel;
use crate::probe;
use crate::run::{Run, best_of, improved};
use crate::table::{Table, figure, percents, row, times};

const CASES: &[&str] = &["car-doors", "car-park", "flat", "arm-2", "work-cell", "arm-4"];

/// Each peer's name, and the driver's arguments for it.
const PEERS: [(&str, [&str; 2]); 2] =
    [("OMPL PRM*", ["prm-star", "10000"]), ("OMPL RRT-Connect", ["connect", "0.5"])];

/// The further seeds that plrc tries, in search of the best known cost.
const SEEDS: u64 = 24;

pub fn run(bench: &mut Bench) -> Result<()> {
    let ompl = Ompl::compile(bench)?;
    if ompl.is_none() {
        eprintln!("OMPL is left out. On Debian: apt-get install libompl-dev libeigen3-dev");
    }
    let mut speed = Table::new(
        "Case | Planner | ms: mean / median / p99 | Over best, %: mean / worst | Missed | KB, uncompressed | KB, gzipped | Build, s",
    );
    let mut footprint =
        Table::new("Case | Robot | Queries with a path | Load, ms | First query, ms | Warm, MB");
    for case in bench.cases(CASES)? {
        let built = case.build(bench)?;
        let queries = built.free_queries(GRIDDED_QUERIES);
        let ours = Outcome {
            run: Run::planning(&mut Planner::new(&built.complex), &queries, &Run::options(), 1),
            build_seconds: Some(built.building.seconds),
            // PRM*'s roadmap is counted uncompressed, so the blob beside it is too.
            size: Some(built.blob.len() as f64 / 1e3),
        };
        let gzipped = gzipped_kb(&built.blob)?;
        let mut outcomes = vec![("plrc", ours)];
        if let Some(ompl) = &ompl {
            for (name, arguments) in PEERS {
                outcomes.push((name, ompl.run(arguments, &built.complex, &queries)?));
            }
        }
        let best = best_of(outcomes.iter().map(|(_, outcome)| &outcome.run));
        let best = improved(&built.complex, &queries, best, SEEDS);
        for (index, (planner, outcome)) in outcomes.iter().enumerate() {
            let score = outcome.run.score(&best);
            bench.plot.add(Panel::Gridded, planner, &score);
            row!(
                speed,
                if index == 0 { &case.name } else { "" },
                planner,
                times(score.micros, 1e3),
                percents(score.excess),
                score.missed,
                figure(outcome.size),
                figure((index == 0).then_some(gzipped)),
                figure(outcome.build_seconds),
            );
        }
        let solvable: Vec<_> =
            queries.into_iter().zip(best).filter_map(|(q, cost)| cost.and(Some(q))).collect();
        let loading = probe::load(&built.file, &solvable)?;
        row!(
            footprint,
            case.name,
            case.robot,
            solvable.len(),
            figure(loading.load_ms),
            figure(loading.first_query_micros / 1e3),
            figure(loading.warm_mb),
        );
    }
    speed.print();
    footprint.print();
    Ok(())
}
