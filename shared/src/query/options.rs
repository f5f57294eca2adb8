//! Choices for one query.

use std::fmt;
use std::sync::Arc;

use super::budget::Budget;

/// How a crossing of a cell becomes a path, where the direct motion collides. Only a grid has
/// a choice: that of an arm, of the paper's preset, or of a car or a body in a blob of format 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refiner {
    /// The optimiser, and then the roadmap where that fails.
    #[default]
    Both,
    /// Adds waypoints, one at a time, until the crossing connects.
    Optimiser,
    /// Rebuilds the cell's PRM*, and searches it.
    Roadmap,
}

/// The headings with which a robot that has one may arrive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GoalHeading {
    /// The goal's own.
    #[default]
    Exact,
    /// The goal's own, or its opposite.
    Either,
    /// Any.
    Any,
}

/// Choices for one query. The default plans and refines, and moves no end.
///
/// Every planner heeds [`snap`](Self::snap), [`estimate_only`](Self::estimate_only), [`seed`](Self::seed),
/// [`budget`](Self::budget) and [`stop_when`](Self::stop_when). The rest mean something only to some:
///
/// | Option | Planners |
/// |---|---|
/// | [`nearest`](Self::nearest), [`explored`](Self::explored) | A complex |
/// | [`margin`](Self::margin), [`goal_heading`](Self::goal_heading) | A complex, RRT#, PRM* and a cover |
/// | [`close`](Self::close), [`open`](Self::open) | A complex that is a mesh. The others refuse to close anything |
/// | [`waypoints`](Self::waypoints) | A complex, and a cover |
/// | [`refiner`](Self::refiner) | A complex that is a grid |
/// | [`iterations`](Self::iterations) | RRT# and SLASHDP |
/// | [`guided`](Self::guided) | RRT# and fleets |
#[derive(Clone)]
pub struct Options {
    pub(crate) snap: f64,
    pub(crate) margin: f64,
    pub(crate) goal_heading: GoalHeading,
    /// Names, each with whether it is closed.
    pub(crate) closures: Vec<(String, bool)>,
    pub(crate) nearest: bool,
    pub(crate) waypoints: bool,
    pub(crate) explored: bool,
    pub(crate) estimate_only: bool,
    pub(crate) plain: bool,
    pub(crate) refiner: Refiner,
    pub(crate) seed: u64,
    pub(crate) iterations: Option<u64>,
    pub(crate) guided: Option<bool>,
    budget: u64,
    should_stop: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            snap: 0.0,
            margin: 0.0,
            goal_heading: GoalHeading::Exact,
            closures: Vec::new(),
            nearest: false,
            waypoints: false,
            explored: false,
            estimate_only: false,
            plain: false,
            refiner: Refiner::default(),
            seed: 0,
            iterations: None,
            guided: None,
            budget: 50_000_000,
            should_stop: None,
        }
    }
}

impl Options {
    /// Moves a blocked end to the nearest free state within this distance.
    #[must_use]
    pub fn snap(self, distance: f64) -> Self {
        Self { snap: distance, ..self }
    }

    /// Where the goal is blocked or out of reach, plans to the nearest state that can be reached,
    /// and answers [`Nearest`](crate::Status::Nearest).
    #[must_use]
    pub fn nearest(self, wanted: bool) -> Self {
        Self { nearest: wanted, ..self }
    }

    /// Keeps this distance from obstacles wherever there is room, and takes the middle of anything narrower.
    /// It never loses a path, and the cost is still that of the path. An arm or a deformable robot refuses it.
    #[must_use]
    pub fn margin(self, distance: f64) -> Self {
        Self { margin: distance, ..self }
    }

    /// Lets a robot that has a heading arrive with another than the goal's, where that is cheaper. The
    /// path's last state has the heading that was chosen.
    #[must_use]
    pub fn goal_heading(self, goal_heading: GoalHeading) -> Self {
        Self { goal_heading, ..self }
    }

