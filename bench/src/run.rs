//! One planner's answers to a list of queries, and their statistics.

use std::time::Instant;

use plrc_core::{Complex, MotionPlanner, Options, Planner};
use serde::Deserialize;

/// A start and a goal.
pub type Query = [Vec<f64>; 2];

/// For each query, a cost or no path.
pub type Costs = Vec<Option<f64>>;

#[derive(Clone, Default, Deserialize)]
pub struct Run {
    pub costs: Costs,
    pub micros: Vec<f64>,
}

/// A run, over the queries that are known to have a path.
pub struct Score {
    pub micros: Summary,
    /// In percent of the best cost.
    pub excess: Summary,
    pub missed: usize,
}

/// All are NaN where there are no numbers.
#[derive(Clone, Copy)]
pub struct Summary {
    pub mean: f64,
    pub median: f64,
    pub p99: f64,
    pub worst: f64,
}

impl Run {
    /// The defaults, but with a budget that gives up on an unreachable goal in a fraction of a second.
    pub fn options() -> Options {
        Options::default().budget(8_000_000)
    }

    /// Goes through all the queries `rounds` times, and keeps each one's best time.
    pub fn timing<Q>(
        queries: &[Q],
        rounds: usize,
        mut answer: impl FnMut(&Q) -> Option<f64>,
    ) -> Self {
        let count = queries.len();
        let mut run = Self { costs: vec![None; count], micros: vec![f64::INFINITY; count] };
        for (index, query) in (0..rounds).flat_map(|_| queries.iter().enumerate()) {
            let clock = Instant::now();
            run.costs[index] = answer(query);
            run.micros[index] = run.micros[index].min(micros_since(clock));
        }
        run
    }

    /// Where the options ask only for estimates, those are the costs.
    pub fn planning(
        planner: &mut dyn MotionPlanner,
        queries: &[Query],
        options: &Options,
        rounds: usize,
    ) -> Self {
        Self::timing(queries, rounds, |[from, to]| {
            let plan = planner.solve(from, to, options).ok()?;
            plan.cost.or(plan.estimate)
        })
    }

    /// Adds the answers of a later run, and returns the last cost.
    pub fn append(&mut self, later: Self) -> Option<f64> {
        self.costs.extend(later.costs);
        self.micros.extend(later.micros);
        self.costs.last().copied().flatten()
    }

    pub fn score(&self, best: &Costs) -> Score {
        let solvable = || (0..best.len()).filter(|&query| best[query].is_some());
        let excess = |query: usize| Some(100.0 * (self.costs[query]? / best[query]? - 1.0));
        Score {
            micros: Summary::of(solvable().map(|query| self.micros[query])),
            excess: Summary::of(solvable().filter_map(excess)),
            missed: solvable().filter(|&query| self.costs[query].is_none()).count(),
        }
    }
}

/// For each query, the least cost of any of the runs.
pub fn best_of<'a>(runs: impl IntoIterator<Item = &'a Run>) -> Costs {
    let lesser = |(a, b): (Option<f64>, Option<f64>)| a.into_iter().chain(b).reduce(f64::min);
    let costs = runs.into_iter().map(|run| run.costs.clone());
    costs.reduce(|a, b| a.into_iter().zip(b).map(lesser).collect()).unwrap_or_default()
}

/// Lowers the known costs by planning again with this many other seeds.
pub fn improved(complex: &Complex, queries: &[Query], known: Costs, seeds: u64) -> Costs {
    let mut planner = Planner::new(complex);
    let improve = |([from, to], known): (&Query, Option<f64>)| {
        let cost = |seed| planner.plan_with(from, to, &Run::options().seed(seed)).ok()?.cost;
        known.map(|known| (1..=seeds).filter_map(cost).fold(known, f64::min))
    };
    queries.iter().zip(known).map(improve).collect()
}

impl Summary {
    pub fn of(numbers: impl IntoIterator<Item = f64>) -> Self {
        let mut sorted: Vec<_> = numbers.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let quantile = |share: f64| {
            let rank = share * sorted.len().saturating_sub(1) as f64;
            let [below, above] = [rank.floor(), rank.ceil()]
                .map(|rank| sorted.get(rank as usize).copied().unwrap_or(f64::NAN));
            below + rank.fract() * (above - below)
        };
        let mean = sorted.iter().sum::<f64>() / sorted.len() as f64;
        Self { mean, median: quantile(0.5), p99: quantile(0.99), worst: quantile(1.0) }
    }
}

pub fn geometric_mean(numbers: &[f64]) -> f64 {
    Summary::of(numbers.iter().map(|number| number.ln())).mean.exp()
}

pub fn micros_since(clock: Instant) -> f64 {
    clock.elapsed().as_secs_f64() * 1e6
}
