//! A loaded blob.

use std::sync::Arc;

use crate::blob::{Contents, LoadError, Section, SectionSizes};
use crate::geometry::{Frame, Ring, Steps, Walls};
use crate::graph::{Graph, Landmarks, Samples};
use crate::mesh::Mesh;
use crate::robot::{Disc, Robot, RobotSpec};

/// A regression complex: one world, prepared for one robot.
///
/// It never changes, and clones share it, so one load serves any number of threads. Each thread
/// queries it through a [`Planner`](crate::Planner) of its own.
#[derive(Clone)]
pub struct Complex(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    pub frame: Frame,
    pub spec: RobotSpec,
    pub robot: Disc,
    /// The world's own rings and their index, where they differ from the mesh's outline.
    pub world: Option<(Vec<Ring>, Walls)>,
    pub mesh: Mesh,
    pub samples: Samples,
    pub graph: Graph,
    pub landmarks: Landmarks,
    pub bytes: usize,
    pub sections: SectionSizes,
}

impl Complex {
    /// Checks and decodes a blob. All decoding happens here, so the first query is as quick as
    /// the rest.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let (contents, sections) = Contents::from_bytes(bytes)?;
        let Contents { frame, robot: spec, outline, patches, samples, models } = contents;
        if !frame.is_sound() {
            return Err(Section::Frame.malformed("its numbers are out of range"));
        }
        let (radius, world) = match spec {
            RobotSpec::Point => (0.0, None),
            RobotSpec::Disc { radius } if radius > 0.0 && radius.is_finite() => {
                (radius, Some(decode_outline(&outline)?))
            }
            RobotSpec::Disc { .. } => {
                return Err(Section::Robot.malformed("its radius is unusable"));
            }
        };
        let robot = Disc { radius: radius * frame.scale };

        let mesh = Mesh::assemble(&patches).map_err(|cause| Section::Mesh.malformed(cause))?;
        let counts = sample_counts(&mesh, &samples)
            .ok_or(Section::Samples.malformed("they do not match the portals"))?;
        let samples = Samples::new(&mesh, &counts);
        let state = |slot: usize| samples.points()[slot].to_f64();
        let graph =
            Graph::decode(&mesh, &samples, &models, |a, b| robot.distance(state(a), state(b)))
                .map_err(|cause| Section::Regressions.malformed(cause))?;
        let landmarks = Landmarks::new(&mesh, &samples, &graph);
        let bytes = bytes.len();
        let parts =
            Parts { frame, spec, robot, world, mesh, samples, graph, landmarks, bytes, sections };
        Ok(Self(Arc::new(parts)))
    }

    /// The robot that it was built for.
    pub fn robot(&self) -> &RobotSpec {
        &self.0.spec
    }
}

impl std::fmt::Debug for Complex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Complex").field("robot", self.robot()).finish_non_exhaustive()
    }
}

fn decode_outline(outline: &[Steps]) -> Result<(Vec<Ring>, Walls), LoadError> {
    let rings: Option<Vec<Ring>> = outline.iter().map(Steps::decode).collect();
    let rings = rings.ok_or(Section::Outline.malformed("a ring leaves the world"))?;
    let walls = Walls::new(&rings);
    Ok((rings, walls))
}

/// Gives both sides of each portal the count that is stored once.
fn sample_counts(mesh: &Mesh, stored: &[u8]) -> Option<Vec<usize>> {
    let mut stored = stored.iter().map(|&count| usize::from(count));
    let mut counts = Vec::with_capacity(mesh.portals().len());
    for portal in 0..mesh.portals().len() {
        let earlier = counts.get(mesh.portal_twin(portal)).copied();
        counts.push(earlier.or_else(|| stored.next()).filter(|&count| count > 0)?);
    }
    stored.next().is_none().then_some(counts)
}
