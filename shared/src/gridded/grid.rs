//! The uniform grid of cells, and the strata that its faces are sampled in.

use serde::{Deserialize, Serialize};

use crate::robot::{Axes, MAX_AXES, State};

const MAX_CELLS: u64 = 1 << 14;
const MAX_STRATA: u64 = 1 << 10;
const MAX_MILESTONES: u32 = 1 << 13;

/// A place on a face: a fraction along each axis but the one that the face lies across.
pub type OnFace = [f64; MAX_AXES - 1];

/// How a blob's state space is cut and sampled.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layout {
    /// Cells along each axis.
    pub cells: [u32; MAX_AXES],
    /// Strata along each axis of a face. Each holds at most one boundary sample.
    pub strata: [u32; MAX_AXES],
    /// Random states in a cell's roadmap.
    pub milestones: u32,
    /// The greatest cost of a roadmap's edge.
    pub radius: f64,
}

/// The border between a cell and the next one along an axis.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// The axis that it lies across.
    pub axis: usize,
    /// The cell below it, and the cell above.
    pub cells: [usize; 2],
}

/// A layout laid over a robot's states.
#[derive(Clone, Debug)]
pub struct Grid {
    /// The numbers of cells and of strata along each axis.
    pub layout: Layout,
    /// The axes of the robot's configuration space.
    pub axes: Axes,
}

impl Grid {
    /// `None` if the layout does not suit the axes, or passes a limit.
    pub fn new(layout: Layout, axes: &Axes) -> Option<Self> {
        let suits = |counts: &[u32; MAX_AXES], used: usize| {
            counts.iter().all(|count| (1..=1 << 14).contains(count))
                && counts[used..].iter().all(|&c| c == 1)
        };
        let product =
            |counts: &[u32; MAX_AXES]| counts.iter().map(|&c| u64::from(c)).product::<u64>();
        let per_face = |axis: usize| product(&layout.strata) / u64::from(layout.strata[axis]);
        let is_sound = suits(&layout.cells, axes.cut())
            && suits(&layout.strata, axes.count)
            && product(&layout.cells) <= MAX_CELLS
            && (0..axes.cut()).all(|axis| per_face(axis) <= MAX_STRATA)
            && layout.milestones <= MAX_MILESTONES;
        is_sound.then(|| Self { layout, axes: axes.clone() })
    }

    /// How many cells there are.
    pub fn cell_count(&self) -> usize {
        self.stride(MAX_AXES)
    }

    fn stride(&self, axis: usize) -> usize {
        self.layout.cells[..axis].iter().product::<u32>() as usize
    }

    fn index_along(&self, cell: usize, axis: usize) -> usize {
        cell / self.stride(axis) % self.layout.cells[axis] as usize
    }

    /// A cell's width along an axis.
    pub fn width(&self, axis: usize) -> f64 {
        (self.axes.high[axis] - self.axes.low[axis]) / f64::from(self.layout.cells[axis])
    }

    /// A cell's least and greatest state, with a margin of this many widths around it.
    pub fn corners(&self, cell: usize, margin: f64) -> [State; 2] {
        let Axes { low, high, .. } = self.axes;
        [-margin, 1.0 + margin].map(|offset| {
            std::array::from_fn(|axis| {
                let widths = self.index_along(cell, axis) as f64 + offset;
                (low[axis] + widths * self.width(axis)).max(low[axis]).min(high[axis])
            })
        })
    }

    /// The cell that holds a state, or the nearest.
    pub fn cell_at(&self, state: &State) -> usize {
        let index = |axis: usize| {
            let widths = (state[axis] - self.axes.low[axis]) / self.width(axis);
            (widths as usize).min(self.layout.cells[axis] as usize - 1)
        };
        (0..self.axes.cut()).map(|axis| index(axis) * self.stride(axis)).sum()
    }

    /// Every face, in the order that a blob keeps.
    pub fn faces(&self) -> impl Iterator<Item = Face> {
        let all =
            (0..self.cell_count()).flat_map(|cell| (0..self.axes.cut()).map(move |a| (cell, a)));
        all.filter(|&(cell, axis)| {
            self.index_along(cell, axis) + 1 < self.layout.cells[axis] as usize
        })
        .map(|(cell, axis)| Face { axis, cells: [cell, cell + self.stride(axis)] })
    }

    fn along(&self, face: Face) -> impl Iterator<Item = usize> {
        (0..self.axes.count).filter(move |&axis| axis != face.axis)
    }

    /// How many strata a face has.
    pub fn strata(&self, face: Face) -> usize {
        self.along(face).map(|axis| self.layout.strata[axis] as usize).product()
    }

    /// One of the states that a stratum's sample may take. Offset 1 is its centre, and the later ones
    /// fill it evenly, so that a byte can put a sample into a narrow door.
    pub fn offset(&self, face: Face, mut stratum: usize, offset: u8) -> (State, OnFace) {
        // The inverse powers of the root of x⁴ = x + 1, whose multiples spread best over a cube.
        const STEPS: OnFace =
            [0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_2];
        let mut on_face = [0.5; MAX_AXES - 1];
        for (index, axis) in self.along(face).enumerate() {
            let count = self.layout.strata[axis] as usize;
            let within = (0.5 + (f64::from(offset) - 1.0) * STEPS[index]).fract();
            on_face[index] = ((stratum % count) as f64 + within) / count as f64;
            stratum /= count;
        }
        (self.state_on(face, on_face), on_face)
    }

    /// The state at a place on a face.
    pub fn state_on(&self, face: Face, on_face: OnFace) -> State {
        let mut state = self.corners(face.cells[1], 0.0)[0];
        for (fraction, axis) in on_face.into_iter().zip(self.along(face)) {
            state[axis] += (fraction - self.shift(axis)) * self.width(axis);
        }
        state
    }

    /// Shifted by half a stratum, headings include the four that run along the axes.
    pub(super) fn shift(&self, axis: usize) -> f64 {
        if axis < self.axes.cut() { 0.0 } else { 0.5 / f64::from(self.layout.strata[axis]) }
    }
}
