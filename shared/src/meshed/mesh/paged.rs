//! A long list that is worked out a page at a time, as it is read.

use std::ops::Range;
use std::sync::OnceLock;

const PAGE: usize = 256;

/// A list whose items may not exist yet. Any thread may fill a page, and all then share it.
#[derive(Debug)]
pub(super) struct Paged<T> {
    /// All the items, or else none.
    pub whole: Vec<T>,
    pages: Vec<OnceLock<Vec<T>>>,
}

impl<T> Paged<T> {
    /// A list that is complete, and as quick to read as a slice.
    pub fn of(whole: Vec<T>) -> Self {
        Self { whole, pages: Vec::new() }
    }

    /// A list of this length, with no page filled.
    pub fn blank(len: usize) -> Self {
        let pages = (0..len.div_ceil(PAGE)).map(|_| OnceLock::new());
        Self { whole: Vec::new(), pages: pages.collect() }
    }

    /// An item. If its page is blank, `fill` gives the items in a range, which may run past the end.
    #[inline]
    pub fn get(&self, index: usize, fill: impl FnOnce(Range<usize>) -> Vec<T>) -> &T {
        match self.whole.get(index) {
            Some(item) => item,
            None => self.get_from_page(index, fill),
        }
    }

    #[cold]
    #[inline(never)]
    fn get_from_page(&self, index: usize, fill: impl FnOnce(Range<usize>) -> Vec<T>) -> &T {
        let first = index - index % PAGE;
        &self.pages[index / PAGE].get_or_init(|| fill(first..first + PAGE))[index % PAGE]
    }
}
