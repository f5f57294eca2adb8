//! The boundary samples of a grid, and their slots in its cells.

use std::ops::Range;

use super::grid::{Grid, OnFace};
use crate::graph::{LANES, Twin};
use crate::robot::State;

/// A free state on a face.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The state.
    pub state: State,
    /// The regressions' variables.
    pub on_face: OnFace,
    /// Its stratum, if it is at the centre of that. Such samples lie alike in every cell.
    pub centre_of: Option<usize>,
    /// Its slot in the cell below the face, and in the cell above.
    pub slots: [usize; 2],
}

/// The part of a cell's border that is one face.
#[derive(Clone, Debug)]
pub struct Side {
    /// Twice the axis that it lies across, plus 1 at the cell's upper end.
    pub facing: usize,
    /// The cell beyond it.
    pub beyond: usize,
    /// The slots of its samples.
    pub slots: Range<usize>,
}

/// The variables of a regression, for a crossing between two places.
pub(super) fn variables<const D: usize>(on_faces: [OnFace; 2]) -> [f64; D] {
    std::array::from_fn(|variable| on_faces[variable % 2][variable / 2])
}

/// The boundary samples of all a grid's cells.
#[derive(Debug)]
pub struct Boundary {
    /// Face by face.
    pub samples: Vec<Sample>,
    /// Each cell's sides that have a sample.
    pub sides: Vec<Vec<Side>>,
    sample_at: Vec<u32>,
}

impl Boundary {
    /// `offsets` has a byte for each stratum of each face: 0 for no sample, or the offset that it
    /// takes. Gives `None` if their number is wrong.
    pub fn new(grid: &Grid, offsets: &[u8]) -> Option<Self> {
        let (mut samples, mut offsets) = (Vec::new(), offsets.iter());
        let mut faces_of = vec![Vec::new(); grid.cell_count()];
        for face in grid.faces() {
            let first = samples.len();
            for stratum in 0..grid.strata(face) {
                let &offset @ 1.. = offsets.next()? else { continue };
                let (state, on_face) = grid.offset(face, stratum, offset);
                samples.push(Sample {
                    state,
                    on_face,
                    centre_of: (offset == 1).then_some(stratum),
                    slots: [0; 2],
                });
            }
            for above in (0..2).filter(|_| samples.len() > first) {
                faces_of[face.cells[above]].push((face, above, first..samples.len()));
            }
        }
        let (mut sides, mut sample_at) = (vec![Vec::new(); faces_of.len()], Vec::new());
        for (cell, faces) in faces_of.into_iter().enumerate() {
            for (face, above, members) in faces {
                let first = sample_at.len();
                for sample in members {
                    samples[sample].slots[above] = sample_at.len();
                    sample_at.push(sample as u32);
                }
                let (facing, beyond) = (2 * face.axis + 1 - above, face.cells[1 - above]);
                sides[cell].push(Side { facing, beyond, slots: first..sample_at.len() });
            }
            sample_at.resize(sample_at.len().next_multiple_of(LANES), 0);
        }
        offsets.next().is_none().then_some(Self { samples, sides, sample_at })
    }

    /// A cell's slots, without padding.
    pub fn slots(&self, cell: usize) -> Range<usize> {
        let sides = &self.sides[cell];
        sides
            .first()
            .zip(sides.last())
            .map_or(0..0, |(first, last)| first.slots.start..last.slots.end)
    }

    /// The index of a slot's sample.
    #[inline]
    pub fn index(&self, slot: usize) -> usize {
        self.sample_at[slot] as usize
    }

    /// A slot's sample.
    #[inline]
    pub fn sample(&self, slot: usize) -> &Sample {
        &self.samples[self.index(slot)]
    }

    /// Every pair of a cell's sides, each side with itself too, in the order that its model keeps.
    pub fn side_pairs(&self, cell: usize) -> impl Iterator<Item = [&Side; 2]> {
        let sides = &self.sides[cell];
        (0..sides.len())
            .flat_map(move |low| sides[low..].iter().map(move |high| [&sides[low], high]))
    }

    /// The crossings between two sides, each once, with the `D` variables of their regression.
    pub fn crossings<const D: usize>(
        &self,
        [one, other]: [&Side; 2],
    ) -> impl Iterator<Item = ([usize; 2], [f64; D])> {
        let later = move |from: usize| {
            (other.slots.start.max(from + 1)..other.slots.end).map(move |to| [from, to])
        };
        one.slots.clone().flat_map(later).map(|slots| {
            let on_faces = slots.map(|slot| self.sample(slot).on_face);
            (slots, variables(on_faces))
        })
    }

    /// Each slot's twin.
    pub fn twins(&self) -> Vec<Twin> {
        let mut twins = vec![Twin::default(); self.sample_at.len()];
        for side in self.sides.iter().flatten() {
            for slot in side.slots.clone() {
                let twin = self.sample(slot).slots[side.facing % 2];
                twins[slot] = Twin { slot: twin as u32, cell: side.beyond as u32 };
            }
        }
        twins
    }
}
