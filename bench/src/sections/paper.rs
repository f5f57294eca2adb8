//! Tables I and II of the paper, and the comparison of peak memory in its section V.

use anyhow::Result;
use plrc_core::planners::PrmStar;
use plrc_core::{Complex, Options, Planner, Refiner};

use super::workload::GRIDDED_QUERIES;
use crate::bench::Bench;
use crate::built::Built;
use crate::case::Case;
use crate::lessons::Boxes;
use crate::run::{Costs, Query, Run, Summary, best_of};
use crate::table::{Table, figure, percent, row};

/// Each world, with the numbers of cells that the paper tries on its like.
const CASES: [(&str, &[u32]); 4] = [
    ("doors", &[4, 16, 32]),
    ("grid-maze", &[4, 16, 32]),
    ("work-cell", &[8]),
    ("car-doors", &[8]),
];

const MILESTONES: usize = 10_000;

/// Section V's PRM* doubles through these, until its paths are as good.
const LADDER: [usize; 8] = [156, 312, 625, 1250, 2500, 5000, 10_000, 20_000];

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "World | Planner | Floats | Unrefined, % | ms | Optimiser, % | ms | Roadmap, % | ms | Missed",
    );
    for (id, cell_counts) in CASES.into_iter().filter(|(id, _)| bench.wants(id)) {
        let trial = Trial::new(bench, id)?;
        let (baseline, axes) = (trial.prm_star(MILESTONES)?, trial.case.robot.state_len());
        let floats = roadmap_floats(MILESTONES, axes);
        trial.row(&mut table, [id, "PRM*"], floats, [None, None, Some(baseline)]);
        for &cells in cell_counts {
            let Built { complex, .. } = trial.on_grid(bench, cells)?;
            let runs = [
                plain().estimate_only(true),
                plain().refiner(Refiner::Optimiser),
                plain().refiner(Refiner::Roadmap),
            ];
            let runs = runs.map(|options| Some(trial.run(&complex, &options)));
            trial.row(
                &mut table,
                ["", &format!("PLRC*-{cells}")],
                regression_floats(&complex),
                runs,
            );
        }
        let complex = &trial.default.complex;
        let runs = [Run::options().estimate_only(true), Run::options()];
        let [unrefined, refined] = runs.map(|options| Some(trial.run(complex, &options)));
        trial.row(
            &mut table,
            ["", "Our defaults"],
            regression_floats(complex),
            [unrefined, refined, None],
        );
    }
    table.print();
    if bench.wants("grid-maze") { peak_memory(bench) } else { Ok(()) }
}

/// The complex needs its regressions and one cell's roadmap at a time. PRM* needs all of its own.
fn peak_memory(bench: &Bench) -> Result<()> {
    let mut table = Table::new(
        "Planner | Over best, % | Peak floats, as the paper counts | With the decoded costs",
    );
    let trial = Trial::new(bench, "grid-maze")?;
    let built = trial.on_grid(bench, 16)?;
    let excess = |run: Run| run.score(&trial.best).excess.mean;
    let to_match = excess(trial.run(&built.complex, &plain().refiner(Refiner::Roadmap)));
    let Boxes { grid, boundary, .. } = Boxes::of(&built.blob)?;
    let samples = || (0..grid.cell_count()).map(|cell| boundary.slots(cell).len());
    let states = grid.layout.milestones as usize + samples().max().unwrap_or(0);
    let peak = regression_floats(&built.complex) + roadmap_floats(states, 2);
    let decoded = samples().map(|count| (count * count) as f64).sum::<f64>();
    row!(table, "PLRC*-16", percent(to_match), figure(peak), figure(peak + decoded));
    for milestones in LADDER {
        let run = trial.prm_star(milestones)?;
        let (is_complete, excess) = (run.score(&trial.best).missed == 0, excess(run));
        if (is_complete && excess <= to_match) || Some(&milestones) == LADDER.last() {
            let name = format!("PRM*, {} milestones", figure(milestones as f64));
            row!(table, name, percent(excess), figure(roadmap_floats(milestones, 2)), figure(None));
            break;
        }
    }
    table.print();
    Ok(())
}

fn plain() -> Options {
    Options::default().plain(true)
}

/// The paper's `N D + N k 3/2`. Its figures take `k` as the whole part of `log₂ N`.
fn roadmap_floats(states: usize, axes: usize) -> f64 {
    states as f64 * (axes as f64 + 1.5 * f64::from(states.ilog2()))
}

/// Each leaf of a regression or a classifier counts its plane and the bounds of its box.
fn regression_floats(complex: &Complex) -> f64 {
    let variables = 2 * (complex.robot().state_len() - 1);
    (complex.info().leaves * (variables + 1 + 2 * variables)) as f64
}

/// A world, and queries that have a path but no direct motion.
struct Trial {
    case: Case,
    default: Built,
    queries: Vec<Query>,
    best: Costs,
}

impl Trial {
    fn new(bench: &Bench, id: &str) -> Result<Self> {
        let case = bench.case(id)?;
        let default = case.build(bench)?;
        let mut planner = Planner::new(&default.complex);
        let mut queries = default.free_queries(GRIDDED_QUERIES);
        queries.retain(|[from, to]| {
            let plan = planner.plan_with(from, to, &Run::options().waypoints(true));
            plan.is_ok_and(|plan| plan.waypoints.len() > 2)
        });
        let runs = [0, 1, 2, 3]
            .map(|seed| Run::planning(&mut planner, &queries, &Run::options().seed(seed), 1));
        Ok(Self { case, default, queries, best: best_of(&runs) })
    }

    fn on_grid(&self, bench: &Bench, cells: u32) -> Result<Built> {
        Case { paper: Some(cells), ..self.case.clone() }.build(bench)
    }

    fn prm_star(&self, milestones: usize) -> Result<Run> {
        let scene = self.case.world()?.scene(&self.case.robot)?;
        let options = Options::default();
        Ok(Run::planning(
            &mut PrmStar::new(&scene, milestones, &options)?,
            &self.queries,
            &options,
            1,
        ))
    }

    fn run(&self, complex: &Complex, options: &Options) -> Run {
        Run::planning(&mut Planner::new(complex), &self.queries, options, 1)
    }

    /// The runs are the unrefined one, the optimiser's and the roadmap's.
    fn row(
        &self,
        table: &mut Table,
        [world, planner]: [&str; 2],
        floats: f64,
        runs: [Option<Run>; 3],
    ) {
        let scores = runs.map(|run| run.map(|run| run.score(&self.best)));
        let missed: Vec<_> =
            scores[1..].iter().flatten().map(|score| score.missed.to_string()).collect();
        let [a, b, c] = scores.map(|score| {
            let none = Summary::of([]);
            let (excess, micros) = score.map_or((none, none), |score| (score.excess, score.micros));
            [percent(excess.mean), figure(micros.mean / 1e3)]
        });
        row!(
            table,
            world,
            planner,
            figure(floats),
            a[0],
            a[1],
            b[0],
            b[1],
            c[0],
            c[1],
            missed.join(" / ")
        );
    }
}
