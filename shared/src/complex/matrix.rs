//! The costs from many sources to many targets.

use super::method::Mover;
use super::planner::{Planner, slices};
use crate::query::{Options, QueryError};

impl Planner {
    /// The cost from each source to each target, in a row for each source: what
    /// [`plan_with`](Self::plan_with) gives, or `None` where that finds no path. With
    /// [`Options::estimate_only`], they are the estimates.
    ///
    /// A point or a disc takes one search for each source, unless it keeps a margin. Any other robot takes
    /// a query for each pair.
    pub fn cost_matrix(
        &mut self,
        sources: &[impl AsRef<[f64]>],
        targets: &[impl AsRef<[f64]>],
        options: &Options,
    ) -> Result<Vec<Vec<Option<f64>>>, QueryError> {
        self.matrix(&slices(sources), &slices(targets), options)
    }

    fn matrix(
        &mut self,
        sources: &[&[f64]],
        targets: &[&[f64]],
        options: &Options,
    ) -> Result<Vec<Vec<Option<f64>>>, QueryError> {
        self.complex.check_states("source", sources)?;
        self.complex.check_states("target", targets)?;
        let mut rows = vec![vec![None; targets.len()]; sources.len()];
        if let Mover::Disc(filter) = &self.complex.0.method.mover(options)?
            && options.margin == 0.0
        {
            let ends = [sources, targets].map(|states| filter.only_sites(states, options.snap));
            self.router.disc.fill_matrix(filter, ends, options, &mut rows);
            filter.meshed.check()?;
        }
        let options = options.clone().nearest(false);
        for (row, from) in rows.iter_mut().zip(sources) {
            for (cost, to) in row.iter_mut().zip(targets) {
                let price = match *cost {
                    Some(known) => known,
                    None => self.plan_with(from, to, &options)?.price(),
                };
                *cost = price.is_finite().then_some(price);
            }
        }
        Ok(rows)
    }
}
