//! What a game loop asks about the space around a robot.

use super::method::Mover;
use super::planner::Planner;
use crate::query::{Cast, GoalHeading, Options, QueryError, Region, Status};

impl Planner {
    /// Whether the robot fits in a state, with the zones that the options close.
    pub fn is_free(&mut self, state: &[f64], options: &Options) -> Result<bool, QueryError> {
        self.complex.check_states("state", &[state])?;
        Ok(match self.complex.0.method.mover(options)? {
            Mover::Disc(filter) => {
                filter.snap(filter.meshed.position("state", state)?, 0.0).is_some()
            }
            Mover::Other(robot) => robot.is_free(state),
        })
    }

    /// Moves straight towards a state, until an obstacle or a one-way zone stops the robot. `None` if
    /// the start is blocked.
    ///
    /// Any robot but a point or a disc follows its cheapest motion, such as a car's arcs and lines, and
    /// does not say what it hits.
    pub fn raycast(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Option<Cast>, QueryError> {
        self.complex.check_ends(from, &[to])?;
        match self.complex.0.method.mover(options)? {
            Mover::Disc(filter) => filter.raycast([from, to], options.snap),
            Mover::Other(robot) => Ok(robot.cast([from, to], options)),
        }
    }

    /// As [`raycast`](Self::raycast), but what is left of the move goes on along whatever the robot hits.
    /// It is only for a point or a disc.
    pub fn slide(
        &mut self,
        from: &[f64],
        to: &[f64],
        options: &Options,
    ) -> Result<Option<Cast>, QueryError> {
        match self.complex.0.method.mover(options)? {
            Mover::Disc(filter) => filter.slide([from, to], options.snap),
            Mover::Other(_) => Err(QueryError::DiscsOnly),
        }
    }

    /// A random state that has a path from this one, chosen by [`Options::seed`]. `None` if the start is
    /// blocked, or no such state was found.
    ///
    /// For a point or a disc it is uniform over all of them. Other robots draw free states until a brief
    /// query reaches one.
    pub fn random_state(
        &mut self,
        from: &[f64],
        options: &Options,
    ) -> Result<Option<Vec<f64>>, QueryError> {
        let complex = self.complex.clone();
        complex.check_states("start", &[from])?;
        Ok(match complex.0.method.mover(options)? {
            Mover::Disc(filter) => self.router.disc.random_state(
                &filter,
                filter.meshed.position("start", from)?,
                options,
            ),
            Mover::Other(robot) => robot.random_state(options.seed, &mut |to, steps| {
                let exact = options.clone().estimate_only(false).goal_heading(GoalHeading::Exact);
                let plan =
                    self.plan_with(from, to, &exact.margin(0.0).within_steps(steps).nearest(false));
                plan.map_or(Status::NotFound, |plan| plan.status)
            }),
        })
    }

    /// All positions that a point or a disc can reach for at most this cost, as polygons on each floor
    /// that has any. `None` if the start is blocked.
    ///
    /// They follow walls exactly, and curves in steps of at most a 32nd of their width.
    pub fn within(
        &mut self,
        from: &[f64],
        cost: f64,
        options: &Options,
    ) -> Result<Option<Vec<Region>>, QueryError> {
        let Mover::Disc(filter) = self.complex.0.method.mover(options)? else {
            return Err(QueryError::DiscsOnly);
        };
        let from = filter.meshed.position("start", from)?;
        if cost >= 0.0 {
            Ok(self.router.disc.within(&filter, from, cost, options.snap))
        } else {
            Err(QueryError::CostLimit)
        }
    }
}
