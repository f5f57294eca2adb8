//! A disc's complex, as it is loaded.

use std::sync::OnceLock;

use super::decode;
use super::landmarks::Landmarks;
use super::mesh::{Mesh, Patch};
use super::samples::Samples;
use crate::format::{LoadError, Section};
use crate::geometry::{Frame, Point, Walls};
use crate::graph::{Districts, Graph};
use crate::problem::Scene;
use crate::regression::CellModel;
use crate::robot::Disc;

/// A loaded complex of this kind.
pub struct Meshed {
    pub mesh: Mesh,
    pub samples: Samples,
    pub leaves: usize,
    pub(super) frame: Frame,
    pub robot: Disc,
    /// The world's own walls, where they differ from the mesh's.
    pub(super) walls: Option<Walls>,
    /// The mesh's own, which a point needs only for a margin.
    mesh_walls: OnceLock<Walls>,
    pub(super) graph: Graph,
    pub(super) districts: Districts,
    pub landmarks: Landmarks,
}

impl Meshed {
    /// Checks and decodes its sections of a blob.
    pub fn load(
        Scene { frame, robot, outline }: &Scene,
        cells: (&[Patch], &[u8]),
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        let radius = robot
            .disc_radius()
            .ok_or(Section::Mesh.malformed("it serves only points and discs"))?;
        let walls = (radius > 0.0).then(|| Walls::new(outline));
        Self::for_disc(frame, Disc::new(radius * frame.scale, frame), walls, cells, models)
    }

    /// As [`load`](Self::load), for any disc. The `walls` are the world's own.
    pub fn for_disc(
        frame: &Frame,
        robot: Disc,
        walls: Option<Walls>,
        (patches, counts): (&[Patch], &[u8]),
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        let mesh = Mesh::assemble(patches).map_err(|cause| Section::Mesh.malformed(cause))?;
        let counts = decode::sample_counts(&mesh, counts)
            .ok_or(Section::Samples.malformed("they do not match the portals"))?;
        let samples = Samples::new(&mesh, &counts);
        let straight = |[from, to]: [usize; 2], excess: f64| {
            samples.points()[from].distance(samples.points()[to]) + excess.max(0.0)
        };
        let (mut graph, leaves) = decode::graph(&mesh, &samples, models, straight)
            .map_err(|cause| Section::Regressions.malformed(cause))?;
        let mut landmarks = Landmarks::new(&mesh, &samples, &graph);
        let districts = decode::districts(&mesh, &mut graph);
        landmarks.repeat(districts.lowered());
        Ok(Self {
            mesh,
            samples,
            leaves,
            frame: frame.clone(),
            robot,
            walls,
            mesh_walls: OnceLock::new(),
            graph,
            districts,
            landmarks,
        })
    }

    /// Its boundary graph with further regressions, whose values `price` turns into costs to add,
    /// and the number of their leaves.
    pub fn graph_with(
        &self,
        models: &[CellModel],
        price: impl Fn(f64) -> f64,
    ) -> Result<(Graph, usize), &'static str> {
        let cost =
            |[from, to]: [usize; 2], value| f64::from(self.graph.cost(from, to)) + price(value);
        decode::graph(&self.mesh, &self.samples, models, cost)
    }

    /// The world's own walls.
    pub(super) fn world_walls(&self) -> &Walls {
        let traced = || Walls::new(&self.mesh.trace(0..self.mesh.triangle_count()));
        self.walls.as_ref().unwrap_or_else(|| self.mesh_walls.get_or_init(traced))
    }

    /// Where a slot of a cell or of a district lies.
    pub fn sample_at(&self, slot: usize) -> Point {
        self.samples.points()[self.districts.lower(slot).unwrap_or(slot)]
    }
}
