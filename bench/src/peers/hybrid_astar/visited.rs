//! The fewest primitives that have led to each pixel and heading.

use super::primitives::HEADINGS;

/// A search reaches few of a map's pixels, so only those get room for their headings.
pub struct Visited {
    /// For each pixel, one more than the index of its block, or zero.
    slots: Vec<u32>,
    blocks: Vec<(usize, [u32; HEADINGS])>,
}

impl Visited {
    pub fn new(pixels: usize) -> Self {
        Self { slots: vec![0; pixels], blocks: Vec::new() }
    }

    pub fn clear(&mut self) {
        for (pixel, _) in self.blocks.drain(..) {
            self.slots[pixel] = 0;
        }
    }

    /// It is `u32::MAX` until it is set.
    pub fn steps(&mut self, pixel: usize, bin: usize) -> &mut u32 {
        if self.slots[pixel] == 0 {
            self.blocks.push((pixel, [u32::MAX; HEADINGS]));
            self.slots[pixel] = self.blocks.len() as u32;
        }
        &mut self.blocks[self.slots[pixel] as usize - 1].1[bin]
    }
}
