//! The edge between a user's states and the lattice.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::config_space::ConfigSpace;
use super::scene::Scene;
use crate::geometry::{Frame, Walls, wrap};
use crate::query::{Budget, GoalHeading, Options, QueryError, States};
use crate::robot::{Configuration, Robot, State};
#[cfg(feature = "planners")]
use crate::zoning::Closures;
use crate::zoning::Terrain;

/// Random states tried in the search for the nearest free one.
const SNAP_TRIES: usize = 2000;

/// The clearance of a snapped state, in lattice units.
const SNAP_MARGIN: f64 = 64.0;

/// The headings that are tried for a goal where any will do, as a power of two.
const HEADING_BITS: u32 = 7;

/// A robot in a world, on the lattice.
pub struct Problem<S: Configuration = State> {
    /// The robot, in lattice units.
    pub robot: Arc<dyn Robot<S>>,
    /// The world's own walls.
    pub walls: Walls,
    frame: Frame,
    terrain: Option<Arc<Terrain>>,
    zones: Zones,
}

/// How a problem stands to its world's zones, links and floors.
#[derive(Clone, Copy, PartialEq)]
enum Zones {
    /// There are none that matter until a query closes them.
    Idle,
    /// Some matter, and its walls and terrain leave them out.
    Ignored,
    /// Its walls and terrain are those of one query.
    Honoured,
}

/// The start or the goal of a path.
#[derive(Clone)]
pub struct End<S = State> {
    pub state: S,
    /// The same in the world's frame: the user's own numbers, unless it was moved.
    pub numbers: Vec<f64>,
    pub is_snapped: bool,
}

impl Problem {
    /// The problem of a scene, whose robot must have few axes.
    pub fn of(scene: &Scene) -> Self {
        Self::new(scene.robot.on_lattice(&scene.frame), scene)
    }

    /// The same, with the scene's costs and one-way zones, and with the zones that start closed as walls.
    #[cfg(feature = "planners")]
    pub fn with_zones(scene: &Scene) -> Self {
        let (plain, zoning) = (Self::of(scene), &scene.zoning);
        let closed = Closures::at_first(zoning).walls(zoning);
        let walls = if closed.is_empty() { plain.walls.clone() } else { plain.walls.with(&closed) };
        plain.among(walls, Terrain::new(zoning).map(Arc::new))
    }

    /// The same robot among the walls and on the ground that one query has.
    pub(crate) fn among(&self, walls: Walls, terrain: Option<Arc<Terrain>>) -> Self {
        Self {
            robot: self.robot.clone(),
            walls,
            frame: self.frame.clone(),
            terrain,
            zones: Zones::Honoured,
        }
    }
}

impl<S: Configuration> Problem<S> {
    /// Puts a robot among the walls of a scene, whatever robot that has.
    pub fn new(robot: Box<dyn Robot<S>>, Scene { frame, outline, zoning, .. }: &Scene) -> Self {
        let zones = if zoning.is_in_force() { Zones::Ignored } else { Zones::Idle };
        Self {
            robot: robot.into(),
            walls: Walls::new(outline),
            frame: frame.clone(),
            terrain: None,
            zones,
        }
    }

