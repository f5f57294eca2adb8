//! Checks and decodes a disc's complex.

use std::borrow::Cow;
use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use super::areas::Areas;
use super::complex::Meshed;
use super::decode;
use super::filter::Filter;
use super::landmarks::{DISTRICT_CELLS, Landmarks, SearchSpace, StoredLandmarks};
use super::mesh::{Grounds, Mesh, Patch};
use super::samples::{LinkEnd, Samples};
use crate::format::{LoadError, Section};
use crate::graph::{Districts, Graph, MAX_COSTS, Source};
use crate::problem::Scene;
use crate::regression::{CellModel, Models};
use crate::robot::Disc;
use crate::zoning::{Names, Terrain};

/// The cells of a mesh, as a blob stores them.
#[derive(Clone, Debug)]
pub struct MeshSections {
    /// The cells' triangles.
    pub patches: Vec<Patch>,
    /// How many samples each portal has, listed where it first appears in the mesh.
    pub samples: Vec<u8>,
    /// What each cell lies on.
    pub grounds: Grounds,
}

/// With fewer cells, districts save a query too little for the time and memory that they add to a load.
const MANY_CELLS: usize = 4096;

impl Meshed {
    /// The complex of a point or a disc, decoded whole.
    pub fn load(
        scene: &Scene,
        cells: &MeshSections,
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        Self::outlined(scene, cells, None)?.decoded(models)
    }

    /// As [`load`](Self::load), for the disc inside another robot.
    pub fn for_disc(
        scene: &Scene,
        robot: Disc,
        cells: &MeshSections,
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        Self::outlined(scene, cells, Some(robot))?.decoded(models)
    }

    /// As [`load`](Self::load), but each cell and district is decoded when a query first comes to it.
    pub fn load_lazily(
        scene: &Scene,
        cells: &MeshSections,
        models: Arc<Models>,
        stored: StoredLandmarks,
    ) -> Result<Self, LoadError> {
        if !scene.zoning.is_empty() || !cells.grounds.kinds.is_empty() {
            return Err(Section::Landmarks.malformed("they do not suit the world"));
        }
        let mut meshed = Self::outlined(scene, cells, None)?;
        let Self { mesh, samples, graph, districts, leaves, is_damaged, .. } = &mut meshed;
        let malformed = |cause| Section::Regressions.malformed(cause);
        if models.count() != mesh.cells().len() {
            return Err(malformed(decode::MISMATCH));
        }
        *graph = decode::blank_graph(mesh, samples).map_err(malformed)?;
        let portals: Vec<_> = mesh.cells().iter().map(|cell| cell.portals.clone()).collect();
        let (samples, is_damaged) = (samples.clone(), is_damaged.clone());
        let source: Source = Arc::new(move |_, cell, mut matrix| {
            let decode = |model: Cow<_>| {
                decode::crossings(&samples, portals[cell].clone(), &model, 1.0, &mut matrix)
            };
            is_damaged.fetch_or(models.get(cell).and_then(decode).is_none(), Ordering::Relaxed);
        });
        graph.defer(&source);
        *districts = stored.districts(mesh, graph);
        *leaves = stored.leaves as usize;
        let borders =
            stored.read(graph, districts).ok_or(Section::Landmarks.malformed(decode::MISMATCH))?;
        meshed.landmarks = Landmarks::deferred(graph, borders, 1.0);
        Ok(meshed)
    }

    /// Decodes all that is still deferred.
    pub fn prepare(&self) {
        self.graph.fill();
        for block in 0..self.graph.block_count() {
            self.landmarks.of_block(self.space(), block);
        }
        self.mesh.unfold_pages();
        if self.outline.is_some() {
            self.world_walls();
        }
    }

    /// Fails once any cell that was decoded late has proved malformed.
    pub fn check(&self) -> Result<(), LoadError> {
        if self.is_damaged.load(Ordering::Relaxed) {
            return Err(Section::Regressions.malformed(decode::MISMATCH));
        }
        Ok(())
    }

