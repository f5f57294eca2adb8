//! Results as the program, the package and the page write them. A field that says nothing is left out.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::plan::{Plan, States, Status};

/// A result with the time that it took, which serialises as the result's fields and `micros`.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct Timed<'a, T> {
    /// A [`Plan`], or a fleet's.
    #[serde(flatten)]
    pub result: &'a T,
    /// The time in microseconds.
    pub micros: f64,
}

impl Serialize for Status {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl Serialize for States {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl Serialize for Plan {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("status", &self.status)?;
        for (name, number) in
            [("cost", self.cost), ("estimate", self.estimate), ("objective", self.objective)]
        {
            number.iter().try_for_each(|number| map.serialize_entry(name, number))?;
        }
        for (name, index) in [("goal", self.goal), ("stop", self.stop)] {
            index.iter().try_for_each(|index| map.serialize_entry(name, index))?;
        }
        let flags = [
            ("start_snapped", self.start_snapped),
            ("goal_snapped", self.goal_snapped),
            ("via_snapped", self.via_snapped),
            ("out_of_budget", self.out_of_budget),
        ];
        flags
            .iter()
            .filter(|(_, is_set)| *is_set)
            .try_for_each(|(name, _)| map.serialize_entry(name, &true))?;
        if !self.path.is_empty() {
            map.serialize_entry("path", &self.path)?;
        }
        if self.has_segments {
            map.serialize_entry("segments", &self.segments)?;
        }
        if !self.links.is_empty() {
            map.serialize_entry("links", &self.links)?;
        }
        if !self.via.is_empty() {
            map.serialize_entry("via", &self.via)?;
        }
        map.end()
    }
}
