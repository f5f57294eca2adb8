//! A cost matrix, beside the single queries that it stands for.

use anyhow::Result;
use plrc_core::{Options, Planner};

use crate::bench::Bench;
use crate::island::Island;
use crate::run::Run;
use crate::table::{Table, figure, percent, row};

/// The sources, and as many other targets.
const SIDE: usize = 200;
const ROUNDS: usize = 3;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table =
        Table::new("Case | Matrix, ms | Single queries, ms | Times faster | Worst difference, %");
    let mut cases = bench.cases(&["office", "warehouse", "city"])?;
    cases.extend(bench.public_map("Aurora.map").filter(|case| bench.wants(&case.name)));
    for case in cases {
        let (built, options) = (case.build(bench)?, Options::default());
        let ends = Island::of(&built.blob)?.queries(SIDE);
        let [sources, targets] =
            [0, 1].map(|end| Vec::from_iter(ends.iter().map(|pair| &pair[end])));
        let mut planner = Planner::new(&built.complex);
        let mut costs = planner.cost_matrix(&sources, &targets, &options)?;
        let matrix = Run::timing(&[()], ROUNDS, |()| {
            costs = planner.cost_matrix(&sources, &targets, &options).ok()?;
            None
        });
        let pairs = sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to)));
        let singles = Run::timing(&Vec::from_iter(pairs), ROUNDS, |(from, to)| {
            planner.plan(from, to).ok()?.cost
        });
        let difference = |pair: (&Option<f64>, &Option<f64>)| match pair {
            (Some(ours), Some(single)) => 100.0 * (ours / single - 1.0).abs(),
            (None, None) => 0.0,
            _ => f64::INFINITY,
        };
        let worst = costs.iter().flatten().zip(&singles.costs).map(difference).fold(0.0, f64::max);
        let [matrix, singles] = [matrix, singles].map(|run| run.micros.iter().sum::<f64>() / 1e3);
        row!(
            table,
            case.name,
            figure(matrix),
            figure(singles),
            figure(singles / matrix),
            percent(worst)
        );
    }
    table.print();
    Ok(())
}
