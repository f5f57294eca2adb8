//! Some items as they are, and the edits that can be taken back or repeated.

use std::collections::BTreeMap;

/// What to put under an id, and what the next id is then. Applying it gives its own inverse.
struct Change<Item> {
    id: u32,
    item: Option<Item>,
    next_id: u32,
}

pub struct History<Item> {
    items: BTreeMap<u32, Item>,
    next_id: u32,
    past: Vec<Change<Item>>,
    future: Vec<Change<Item>>,
}

impl<Item> History<Item> {
    /// The items get ids that count from zero.
    pub fn new(items: impl Iterator<Item = Item>) -> Self {
        let items: BTreeMap<_, _> = (0..).zip(items).collect();
        Self { next_id: items.len() as u32, items, past: Vec::new(), future: Vec::new() }
    }

    pub fn present(&self) -> impl Iterator<Item = (u32, &Item)> {
        self.items.iter().map(|(&id, item)| (id, item))
    }

    pub fn get(&self, id: u32) -> Option<&Item> {
        self.items.get(&id)
    }

    pub fn next_id(&self) -> u32 {
        self.next_id
    }

    /// Adds, replaces or removes an item, as one edit.
    pub fn set(&mut self, id: u32, item: Option<Item>) {
        let inverse = self.apply(Change { id, item, next_id: self.next_id.max(id + 1) });
        self.past.push(inverse);
        self.future.clear();
    }

    pub fn undo(&mut self) -> bool {
        let inverse = self.past.pop().map(|change| self.apply(change));
        inverse.map(|inverse| self.future.push(inverse)).is_some()
    }

    pub fn redo(&mut self) -> bool {
        let inverse = self.future.pop().map(|change| self.apply(change));
        inverse.map(|inverse| self.past.push(inverse)).is_some()
    }

    fn apply(&mut self, Change { id, item, next_id }: Change<Item>) -> Change<Item> {
        let item = match item {
            Some(item) => self.items.insert(id, item),
            None => self.items.remove(&id),
        };
        Change { id, item, next_id: std::mem::replace(&mut self.next_id, next_id) }
    }
}