    /// The cells' outlines and samples, with no graph yet. They are for the `inner` disc, or else for the robot.
    fn outlined(
        Scene { frame, zoning, robot, outline }: &Scene,
        MeshSections { patches, samples, grounds }: &MeshSections,
        inner: Option<Disc>,
    ) -> Result<Self, LoadError> {
        let own = robot.disc_radius().map(|radius| Disc::new(radius * frame.scale, frame));
        let outline = (inner.is_none() && robot.disc_radius() > Some(0.0)).then(|| outline.clone());
        let robot =
            inner.or(own).ok_or(Section::Mesh.malformed("it serves only points and discs"))?;
        if !grounds.suit(zoning) {
            return Err(Section::Grounds.malformed("its numbers are out of range"));
        }
        let mesh = Mesh::assemble_lazily(patches, grounds)
            .map_err(|cause| Section::Mesh.malformed(cause))?;
        let counts = decode::sample_counts(&mesh, samples)
            .ok_or(Section::Samples.malformed(decode::MISMATCH))?;
        let floors = 0..zoning.floors.len().max(1);
        let mut meshed = Self {
            mesh,
            samples: Arc::default(),
            leaves: 0,
            frame: frame.clone(),
            frames: floors.map(|floor| zoning.frame_of(frame, floor)).collect(),
            robot,
            outline,
            walls: OnceLock::new(),
            graph: Graph::default(),
            districts: Districts::default(),
            landmarks: Landmarks::default(),
            zoning: zoning.clone(),
            names: Names::new(zoning),
            terrain: Terrain::new(zoning).map(Arc::new),
            areas: Areas::default(),
            link_ends: Vec::new(),
            is_damaged: Arc::default(),
        };
        let links =
            meshed.place_links().ok_or(Section::Zones.malformed("a link ends in a wall"))?;
        meshed.samples = Arc::new(Samples::with_links(&meshed.mesh, &counts, links));
        Ok(meshed)
    }

    fn decoded(mut self, models: &[CellModel]) -> Result<Self, LoadError> {
        self.mesh.unfold_all();
        if !self.link_ends.is_empty() {
            self.mesh.open_pockets();
        }
        self.decode_graph(models).map_err(|cause| Section::Regressions.malformed(cause))?;
        self.prepare();
        Ok(self)
    }

    /// Finds the ends of the links in the mesh, and joins their components.
    fn place_links(&mut self) -> Option<Vec<LinkEnd>> {
        let (filter, mut ends, mut samples) = (Filter::open(self), Vec::new(), Vec::new());
        for link in &self.zoning.links {
            for state in [&link.from, &link.to] {
                let end = filter.place(self.position("state", state).ok()?, 0.0).ok()?;
                samples.push(LinkEnd { site: end.site, toll: link.cost * self.frame.scale / 2.0 });
                ends.push(end);
            }
        }
        if !ends.is_empty() {
            let cell = |end: &LinkEnd| self.mesh.cell_of(end.site.triangle);
            let joined: Vec<_> =
                samples.chunks(2).map(|link| [cell(&link[0]), cell(&link[1])]).collect();
            self.mesh.label_components(&joined);
        }
        self.link_ends = ends;
        Some(samples)
    }

    fn decode_graph(&mut self, models: &[CellModel]) -> Result<(), &'static str> {
        let Self { mesh, samples, graph, districts, zoning, .. } = self;
        (*graph, self.leaves) = decode::graph(mesh, samples, models)?;
        // A link may go any distance for next to nothing.
        let rates = mesh.grounds().iter().map(|ground| ground.cost);
        let least_rate =
            if zoning.links.is_empty() { rates.fold(f64::INFINITY, f64::min) } else { 0.0 };
        if zoning.is_empty() && mesh.cells().len() >= MANY_CELLS {
            *districts =
                decode::districts(mesh, graph, DISTRICT_CELLS, MAX_COSTS - graph.cost_count());
        }
        self.landmarks =
            Landmarks::new(mesh, SearchSpace { samples, graph, districts }, least_rate);
        if !zoning.is_empty() {
            decode::keep_to_flow(mesh, samples, graph);
            self.areas = Areas::new(mesh, samples);
        }
        Ok(())
    }

    /// For a disc that is not about its robot's origin, and so may move against a one-way zone.
    pub fn prove_nothing_by_flow(&mut self) {
        self.areas.ignore_levels();
    }

    /// Its boundary graph with further regressions, whose values `price` turns into lengths to add,
    /// and the number of their leaves.
    pub fn graph_with(
        &self,
        models: &[CellModel],
        price: impl Fn(f64) -> f64,
    ) -> Result<(Graph, usize), &'static str> {
        let (mesh, mut graph, mut leaves) = (&self.mesh, self.graph.clone(), 0);
        if models.len() != mesh.cells().len() {
            return Err(decode::MISMATCH);
        }
        for (index, (cell, model)) in mesh.cells().iter().zip(models).enumerate() {
            let (rate, mut matrix) = (mesh.grounds()[cell.ground].cost, graph.matrix(index));
            let add = |[one, other]: [usize; 2], value| {
                for pair in [[one, other], [other, one]] {
                    let cost = matrix.at(pair);
                    *cost = (f64::from(*cost) + rate * price(value)) as f32;
                }
            };
            leaves += decode::evaluate(&self.samples, cell.portals.clone(), model, add)
                .ok_or(decode::MISMATCH)?;
        }
        Ok((graph, leaves))
    }
}
