//! What a complex holds, for drawing and reporting. All positions are in the world's frame.

use super::loaded::{Complex, Method};
use crate::geometry::Point;
use crate::gridded::Gridded;
use crate::meshed::Meshed;
use crate::problem::resample;
use crate::query::{Plan, States, check_state};
use crate::regression::Crossings;
use crate::sort_key;

/// Bounds the work, which grows with the square.
const MAX_PROBES: usize = 512;

/// Counts and sizes of a complex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The blob's format version.
    pub format: u32,
    /// The blob's length.
    pub bytes: usize,
    /// The name and length of each part of the blob. They add up to `bytes`.
    pub sections: Vec<(&'static str, usize)>,
    /// Separate pieces of free space; 0 where cells are boxes of a grid, which cannot tell.
    pub islands: usize,
    /// Cells, each with its own regressions.
    pub cells: usize,
    /// Borders between cells.
    pub portals: usize,
    /// Points on the portals that the search runs over.
    pub samples: usize,
    /// Linear pieces in all regressions.
    pub leaves: usize,
    /// Triangles that cover the robot's free space; 0 where cells are boxes of a grid.
    pub triangles: usize,
}

/// One cell, for drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellShape {
    /// Its outline and holes; fill them by the even-odd rule.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// The stretches of its outline that lead to other cells.
    pub portals: Vec<[[f64; 2]; 2]>,
    /// The boundary samples on those.
    pub samples: Vec<[f64; 2]>,
    /// The cells that its portals lead to, in ascending order.
    pub neighbours: Vec<usize>,
}

