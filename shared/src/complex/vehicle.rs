//! The method for a robot with a footprint.

use super::method::{CellShape, Info, Method, Mover};
use crate::format::LoadError;
use crate::geometry::Frame;
use crate::meshed::{Filter, MeshSections};
use crate::problem::{Components, Problem, Scene};
use crate::query::{Options, Plan, QueryError, States};
use crate::regression::{CellModel, Crossings};
use crate::sampling::Aim;
use crate::vehicle::{Persistence, Router, Vehicle, VehicleSection};

pub struct VehicleMethod {
    problem: Problem,
    vehicle: Vehicle,
}

impl VehicleMethod {
    pub fn load(
        scene: &Scene,
        cells: &MeshSections,
        section: VehicleSection,
        models: &[CellModel],
        islands: Option<Vec<i32>>,
    ) -> Result<Self, LoadError> {
        let problem = Problem::of(scene);
        let robot = &*problem.robot;
        let components = Components::load(robot, islands)?;
        let vehicle = Vehicle::load(scene, robot, cells, models, section, components)?;
        Ok(Self { problem, vehicle })
    }

    /// The complex and the problem as a query with these options has them.
    fn under(&self, options: &Options) -> Result<(Filter<'_>, Problem), QueryError> {
        let (disc, walls) = (&self.vehicle.disc, &self.problem.walls);
        let filter = Filter::new(disc, options)?;
        let walls =
            if filter.has_obstacles() { filter.add_obstacles(walls) } else { walls.clone() };
        Ok((filter, self.problem.among(walls, disc.terrain.clone())))
    }
}

impl Method for VehicleMethod {
    fn plan(
        &self,
        router: &mut Router,
        ends: [&[f64]; 2],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let (vehicle, (filter, problem)) = (&self.vehicle, &self.under(options)?);
        router.last = None;
        let persistence =
            if options.estimate_only { Persistence::Estimate } else { Persistence::Budget };
        problem.plan(
            ends,
            options,
            &|ends| vehicle.separates(filter, problem, ends),
            &mut |space, ends, aim| match aim {
                Aim::Goal => vehicle.connect(filter, space, router, ends, persistence),
                Aim::Nearest => vehicle.approach(filter, space, router, ends),
                Aim::Roomier(margin) => vehicle.roomier(filter, space, router, ends, margin),
            },
        )
    }

    fn mover(&self, options: &Options) -> Result<Mover<'_>, QueryError> {
        let (_, problem) = self.under(options)?;
        problem.check_options(options)?;
        Ok(Mover::Other(Box::new(problem)))
    }

    fn least_costs(
        &self,
        router: &mut Router,
        from: &[f64],
        goals: &[&[f64]],
        options: &Options,
    ) -> Result<Vec<f64>, QueryError> {
        let (filter, problem) = &self.under(options)?;
        let site = |state: &[f64]| {
            self.vehicle.site_of(filter, &problem.place(state, options.snap)?.state)
        };
        let goals = goals.iter().map(|goal| site(goal)).collect();
        // The inscribed disc may be anywhere in the robot at either end.
        let slack = 2.0 * problem.robot.axes().scale;
        let graph = Some(&self.vehicle.graph);
        Ok(router.disc.least_costs(filter, graph, site(from), goals, slack, options))
    }

    fn snap(&self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>, QueryError> {
        let (_, problem) = self.under(&Options::default())?;
        Ok(problem.place(state, distance).map(|end| end.numbers))
    }

    fn cell_at(&self, state: &[f64]) -> Option<usize> {
        let site = self
            .vehicle
            .site_of(&Filter::open(&self.vehicle.disc), &self.problem.to_lattice(state))?;
        Some(self.vehicle.disc.mesh.cell_of(site.triangle))
    }

    fn cells(&self, frame: &Frame) -> Vec<CellShape> {
        self.vehicle.disc.cells(frame)
    }

    fn samples_at(&self, _: &Frame, slots: &[usize]) -> States {
        self.problem.states(slots.iter().map(|&slot| self.vehicle.state_at(slot)))
    }

    fn count(&self, blank: Info) -> Info {
        Info { leaves: self.vehicle.leaves, ..self.vehicle.disc.count(blank) }
    }

    fn crossings(&self, cell: usize, model: &CellModel, probes: usize) -> Option<Crossings> {
        self.vehicle.crossings(&self.problem, cell, model, probes)
    }
}