    /// For this query, makes the zones of this name obstacles, and takes away the links of this name.
    /// A name that the world lacks is an error.
    #[must_use]
    pub fn close(mut self, name: impl Into<String>) -> Self {
        self.closures.push((name.into(), true));
        self
    }

    /// The reverse of [`close`](Self::close), for zones and links that start closed. Of two choices for
    /// one name, the later holds.
    #[must_use]
    pub fn open(mut self, name: impl Into<String>) -> Self {
        self.closures.push((name.into(), false));
        self
    }

    /// Also reports the unrefined route.
    #[must_use]
    pub fn waypoints(self, wanted: bool) -> Self {
        Self { waypoints: wanted, ..self }
    }

    /// Also reports the boundary samples that the search settled.
    #[must_use]
    pub fn explored(self, wanted: bool) -> Self {
        Self { explored: wanted, ..self }
    }

    /// Stops at the estimate, and gives no path or cost.
    #[must_use]
    pub fn estimate_only(self, wanted: bool) -> Self {
        Self { estimate_only: wanted, ..self }
    }

    /// Chooses how crossings are refined.
    #[must_use]
    pub fn refiner(self, refiner: Refiner) -> Self {
        Self { refiner, ..self }
    }

    /// Queries a grid as the paper does, with no trees, no short cuts and no shortening across cells.
    /// It is there for the benchmark, and is not public API.
    #[doc(hidden)]
    #[must_use]
    pub fn plain(self, wanted: bool) -> Self {
        Self { plain: wanted, ..self }
    }

    /// Seeds the random choices. The same seed gives the same path on every machine.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Bounds the work, in steps of some tens of nanoseconds; the default is 50 million. A query
    /// that runs out gives the best path that it has, or else [`NotFound`](crate::Status::NotFound).
    #[must_use]
    pub fn budget(self, steps: u64) -> Self {
        Self { budget: steps, ..self }
    }

    /// Bounds the samples that RRT# draws, or sets how many generalised shortcuts SLASHDP tries.
    /// The [`budget`](Self::budget) still holds.
    #[must_use]
    pub fn iterations(self, count: u64) -> Self {
        Self { iterations: Some(count), ..self }
    }

    /// Switches what RRT# learns, or the fields of a fleet, on or off. The default is the quicker:
    /// off for RRT#, and on for a fleet. With it off, up to 8 points, discs and bodies go straight to the joint search.
    #[must_use]
    pub fn guided(self, wanted: bool) -> Self {
        Self { guided: Some(wanted), ..self }
    }

    /// Also ends the query, as if its budget ran out, once `should_stop` returns `true`. It is
    /// asked every few thousand steps, and may read a clock or a flag.
    #[must_use]
    pub fn stop_when(self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { should_stop: Some(Arc::new(should_stop)), ..self }
    }

    /// The same, with a budget of at most so many steps.
    pub(crate) fn within_steps(self, steps: u64) -> Self {
        Self { budget: self.budget.min(steps), ..self }
    }

    /// The budget for one attempt. A query that may fall back on the nearest state makes two.
    pub(crate) fn allowance(&self) -> Budget<'_> {
        Budget::new(self.budget >> u8::from(self.nearest), self.should_stop.as_deref())
    }

    /// Whether there is a stop signal.
    #[cfg(feature = "planners")]
    pub(crate) fn can_be_stopped(&self) -> bool {
        self.should_stop.is_some()
    }

    /// What is left of the budget of a query that runs in several goes.
    #[cfg(feature = "planners")]
    pub(crate) fn allowance_after(&self, spent: u64) -> Budget<'_> {
        Budget::new(self.budget.saturating_sub(spent), self.should_stop.as_deref())
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("snap", &self.snap)
            .field("margin", &self.margin)
            .field("goal_heading", &self.goal_heading)
            .field("closures", &self.closures)
            .field("nearest", &self.nearest)
            .field("waypoints", &self.waypoints)
            .field("explored", &self.explored)
            .field("estimate_only", &self.estimate_only)
            .field("refiner", &self.refiner)
            .field("seed", &self.seed)
            .field("iterations", &self.iterations)
            .field("guided", &self.guided)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}
