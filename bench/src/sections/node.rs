//! The npm package beside `recast-navigation`. Costs are against Polyanya's.

use anyhow::Result;

use super::workload::{MESHED_QUERIES, MESHED_ROUNDS};
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::island::Island;
use crate::peers::{node, polyanya};
use crate::plot::Panel;
use crate::table::{Table, figure, figures, percents, row, times};

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | µs: mean / median / p99 | Load, ms | Recast, µs | Its cost over optimum, %: mean / worst | Its misses | Its build, s | KB: ours / Recast's",
    );
    for case in bench.meshed_cases()? {
        let built = case.build(bench)?;
        let island = Island::of(&built.blob)?;
        let queries = island.queries(MESHED_QUERIES);
        let optimum = polyanya::run(&island, &queries, 1)?.run.costs;
        let both = node::run(&built.file, &island, &queries, MESHED_ROUNDS)?;
        let [ours, theirs] = [&both.plrc, &both.recast.run].map(|run| run.score(&optimum));
        bench.plot.add(Panel::Meshed, "plrc in Node.js", &ours);
        bench.plot.add(Panel::Meshed, "Recast in Node.js", &theirs);
        row!(
            table,
            case.name,
            times(ours.micros, 1.0),
            figure(both.load_ms),
            times(theirs.micros, 1.0),
            percents(theirs.excess),
            theirs.missed,
            figure(both.recast.build_seconds),
            figures([gzipped_kb(&built.blob)?].into_iter().chain(both.recast.size)),
        );
    }
    table.print();
    Ok(())
}
