//! Checks and decodes a disc's complex.

use std::sync::{Arc, OnceLock};

use super::areas::Areas;
use super::complex::Meshed;
use super::decode;
use super::filter::Filter;
use super::landmarks::Landmarks;
use super::mesh::{Grounds, Mesh, Patch};
use super::samples::{LinkEnd, Samples};
use crate::format::{LoadError, Section};
use crate::geometry::Walls;
use crate::graph::{Districts, Graph};
use crate::problem::Scene;
use crate::regression::CellModel;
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

impl Meshed {
    /// The complex of a point or a disc.
    pub fn load(
        scene: &Scene,
        cells: &MeshSections,
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        let radius = scene.robot.disc_radius();
        let radius = radius.ok_or(Section::Mesh.malformed("it serves only points and discs"))?;
        let walls = (radius > 0.0).then(|| Walls::new(&scene.outline));
        Self::for_disc(
            scene,
            Disc::new(radius * scene.frame.scale, &scene.frame),
            walls,
            cells,
            models,
        )
    }

    /// As [`load`](Self::load), for any disc. The `walls` are the world's own.
    pub fn for_disc(
        Scene { frame, zoning, .. }: &Scene,
        robot: Disc,
        walls: Option<Walls>,
        MeshSections { patches, samples, grounds }: &MeshSections,
        models: &[CellModel],
    ) -> Result<Self, LoadError> {
        if !grounds.suit(zoning) {
            return Err(Section::Grounds.malformed("its numbers are out of range"));
        }
        let mesh =
            Mesh::assemble_on(patches, grounds).map_err(|cause| Section::Mesh.malformed(cause))?;
        let counts = decode::sample_counts(&mesh, samples)
            .ok_or(Section::Samples.malformed("they do not match the portals"))?;
        let floors = 0..zoning.floors.len().max(1);
        let mut meshed = Self {
            mesh,
            samples: Samples::default(),
            leaves: 0,
            frame: frame.clone(),
            frames: floors.map(|floor| zoning.frame_of(frame, floor)).collect(),
            robot,
            walls,
            mesh_walls: OnceLock::new(),
            graph: Graph::default(),
            districts: Districts::default(),
            landmarks: Landmarks::default(),
            zoning: zoning.clone(),
            names: Names::new(zoning),
            terrain: Terrain::new(zoning).map(Arc::new),
            areas: Areas::default(),
            link_ends: Vec::new(),
        };
        let links =
            meshed.place_links().ok_or(Section::Zones.malformed("a link ends in a wall"))?;
        meshed.samples = Samples::with_links(&meshed.mesh, &counts, links);
        meshed.decode_graph(models).map_err(|cause| Section::Regressions.malformed(cause))?;
        Ok(meshed)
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
            self.mesh.open_pockets();
        }
        self.link_ends = ends;
        Some(samples)
    }

    fn decode_graph(&mut self, models: &[CellModel]) -> Result<(), &'static str> {
        let Self { mesh, samples, graph, zoning, .. } = self;
        (*graph, self.leaves) = decode::graph(mesh, samples, models)?;
        // A link may go any distance for next to nothing.
        let rates = mesh.grounds().iter().map(|ground| ground.cost);
        let least_rate =
            if zoning.links.is_empty() { rates.fold(f64::INFINITY, f64::min) } else { 0.0 };
        self.landmarks = Landmarks::new(mesh, samples, graph, least_rate);
        if zoning.is_empty() {
            self.districts = decode::districts(mesh, graph);
            self.landmarks.repeat(self.districts.lowered());
        } else {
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
        let (mesh, mut graph) = (&self.mesh, self.graph.clone());
        let leaves = decode::evaluate(mesh, &self.samples, models, |cell, [one, other], value| {
            let rate = mesh.grounds()[mesh.cells()[cell].ground].cost;
            for pair in [[one, other], [other, one]] {
                let cost = graph.crossing_mut(cell, pair);
                *cost = (f64::from(*cost) + rate * price(value)) as f32;
            }
        })?;
        Ok((graph, leaves))
    }
}
