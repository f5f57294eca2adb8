//! What a complex holds, for drawing and reporting. All positions are in the world's frame.

use super::loaded::Complex;
use super::method::{CellShape, Info};
use crate::problem::{GeoJson, geojson, resample};
use crate::query::{Plan, QueryError, States, check_state};
use crate::regression::Crossings;
use crate::zoning::{Floor, Link, Zone};

/// Bounds the work, which grows with the square.
const MAX_PROBES: usize = 512;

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
        let mut shapes = self.0.method.cells(&self.0.frame);
        for CellShape { neighbours, .. } in &mut shapes {
            neighbours.sort_by_cached_key(|&cell| cell as u64);
            neighbours.dedup();
        }
        shapes
    }

    /// The world's zones, from the bottom up.
    pub fn zones(&self) -> Vec<Zone> {
        self.0.zoning.zones_in(&self.0.frame)
    }

    /// The world's links.
    pub fn links(&self) -> &[Link] {
        &self.0.zoning.links
    }

    /// The world's floors; none where a state has no floor.
    pub fn floors(&self) -> &[Floor] {
        &self.0.zoning.floors
    }

    /// The cell that holds a state, or `None` if it is outside them all. Where there are
    /// [`cells`](Self::cells) to draw, it is an index into those.
    pub fn cell_at(&self, state: &[f64]) -> Option<usize> {
        check_state("state", state, self.state_len()).ok()?;
        self.0.method.cell_at(state)
    }

    /// Its counts, and where its bytes go.
    pub fn info(&self) -> Info {
        let parts = &*self.0;
        let header = parts.bytes - parts.sections.iter().map(|(_, bytes)| bytes).sum::<usize>();
        parts.method.count(Info {
            format: parts.format,
            bytes: parts.bytes,
            sections: [&[("header", header)], &parts.sections[..]].concat(),
            islands: 0,
            cells: 0,
            portals: 0,
            samples: 0,
            leaves: 0,
            triangles: 0,
        })
    }

    /// The points that draw the robot in a state: the centre of a point or a disc, the corners of
    /// a footprint, or an arm's base, joints and tip. Missing numbers count as zero.
    pub fn figure(&self, state: &[f64]) -> Vec<[f64; 2]> {
        self.robot().figure(state, self.stretch())
    }

    /// The plan's path with each leg cut into even pieces that cost at most `step`, and turn by at
    /// most a few degrees. Every state of the path is among the result's, so a heading may jump by a
    /// full turn at one. A link stays one jump.
    pub fn resample(&self, plan: &Plan, step: f64) -> States {
        resample(self.robot(), self.stretch(), plan, step)
    }

    /// The plan's path as GeoJSON, with its arcs cut into short lines. It is an error unless states
    /// begin with a longitude and a latitude.
    pub fn geojson(&self, plan: &Plan) -> Result<GeoJson, QueryError> {
        geojson(self.robot(), self.stretch(), !self.floors().is_empty(), plan)
    }

    /// Measures a cell's crossings between about `probes` states, up to 512, and compares its
    /// regressions with them. `None` if there is no such cell, or it borders on no other.
    ///
    /// A car or a body gets up to 64, each of which stands for its best heading; on a grid, it faces
    /// straight through each side. An arm's probes vary one joint, and hold
    /// the others at the middle of the cell.
    pub fn crossings(&self, cell: usize, probes: usize) -> Option<Crossings> {
        let (model, probes) = (self.0.models.get(cell)?, probes.min(MAX_PROBES));
        self.0.method.crossings(cell, &model, probes).filter(|table| !table.sides.is_empty())
    }
}
