//! Points and discs, beside Polyanya, whose costs are the optimum.

use anyhow::Result;
use plrc_core::Planner;

use super::workload::{MESHED_QUERIES, MESHED_ROUNDS};
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::island::Island;
use crate::peers::polyanya;
use crate::plot::Panel;
use crate::probe;
use crate::run::{Run, geometric_mean};
use crate::table::{Table, figure, percents, row, times};

/// A world of fewer vertices is left out of the geometric mean.
const SMALL: usize = 500;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut speed = Table::new(
        "Case | Vertices | µs: mean / median / p99 | Polyanya, µs | Times faster | Over optimum, %: mean / worst | Missed",
    );
    let mut footprint = Table::new(
        "Case | KB | Build, s | Polyanya's build, s | Load, ms | First query, µs | Warm, MB",
    );
    let mut ratios = Vec::new();
    for case in bench.meshed_cases()? {
        let built = case.build(bench)?;
        let island = Island::of(&built.blob)?;
        let queries = island.queries(MESHED_QUERIES);
        let mut planner = Planner::new(&built.complex);
        let ours = Run::planning(&mut planner, &queries, &Run::options(), MESHED_ROUNDS);
        let peer = polyanya::run(&island, &queries, MESHED_ROUNDS)?;
        let [ours, theirs] = [&ours, &peer.run].map(|run| run.score(&peer.run.costs));
        bench.plot.add(Panel::Meshed, "plrc", &ours);
        bench.plot.add(Panel::Meshed, "Polyanya", &theirs);

        let ratio = theirs.micros.mean / ours.micros.mean;
        ratios.extend((island.vertices() >= SMALL).then_some(ratio));
        row!(
            speed,
            case.name,
            figure(island.vertices() as f64),
            times(ours.micros, 1.0),
            times(theirs.micros, 1.0),
            figure(ratio),
            percents(ours.excess),
            ours.missed,
        );
        let loading = probe::load(&built.file, &queries)?;
        row!(
            footprint,
            case.name,
            figure(gzipped_kb(&built.blob)?),
            figure(built.building.seconds),
            figure(peer.build_seconds),
            figure(loading.load_ms),
            figure(loading.first_query_micros),
            figure(loading.warm_mb),
        );
    }
    speed.print();
    let (count, mean) = (ratios.len(), figure(geometric_mean(&ratios)));
    println!(
        "Over the {count} cases of {SMALL} vertices or more, the geometric mean is {mean} times faster.\n"
    );
    footprint.print();
    Ok(())
}
