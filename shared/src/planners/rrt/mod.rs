//! RRT#, with the guidance of Arslan and Tsiotras, *Machine Learning Guided Exploration for
//! Sampling-based Motion Planning Algorithms*.

mod connect;
mod explorer;
mod graph;
mod guide;

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

pub(super) use connect::connect;
pub(super) use explorer::Explorer;
pub(super) use graph::Repair;

use super::domain::{Arena, Ends, Probe};
use crate::{Options, Plan, QueryError, Scene, States, Status};

/// Whether guidance is on unless [`Options::guided`] says otherwise.
const GUIDED: bool = false;

/// An anytime planner for any robot, which needs no blob. Its paths approach the optimum.
#[derive(Clone)]
pub struct RrtSharp {
    arena: Arc<dyn Arena>,
}

impl RrtSharp {
    /// Prepares the scene's collision checks.
    pub fn new(scene: &Scene) -> Self {
        Self { arena: <dyn Arena>::of(scene) }
    }

    /// Improves a path until the budget, the iterations or the stop signal end it.
    pub fn plan_with(
        &self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let mut growth = self.start(from, to, options)?;
        growth.grow(u64::MAX);
        Ok(growth.plan())
    }

    /// The same query, to be grown a little at a time.
    pub fn start(&self, from: &[f64], to: &[f64], options: &Options) -> Result<Growth, QueryError> {
        let run = self.arena.place([from, to], options)?.map(|ends| {
            let mut probe = Probe::new(&*self.arena, options.allowance_after(0), options.seed);
            let is_guided = options.guided.unwrap_or(GUIDED);
            let explorer = Explorer::new(&mut probe, &ends.lattice, Repair::Relax, is_guided);
            let (spent, checks) = (probe.budget().spent(), probe.checks);
            Run { ends, explorer, random: probe.random, spent, checks, is_out_of_budget: false }
        });
        Ok(Growth { arena: self.arena.clone(), options: options.clone(), run })
    }
}

/// One query of [`RrtSharp`], under way. The answer does not depend on how it is divided into goes.
pub struct Growth {
    arena: Arc<dyn Arena>,
    options: Options,
    run: Result<Run, Status>,
}

struct Run {
    ends: Ends,
    explorer: Explorer,
    random: Pcg64Mcg,
    spent: u64,
    checks: u64,
    is_out_of_budget: bool,
}

/// The work that a [`Growth`] has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Samples that were given to the collision checker.
    pub samples: u64,
    /// Those of them that were free.
    pub free_samples: u64,
    /// States in the graph.
    pub vertices: usize,
    /// States and motions that were checked.
    pub collision_checks: u64,
}

/// What a guided [`Growth`] has learned about a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prediction {
    /// Whether the classifier expects it to be free.
    pub free: bool,
    /// Whether, besides, the regression expects that a path through it could beat the best.
    pub relevant: bool,
}

impl Growth {
    /// Draws up to this many samples, and says whether more may follow.
    pub fn grow(&mut self, iterations: u64) -> bool {
        let Ok(run) = &mut self.run else { return false };
        let mut probe = Probe::new(&*self.arena, self.options.allowance_after(run.spent), 0);
        (probe.random, probe.checks) = (run.random.clone(), run.checks);
        let most = self.options.iterations.unwrap_or(u64::MAX);
        let until = run.explorer.samples.saturating_add(iterations).min(most);
        while !run.is_out_of_budget && !run.explorer.is_done() && run.explorer.samples < until {
            run.explorer.iterate(&mut probe);
            run.is_out_of_budget = probe.budget().is_exhausted();
        }
        run.spent += probe.budget().spent();
        (run.random, run.checks) = (probe.random, probe.checks);
        !run.is_out_of_budget && !run.explorer.is_done() && run.explorer.samples < most
    }

    /// The cost of the tree's path so far.
    pub fn cost(&self) -> Option<f64> {
        let cost = self.run.as_ref().ok()?.explorer.graph.best();
        cost.is_finite().then(|| cost / self.arena.cost_unit())
    }

    /// The tree's path so far, as it is.
    pub fn tree_plan(&self) -> Plan {
        self.answer(|run| {
            self.arena.report(run.explorer.graph.path().as_ref(), &run.ends, &self.options)
        })
    }

    /// The tree's path so far, shortened for a few milliseconds. The `estimate` is the tree's cost.
    pub fn plan(&self) -> Plan {
        self.answer(|run| match run.explorer.graph.path() {
            Some(path) => self.arena.report_shortened(&path, &run.ends, &self.options),
            None => self.arena.report(None, &run.ends, &self.options),
        })
    }

    /// The tree, as a parent and then its child for each branch.
    pub fn branches(&self) -> States {
        let states = self.run.iter().flat_map(|run| run.explorer.graph.branches().flatten());
        let numbers = states.flat_map(|state| self.arena.to_world(state));
        States::new(self.arena.extents().len(), numbers.collect())
    }

    /// What the guidance makes of a state, without checking it. `None` where there is no guidance.
    pub fn predict(&self, state: &[f64]) -> Result<Option<Prediction>, QueryError> {
        QueryError::check("state", state, self.arena.extents().len())?;
        let (arena, run) = (&*self.arena, self.run.as_ref().ok());
        Ok(run.and_then(|run| run.explorer.predict(arena, &arena.to_lattice(state))))
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.run.as_ref().map_or(Counts::default(), |Run { explorer, checks, .. }| Counts {
            samples: explorer.samples,
            free_samples: explorer.free_samples,
            vertices: explorer.graph.len(),
            collision_checks: *checks,
        })
    }

    fn answer(&self, report: impl FnOnce(&Run) -> Plan) -> Plan {
        match &self.run {
            Ok(run) => Plan { out_of_budget: run.is_out_of_budget, ..report(run) },
            Err(status) => Plan::empty(*status),
        }
    }
}

impl std::fmt::Debug for RrtSharp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RrtSharp").finish_non_exhaustive()
    }
}

impl std::fmt::Debug for Growth {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Growth").field("counts", &self.counts()).finish_non_exhaustive()
    }
}
