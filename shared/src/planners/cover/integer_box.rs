//! A box of states in whole numbers, so that neighbours meet exactly.

use std::array::from_fn;

use crate::robot::{MAX_AXES, Region};

/// The width of all states along each axis.
pub const SIDE: u32 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerBox {
    pub low: [u32; MAX_AXES],
    pub high: [u32; MAX_AXES],
}

impl IntegerBox {
    pub const WHOLE: Self = Self { low: [0; MAX_AXES], high: [SIDE; MAX_AXES] };

    /// The smallest box at these fractions of the whole.
    pub fn at(fractions: [f64; MAX_AXES]) -> Self {
        let low = fractions.map(|fraction| ((fraction * f64::from(SIDE)) as u32).min(SIDE - 1));
        Self { low, high: low.map(|low| low + 1) }
    }

    pub fn width(&self, axis: usize) -> u32 {
        self.high[axis] - self.low[axis]
    }

    pub fn halves(self, axis: usize) -> [Self; 2] {
        let (mut lower, mut upper, middle) = (self, self, self.low[axis] + self.width(axis) / 2);
        (lower.high[axis], upper.low[axis]) = (middle, middle);
        [lower, upper]
    }

    pub fn region(&self, whole: &Region) -> Region {
        let corner =
            |place: [u32; MAX_AXES]| whole.state_at(place.map(|v| f64::from(v) / f64::from(SIDE)));
        Region::between([corner(self.low), corner(self.high)])
    }

    /// The thin layers just outside its faces. Along the axis that `wraps`, the ends are joined.
    pub fn skins(self, wraps: Option<usize>) -> impl Iterator<Item = Self> {
        let skin = move |(axis, place): (usize, u32)| {
            let place = if wraps == Some(axis) { place % SIDE } else { place };
            let pick =
                |own: [u32; MAX_AXES], value| from_fn(|i| if i == axis { value } else { own[i] });
            (place < SIDE)
                .then(|| Self { low: pick(self.low, place), high: pick(self.high, place + 1) })
        };
        let places =
            (0..MAX_AXES).flat_map(move |i| [(i, self.low[i].wrapping_sub(1)), (i, self.high[i])]);
        places.filter_map(skin)
    }

    /// Whether they share any inside.
    pub fn overlaps(&self, other: &Self) -> bool {
        (0..MAX_AXES)
            .all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }
}
