//! A vehicle's complex, as a blob stores it and as it is loaded.

use serde::{Deserialize, Serialize};

use super::dead_end::{WITNESSES, is_dead_end};
use super::footprint::{Footprint, InscribedDisc};
use crate::format::{LoadError, Section};
use crate::geometry::{Point, Xy};
use crate::graph::Graph;
use crate::meshed::mesh::{Mesh, Patch, Site};
use crate::meshed::{Filter, MeshSections, Meshed};
use crate::problem::{Components, Problem, Scene};
use crate::regression::CellModel;
use crate::robot::{Disc, Robot, State, pose};

/// A crossing that the teacher could not make costs this many times the robot's scale more. It is
/// not left out, since a query may try harder.
pub const IMPASSABLE: f64 = 1000.0;

/// What a vehicle's blob holds beyond that of a disc.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct VehicleSection {
    /// The disc that the mesh is for.
    pub disc: InscribedDisc,
    /// For each cell, a regression of the vehicle's excess for each pair of portals. It is negative
    /// where no way across was found.
    pub excess: Vec<CellModel>,
    /// The free space of the disc around the vehicle, with one cell for each connected component.
    pub roomy: Vec<Patch>,
}

/// A loaded complex of this kind.
pub struct Vehicle {
    /// The complex of the inscribed disc.
    pub disc: Meshed,
    pub(super) excess: Vec<CellModel>,
    /// The linear pieces in all its regressions.
    pub leaves: usize,
    pub(super) footprint: Footprint,
    /// The disc's boundary graph, with the vehicle's costs.
    pub graph: Graph,
    /// The free space of the disc around the vehicle.
    pub(super) roomy: Mesh,
    components: Option<Components>,
    /// Discs inside the footprint of a car that never reverses.
    witnesses: Vec<(Xy, f64)>,
}

impl Vehicle {
    /// Checks and decodes its sections of a blob.
    pub fn load(
        scene: &Scene,
        robot: &dyn Robot,
        cells: &MeshSections,
        models: &[CellModel],
        VehicleSection { disc, excess, roomy }: VehicleSection,
        components: Option<Components>,
    ) -> Result<Self, LoadError> {
        let malformed = |cause| Section::Vehicle.malformed(cause);
        let shape = robot.footprint().ok_or(malformed("the robot has no footprint"))?;
        if !excess.iter().all(|model| model.quantum.is_finite()) {
            return Err(malformed("a quantum is not finite"));
        }
        let measures = [disc.centre[0], disc.centre[1], disc.radius];
        if !measures.iter().all(|measure| measure.abs() <= shape.reach()) {
            return Err(malformed("its disc is not in the footprint"));
        }
        let footprint = Footprint::new(shape, disc, robot.is_holonomic());
        if !scene.zoning.links.is_empty() || !scene.zoning.floors.is_empty() {
            return Err(malformed("it cannot use links or floors"));
        }
        let is_centred = disc.centre == [0.0; 2];
        let mut disc =
            Meshed::for_disc(scene, Disc::new(disc.radius, &scene.frame), cells, models)?;
        if !is_centred {
            disc.prove_nothing_by_flow();
        }
        let impassable = IMPASSABLE * robot.axes().scale;
        let (graph, leaves) = disc
            .graph_with(&excess, |excess| if excess < 0.0 { impassable } else { excess })
            .map_err(malformed)?;
        let witnesses =
            if robot.gears().forward_only { shape.witnesses(WITNESSES) } else { Vec::new() };
        let roomy = Mesh::assemble(&roomy).map_err(malformed)?;
        let leaves = disc.leaves + leaves;
        Ok(Self { leaves, disc, excess, footprint, graph, roomy, components, witnesses })
    }

    /// Where the inscribed disc of a free state lies in the mesh.
    pub fn site_of(&self, filter: &Filter, state: &State) -> Option<Site> {
        let centre = pose(state).place(self.footprint.disc.centre);
        let mesh = &self.disc.mesh;
        let beside = || {
            mesh.nearest_site(centre, self.disc.robot.mesh_margin(), &|triangle| {
                filter.is_open(triangle)
            })
        };
        mesh.locate(Point::round(centre))
            .filter(|site| filter.is_open(site.triangle))
            .or_else(beside)
    }

    /// The same for a start and a goal.
    pub(super) fn sites_of(&self, filter: &Filter, ends: &[State; 2]) -> Option<[Site; 2]> {
        Some([self.site_of(filter, &ends[0])?, self.site_of(filter, &ends[1])?])
    }

    /// Whether it is proved that no path joins two free states.
    pub fn separates(&self, filter: &Filter, problem: &Problem, ends: &[State; 2]) -> bool {
        self.sites_of(filter, ends).is_some_and(|[start, goal]| !filter.reach(start)(goal))
            || self.components.as_ref().is_some_and(|components| components.separate(ends))
            || is_dead_end(&*problem.robot, &self.witnesses, &problem.walls, ends)
    }

    /// The state that stands for a slot of the boundary graph.
    pub fn state_at(&self, slot: usize) -> State {
        let (samples, portal) = (&self.disc.samples, self.disc.samples.portal_of(slot));
        let place = samples.along(portal).find(|&(other, _)| other == slot);
        self.state_on(portal, place.map_or(0.5, |(_, t)| t))
    }

    /// The state that drives straight out through a portal, a fraction of the way along it.
    pub(super) fn state_on(&self, portal: usize, t: f64) -> State {
        let [right, left] = self.disc.mesh.portal_ends(portal);
        let [x, y] = (left - right).to_f64();
        self.footprint.state_at(right.towards(left, t).to_f64(), libm::atan2(-x, y))
    }
}
