//! The method whose cells are boxes of a grid.

use super::method::{CellShape, Info, Method, Mover};
use crate::format::{LoadError, Section};
use crate::geometry::{Frame, Point, Ring, Walls, ring_edges};
use crate::gridded::{Connectivity, Gridded, Sampling};
use crate::problem::{Components, Problem, Scene};
use crate::query::{Options, Plan, QueryError, States};
use crate::regression::{CellModel, Crossings};
use crate::robot::{State, check_grid_serves};
use crate::sampling::Aim;
use crate::sort_key;
use crate::vehicle::Router;

pub struct GriddedMethod {
    problem: Problem,
    gridded: Gridded,
    /// For a point or a disc: the outer ring of each piece of free space, from the smallest up.
    islands: Vec<Walls>,
}

impl GriddedMethod {
    pub fn load(
        scene: &Scene,
        sampling: Sampling,
        connectivity: &[Connectivity],
        models: &[CellModel],
        islands: Option<Vec<i32>>,
    ) -> Result<Self, LoadError> {
        check_grid_serves(&scene.robot, "a grid")
            .map_err(|_| Section::Grid.malformed("it cannot serve this robot"))?;
        let problem = Problem::of(scene);
        let components = Components::load(&*problem.robot, islands)?;
        let gridded = Gridded::load(&*problem.robot, sampling, connectivity, models, components)?;
        let area =
            |ring: &Ring| ring_edges(ring).map(|[a, b]| i128::from(a.cross(b))).sum::<i128>();
        let is_round = scene.robot.disc_radius().is_some();
        let mut outer: Vec<_> =
            scene.outline.iter().filter(|ring| is_round && area(ring) > 0).collect();
        outer.sort_by_cached_key(|ring| area(ring) as u64);
        let islands =
            outer.into_iter().map(|ring| Walls::new(std::slice::from_ref(ring))).collect();
        Ok(Self { problem, gridded, islands })
    }

    /// Whether it is proved that no path joins two free states.
    fn separates(&self, ends: &[State; 2]) -> bool {
        let island = |state: &State| {
            self.islands.iter().position(|ring| ring.enclose(Point::round([state[0], state[1]])))
        };
        self.gridded.separates(ends)
            || island(&ends[0]).zip(island(&ends[1])).is_some_and(|(a, b)| a != b)
    }
}

impl Method for GriddedMethod {
    fn plan(
        &self,
        router: &mut Router,
        ends: [&[f64]; 2],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let (Self { problem, gridded, .. }, search) = (self, router.disc.search());
        problem.plan(ends, options, &|ends| self.separates(ends), &mut |space, ends, aim| match aim
        {
            Aim::Goal => gridded.connect(space, search, ends, options),
            Aim::Nearest => gridded.approach(space, search, ends, options),
            Aim::Roomier(_) => None,
        })
    }

    fn mover(&self, options: &Options) -> Result<Mover<'_>, QueryError> {
        let problem = &self.problem;
        problem.check_options(options)?;
        Ok(Mover::Other(Box::new(problem.among(problem.walls.clone(), None))))
    }

    fn snap(&self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        Ok(self.problem.place(state, distance).map(|end| end.numbers))
    }

    fn cell_at(&self, state: &[f64]) -> Option<usize> {
        let grid = &self.gridded.grid;
        let (state, axes) = (self.problem.to_lattice(state), &grid.axes);
        let is_within = |axis: usize| (axes.low[axis]..=axes.high[axis]).contains(&state[axis]);
        (0..axes.cut()).all(is_within).then(|| grid.cell_at(&state))
    }

    fn cells(&self, frame: &Frame) -> Vec<CellShape> {
        let Gridded { grid, boundary, .. } = &self.gridded;
        if !grid.axes.has_position {
            return Vec::new();
        }
        let shapes = boundary.sides.iter().enumerate().map(|(cell, sides)| {
            let [low, high] = grid.corners(cell, 0.0);
            let ring = [(low, low), (high, low), (high, high), (low, high)];
            let ring = ring.map(|(x, y)| frame.to_world([x[0], y[1]]));
            let by_facing = [[3, 0], [1, 2], [0, 1], [2, 3]];
            let states = boundary.slots(cell).map(|slot| boundary.sample(slot).state);
            let mut samples: Vec<_> = states.map(|s| frame.to_world([s[0], s[1]])).collect();
            for axis in [1, 0] {
                samples.sort_by_cached_key(|sample| sort_key::of_float(sample[axis]));
            }
            samples.dedup();
            CellShape {
                rings: vec![ring.to_vec()],
                portals: sides.iter().map(|side| by_facing[side.facing].map(|i| ring[i])).collect(),
                samples,
                neighbours: sides.iter().map(|side| side.beyond).collect(),
            }
        });
        shapes.collect()
    }

    fn samples_at(&self, _: &Frame, slots: &[usize]) -> States {
        self.problem.states(slots.iter().map(|&slot| self.gridded.boundary.sample(slot).state))
    }

    fn count(&self, blank: Info) -> Info {
        let Gridded { grid, boundary, leaves, .. } = &self.gridded;
        Info {
            cells: grid.cell_count(),
            portals: boundary.sides.iter().map(Vec::len).sum::<usize>() / 2,
            samples: boundary.samples.len(),
            leaves: *leaves,
            ..blank
        }
    }

    fn crossings(&self, cell: usize, model: &CellModel, probes: usize) -> Option<Crossings> {
        self.gridded.crossings(&self.problem, cell, model, probes)
    }
}
