//! The count of what a reader leaves out.

use std::collections::BTreeMap;

/// Kinds are often named after what the file holds, so there can be any number of them.
const MAX_KINDS: usize = 40;

#[derive(Default)]
pub(super) struct Skipped(BTreeMap<String, usize>);

impl Skipped {
    pub fn add(&mut self, what: &str) {
        let has_room = self.0.len() < MAX_KINDS || self.0.contains_key(what);
        *self.0.entry(if has_room { what } else { "other things" }.to_owned()).or_default() += 1;
    }

    pub fn warnings(&self) -> Vec<String> {
        self.0.iter().map(|(what, count)| format!("skipped {what}: {count}")).collect()
    }

    /// The same as the end of an error's message.
    pub fn reasons(&self) -> String {
        self.warnings().iter().map(|reason| format!("; {reason}")).collect()
    }
}