impl Complex {
    /// The least and greatest corner of the upright box around the world.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.0.frame.bounds()
    }

    /// The length of one unit of each coordinate. It is `[1, 1]`, except in a world of longitude and
    /// latitude, where it gives the metres in a degree of each.
    pub fn stretch(&self) -> [f64; 2] {
        self.0.frame.stretch
    }

    /// Whether the world is drawn with y growing downwards, as pictures and Moving AI maps are.
    pub fn y_down(&self) -> bool {
        self.0.frame.y_down
    }

    /// The rings around the space that obstacles leave free; fill them by the even-odd rule.
    pub fn outline(&self) -> Vec<Vec<[f64; 2]>> {
        self.scene().outline()
    }

    /// The cells, which cover the robot's positions. An arm's cells lie among its joint angles and
    /// not in the world, so it has none to draw.
    pub fn cells(&self) -> Vec<CellShape> {
        let mut shapes = match &self.0.method {
            Method::Meshed(meshed) => self.mesh_cells(meshed),
            Method::Vehicle(_, vehicle) => self.mesh_cells(&vehicle.disc),
            Method::Gridded(_, gridded) if gridded.grid.axes.has_position => {
                self.grid_cells(gridded)
            }
            _ => Vec::new(),
        };
        for CellShape { neighbours, .. } in &mut shapes {
            neighbours.sort_by_cached_key(|&cell| cell as u64);
            neighbours.dedup();
        }
        shapes
    }

    fn mesh_cells(&self, Meshed { mesh, samples, .. }: &Meshed) -> Vec<CellShape> {
        let shapes = mesh.cells().iter().map(|cell| {
            let edges = mesh.portals()[cell.portals.clone()].iter();
            let slots = cell.portals.clone().flat_map(|portal| samples.of_portal(portal));
            CellShape {
                rings: self.0.frame.rings_to_world(&mesh.trace(cell.triangles.clone())),
                portals: edges.map(|&edge| mesh.ends(edge).map(|p| self.world_point(p))).collect(),
                samples: slots.map(|slot| self.world_point(samples.points()[slot])).collect(),
                neighbours: cell.portals.clone().map(|portal| mesh.cell_beyond(portal)).collect(),
            }
        });
        shapes.collect()
    }

    fn grid_cells(&self, Gridded { grid, boundary, .. }: &Gridded) -> Vec<CellShape> {
        let shapes = boundary.sides.iter().enumerate().map(|(cell, sides)| {
            let [low, high] = grid.corners(cell, 0.0);
            let ring = [(low, low), (high, low), (high, high), (low, high)];
            let ring = ring.map(|(x, y)| self.0.frame.to_world([x[0], y[1]]));
            let by_facing = [[3, 0], [1, 2], [0, 1], [2, 3]];
            let states = boundary.slots(cell).map(|slot| boundary.sample(slot).state);
            let mut samples: Vec<_> = states.map(|s| self.0.frame.to_world([s[0], s[1]])).collect();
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

    /// The cell that holds a state, or `None` if it is outside them all. Where there are
    /// [`cells`](Self::cells) to draw, it is an index into those.
    pub fn cell_at(&self, state: &[f64]) -> Option<usize> {
        check_state("state", state, self.robot().state_len()).ok()?;
        match &self.0.method {
            Method::Meshed(meshed) => meshed.cell_at([state[0], state[1]]),
            Method::Vehicle(problem, vehicle) => {
                let site = vehicle.site_of(&problem.to_lattice(state))?;
                Some(vehicle.disc.mesh.cell_of(site.triangle))
            }
            Method::Gridded(problem, gridded) => {
                let grid = &gridded.grid;
                let (state, axes) = (problem.to_lattice(state), &grid.axes);
                let is_within =
                    |axis: usize| (axes.low[axis]..=axes.high[axis]).contains(&state[axis]);
                (0..axes.cut()).all(is_within).then(|| grid.cell_at(&state))
            }
        }
    }

    /// The boundary samples in some slots of the graph.
    pub(crate) fn samples_at(&self, slots: impl Iterator<Item = usize>) -> States {
        match &self.0.method {
            Method::Meshed(meshed) => States::of_positions(
                slots.map(|slot| self.world_point(meshed.sample_at(slot))).collect(),
            ),
            Method::Vehicle(problem, vehicle) => {
                problem.states(slots.map(|slot| vehicle.state_at(slot)))
            }
            Method::Gridded(problem, gridded) => {
                problem.states(slots.map(|slot| gridded.boundary.sample(slot).state))
            }
        }
    }

    /// Its counts, and where its bytes go.
    pub fn info(&self) -> Info {
        let parts = &*self.0;
        let header = parts.bytes - parts.sections.iter().map(|(_, bytes)| bytes).sum::<usize>();
        let blank = Info {
            format: parts.format,
            bytes: parts.bytes,
            sections: [&[("header", header)], &parts.sections[..]].concat(),
            islands: 0,
            cells: 0,
            portals: 0,
            samples: 0,
            leaves: 0,
            triangles: 0,
        };
        let of_mesh = |Meshed { mesh, samples, .. }: &Meshed, leaves: usize| Info {
            islands: mesh.component_count(),
            cells: mesh.cells().len(),
            portals: mesh.portals().len() / 2,
            samples: (0..mesh.portals().len()).map(|p| samples.of_portal(p).len()).sum::<usize>()
                / 2,
            leaves,
            triangles: mesh.triangle_count(),
            ..blank.clone()
        };
        match &parts.method {
            Method::Meshed(meshed) => of_mesh(meshed, meshed.leaves),
            Method::Vehicle(_, vehicle) => of_mesh(&vehicle.disc, vehicle.leaves),
            Method::Gridded(_, gridded) => Info {
                cells: gridded.grid.cell_count(),
                portals: gridded.boundary.sides.iter().map(Vec::len).sum::<usize>() / 2,
                samples: gridded.boundary.samples.len(),
                leaves: gridded.leaves,
                ..blank
            },
        }
    }

    /// The points that draw the robot in a state: the centre of a point or a disc, the corners of
    /// a footprint, or an arm's base, joints and tip. Missing numbers count as zero.
    pub fn figure(&self, state: &[f64]) -> Vec<[f64; 2]> {
        self.robot().figure(state, self.stretch())
    }

    /// The plan's path with each leg cut into even pieces that cost at most `step`, and turn by at
    /// most a few degrees. Every state of the path is among the result's, so a heading may jump by a
    /// full turn at one.
    pub fn resample(&self, plan: &Plan, step: f64) -> States {
        resample(self.robot(), self.stretch(), plan, step)
    }

    /// Measures a cell's crossings between about `probes` states, up to 512, and compares its
    /// regressions with them. `None` if there is no such cell, or it borders on no other.
    ///
    /// A car or a body gets up to 64, each of which stands for its best heading; on a grid, it faces
    /// straight through each side. An arm's probes vary one joint, and hold
    /// the others at the middle of the cell.
    pub fn crossings(&self, cell: usize, probes: usize) -> Option<Crossings> {
        let (model, probes) = (self.0.models.get(cell)?, probes.min(MAX_PROBES));
        let crossings = match &self.0.method {
            Method::Meshed(meshed) => meshed.crossings(cell, model, probes).map(|(table, _)| table),
            Method::Vehicle(problem, vehicle) => vehicle.crossings(problem, cell, model, probes),
            Method::Gridded(problem, gridded) => gridded.crossings(problem, cell, model, probes),
        };
        crossings.filter(|crossings| !crossings.sides.is_empty())
    }

    fn world_point(&self, point: Point) -> [f64; 2] {
        self.0.frame.to_world(point.to_f64())
    }
}
