//! Ground that costs more or less than its length: what it adds to a query's time, and the npm
//! package beside `navcat` with area costs. No optimum is known, so costs are against the better of the two.

use anyhow::Result;
use plrc_core::Planner;

use super::workload::{MESHED_QUERIES, MESHED_ROUNDS};
use crate::bench::Bench;
use crate::built::{Built, gzipped_kb};
use crate::case::Case;
use crate::island::Island;
use crate::peers::node::{self, Library};
use crate::run::{Run, Summary, best_of};
use crate::table::{Table, figure, figures, percents, row, times};

const CASES: &[&str] = &["heath-40", "heath-400"];

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | KB | Native mean µs: with zones / without | Node.js, µs: mean / median / p99 | Over best, %: mean / worst | navcat, µs | Its cost over best, % | Its misses | Its build, s",
    );
    for case in bench.cases(CASES)? {
        let plain = without_zones(&case, bench)?.build(bench)?;
        let built = case.build(bench)?;
        let island = Island::of(&built.blob)?;
        let queries = island.queries(MESHED_QUERIES);
        let native_micros = |built: &Built| {
            let planner = &mut Planner::new(&built.complex);
            Summary::of(Run::planning(planner, &queries, &Run::options(), MESHED_ROUNDS).micros)
                .mean
        };
        let runs = node::run(&built.file, &island, &queries, MESHED_ROUNDS, &[Library::Navcat])?;
        let both = [&runs.plrc, &runs.peers[0].run];
        let best = best_of(both);
        let [ours, theirs] = both.map(|run| run.score(&best));
        row!(
            table,
            case.name,
            figure(gzipped_kb(&built.blob)?),
            figures([native_micros(&built), native_micros(&plain)]),
            times(ours.micros, 1.0),
            percents(ours.excess),
            times(theirs.micros, 1.0),
            percents(theirs.excess),
            theirs.missed,
            figure(runs.peers[0].build_seconds),
        );
    }
    table.print();
    Ok(())
}

fn without_zones(case: &Case, bench: &Bench) -> Result<Case> {
    let mut world: serde_json::Value = serde_json::from_slice(&std::fs::read(&case.path)?)?;
    world["zones"] = serde_json::json!([]);
    let path = bench.file("without-zones.json");
    std::fs::write(&path, world.to_string())?;
    Ok(Case { path, ..case.clone() })
}
