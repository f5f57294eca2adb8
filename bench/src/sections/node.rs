//! The npm package beside `recast-navigation` and `navcat`. Costs are against Polyanya's.

use anyhow::Result;

use super::workload::{MESHED_QUERIES, MESHED_ROUNDS};
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::island::Island;
use crate::peers::node::{self, Library};
use crate::peers::polyanya;
use crate::plot::Panel;
use crate::table::{Table, figure, figures, percents, row, times};

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | µs: mean / median / p99 | Load, ms | Recast, µs | Its cost over optimum, %: mean / worst | Its misses | Its build, s | KB: ours / Recast's | navcat, mean µs | Its cost, % | Its misses",
    );
    for case in bench.meshed_cases()? {
        let built = case.build(bench)?;
        let island = Island::of(&built.blob)?;
        let queries = island.queries(MESHED_QUERIES);
        let optimum = polyanya::run(&island, &queries, 1)?.run.costs;
        let libraries = [Library::Recast, Library::Navcat];
        let runs = node::run(&built.file, &island, &queries, MESHED_ROUNDS, &libraries)?;
        let [ours, recast, navcat] =
            [&runs.plrc, &runs.peers[0].run, &runs.peers[1].run].map(|run| run.score(&optimum));
        bench.plot.add(Panel::Meshed, "plrc in Node.js", &ours);
        bench.plot.add(Panel::Meshed, "Recast in Node.js", &recast);
        row!(
            table,
            case.name,
            times(ours.micros, 1.0),
            figure(runs.load_ms),
            times(recast.micros, 1.0),
            percents(recast.excess),
            recast.missed,
            figure(runs.peers[0].build_seconds),
            figures([gzipped_kb(&built.blob)?].into_iter().chain(runs.peers[0].size)),
            figure(navcat.micros.mean),
            percents(navcat.excess),
            navcat.missed,
        );
    }
    table.print();
    Ok(())
}