    /// Its configuration space, for work that has no budget.
    pub fn space(&self) -> ConfigSpace<'_, S> {
        self.space_within(Budget::unlimited(), 0)
    }

    /// Its configuration space, for one query.
    pub(crate) fn space_within<'a>(&'a self, budget: Budget<'a>, seed: u64) -> ConfigSpace<'a, S> {
        let terrain = self.terrain.as_deref();
        ConfigSpace { terrain, ..ConfigSpace::new(&*self.robot, &self.walls, budget, seed) }
    }

    /// A user's state on the lattice.
    pub fn to_lattice(&self, numbers: &[f64]) -> S {
        self.robot.off_the_wall(self.robot.axes().to_lattice(&self.frame, numbers), &self.walls)
    }

    /// A state in the world's frame.
    pub fn to_world(&self, state: &S) -> Vec<f64> {
        self.robot.axes().to_world(&self.frame, state)
    }

    /// States in the world's frame.
    pub(crate) fn states(&self, states: impl IntoIterator<Item = S>) -> States {
        let numbers = states.into_iter().flat_map(|state| self.to_world(&state));
        States::new(self.robot.axes().count, numbers.collect())
    }

    /// The cost on the lattice of one unit of cost in the world.
    pub fn cost_unit(&self) -> f64 {
        self.robot.axes().cost_unit(&self.frame)
    }

    /// A state of the planner's own choosing, as an end.
    pub(crate) fn end_at(&self, state: S) -> End<S> {
        End { numbers: self.to_world(&state), state, is_snapped: false }
    }

    /// Refuses a query that is malformed, or that asks what this robot cannot do.
    pub(crate) fn check(&self, given: [&[f64]; 2], options: &Options) -> Result<(), QueryError> {
        self.check_options(options)?;
        QueryError::check_query(given, self.robot.axes().count, options)
    }

    /// The same for a query's options alone.
    pub(crate) fn check_options(&self, options: &Options) -> Result<(), QueryError> {
        if self.zones == Zones::Ignored
            || (self.zones == Zones::Idle && !options.closures.is_empty())
        {
            return Err(QueryError::ZonesUnsupported);
        }
        let axes = self.robot.axes();
        QueryError::check_options(options)?;
        let moves_about = axes.has_position && axes.cut() == 2;
        if options.margin > 0.0 && !moves_about {
            return Err(QueryError::MarginUnsupported);
        }
        Ok(())
    }

    /// The options' margin on the lattice.
    pub(crate) fn margin(&self, options: &Options) -> f64 {
        self.frame.length_to_lattice(options.margin)
    }

    /// Checks a query and places its ends, or says which of them is blocked.
    #[cfg(feature = "planners")]
    pub(crate) fn place_ends(
        &self,
        given: [&[f64]; 2],
        options: &Options,
    ) -> Result<Result<[End<S>; 2], crate::query::Status>, QueryError> {
        use crate::query::Status::{GoalBlocked, StartBlocked};
        self.check(given, options)?;
        let Some(start) = self.place(given[0], options.snap) else { return Ok(Err(StartBlocked)) };
        let goal = self.goals(given[1], options).into_iter().next();
        Ok(goal.map(|goal| [start, goal]).ok_or(GoalBlocked))
    }

    /// The free states that a user's goal stands for: itself, its opposite, and then ever finer turns of it,
    /// as far as the options allow. It is snapped only if there are none.
    pub(crate) fn goals(&self, numbers: &[f64], options: &Options) -> Vec<End<S>> {
        let count: u32 = match options.goal_heading {
            GoalHeading::Either if self.robot.axes().has_heading() => 2,
            GoalHeading::Any if self.robot.axes().has_heading() => 1 << HEADING_BITS,
            _ => 1,
        };
        let turned = |index: u32, snap: f64| {
            let mut numbers = numbers.to_vec();
            if index > 0 {
                numbers[2] =
                    wrap(numbers[2] + TAU * libm::scalbn(index.reverse_bits().into(), -32));
            }
            self.place(&numbers, snap)
        };
        let free: Vec<_> = (0..count).filter_map(|index| turned(index, 0.0)).collect();
        if free.is_empty() {
            (0..count.min(2)).filter_map(|index| turned(index, options.snap)).collect()
        } else {
            free
        }
    }

    /// The same end with another heading on the lattice.
    pub(crate) fn turned(&self, end: &End<S>, heading: f64) -> End<S> {
        let mut end = end.clone();
        end.state[2] = heading;
        end.numbers[2] = self.to_world(&end.state)[2];
        end
    }

    /// A user's state if it is free, or else the nearest free one found within `snap`.
    pub(crate) fn place(&self, numbers: &[f64], snap: f64) -> Option<End<S>> {
        let (mut space, state, axes) = (self.space(), self.to_lattice(numbers), self.robot.axes());
        if space.is_free(&state) {
            return Some(End { state, numbers: numbers.to_vec(), is_snapped: false });
        }
        let (mut reach, mut nearest) = (snap * self.cost_unit(), None::<S>);
        let middle = state.with(|axis| (axes.low[axis] + axes.high[axis]) / 2.0);
        let furthest = axes.apart(&state, &middle) + axes.apart(&axes.low, &middle);
        for _ in 0..if reach > 0.0 { SNAP_TRIES } else { 0 } {
            // Once one is known, half of the tries look for a nearer one beside it.
            let (centre, size) = match &nearest {
                Some(nearest) if space.fraction() < 0.5 => {
                    (nearest, reach * libm::exp(-5.0 * space.fraction()))
                }
                _ => (&state, 2.0 * reach.min(furthest) * space.fraction()),
            };
            let nudge = space.nudge(size);
            // It is rounded as the user will see it, so that it is accepted when it is given back.
            let candidate = self.to_lattice(&self.to_world(&space.moved(centre, &nudge)));
            let distance = if axes.has_position {
                axes.apart(&state, &candidate)
            } else {
                self.robot.distance(&state, &candidate)
            };
            if distance <= reach
                && space.clearance(&candidate, 2.0 * SNAP_MARGIN) > Some(SNAP_MARGIN)
            {
                (nearest, reach) = (Some(candidate), distance);
            }
        }
        nearest.map(|state| End { is_snapped: true, ..self.end_at(state) })
    }
}
