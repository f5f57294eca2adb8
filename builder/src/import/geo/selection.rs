//! Gives each feature its role in the world, from its properties and the user's choices.

use std::collections::{BTreeMap, BTreeSet};

use plrc_core::Zone;

use super::connectors::Connector;
use super::properties::{FLOOR_KEYS, Properties, is_floor_key};
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::text::{excerpt, suggestion};

/// The most keys, and the most values of one, that are kept for a hint.
const MAX_KEYS: usize = 1000;
const MAX_VALUES: usize = 12;

/// What a format knows of a feature before the user chooses.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "osm"), expect(dead_code))]
pub enum Nature {
    /// It counts unless `--where` leaves it out.
    Unknown,
    /// The same, and as a line it is this wide.
    Obstacle { width: f64 },
    /// It counts only if it is asked for.
    Harmless,
    /// A way through obstacles, this wide.
    Opening { width: f64 },
}

#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// An obstacle, or with `--walkable` free space. A line needs a width to be a wall.
    Plain {
        width: Option<f64>,
    },
    Opening {
        width: f64,
    },
    /// Part of the zone at this place in [`Selection::zones`].
    Zone(usize),
    Connector(Connector),
    /// Left out, as one of these.
    Skipped(&'static str),
}

/// A key, and the value that it must have if any.
type Test<'a> = (&'a str, Option<&'a str>);

pub struct Selection<'a> {
    options: &'a ReadOptions,
    /// From the bottom up, each with the place that an error names.
    pub zones: Vec<(String, Zone)>,
    /// Whether `--where` has chosen any feature, and each `--zone`.
    has_chosen: bool,
    has_zone: Vec<bool>,
    keys: BTreeSet<String>,
    /// Of the keys that the options name.
    values: BTreeMap<&'a str, BTreeSet<String>>,
    /// Of each floor key, among the features that count.
    floors: [BTreeSet<String>; 2],
}

impl<'a> Selection<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        let zone = |(name, cost): &(String, Option<f64>)| {
            let mut zone = Zone::default();
            (zone.name, zone.cost) = (Some(name.clone()), *cost);
            (format!("--zone {}", excerpt(name)), zone)
        };
        let tests = tests(&options.filters).chain(tests(&options.alternatives));
        let tests = tests.chain(options.zones.iter().map(|(name, _)| test_in(name)));
        Self {
            options,
            zones: options.zones.iter().map(zone).collect(),
            has_chosen: false,
            has_zone: vec![false; options.zones.len()],
            keys: BTreeSet::new(),
            values: tests.map(|(key, _)| (key, BTreeSet::new())).collect(),
            floors: Default::default(),
        }
    }

    pub fn role(
        &mut self,
        place: &str,
        properties: &Properties,
        nature: Nature,
    ) -> Result<Role, ImportError> {
        const LEFT_OUT: Role = Role::Skipped("features that --where leaves out");
        self.survey(properties);
        let options = self.options;
        let passes = |(key, value): Test| properties.matches(key, value);
        // A choice of floor holds for zones and stairs too, which `--where` need not name.
        if !tests(&options.filters).filter(|(key, _)| is_floor_key(key)).all(passes) {
            return Ok(LEFT_OUT);
        }
        let is_wanted = match nature {
            _ if !options.filters.is_empty() => tests(&options.filters).all(passes),
            Nature::Unknown => options.alternatives.is_empty(),
            Nature::Obstacle { .. } => true,
            Nature::Harmless | Nature::Opening { .. } => false,
        };
        let is_chosen = is_wanted || tests(&options.alternatives).any(passes);
        self.has_chosen |= is_chosen;
        let mut rule = None;
        for (index, (name, _)) in options.zones.iter().enumerate() {
            if passes(test_in(name)) {
                (self.has_zone[index], rule) = (true, Some(index));
            }
        }
        if let Some(connector) = options.floors.then(|| Connector::of(properties)).flatten() {
            return Ok(Role::Connector(connector));
        }
        if options.zone_properties
            && let Some(zone) = zone_in(properties)?
        {
            self.zones.push((place.to_owned(), zone));
            rule = Some(self.zones.len() - 1);
        }
        if rule.is_some() || is_chosen {
            for (key, floors) in FLOOR_KEYS.iter().zip(&mut self.floors) {
                note(floors, properties.known(key), MAX_VALUES);
            }
        }
        Ok(match (rule, nature) {
            (_, Nature::Opening { width }) if !is_chosen && !options.walkable => {
                Role::Opening { width }
            }
            (Some(index), _) => Role::Zone(index),
            (_, Nature::Obstacle { width }) if is_chosen => {
                Role::Plain { width: options.wall_width.or(Some(width)) }
            }
            _ if is_chosen => Role::Plain { width: options.wall_width },
            (_, Nature::Harmless) if options.filters.is_empty() => {
                Role::Skipped("features that block nothing")
            }
            _ => LEFT_OUT,
        })
    }

    fn survey(&mut self, properties: &Properties) {
        for (key, values) in &mut self.values {
            note(values, properties.get(key), MAX_VALUES);
        }
        if !self.values.is_empty() {
            properties.iter().for_each(|(key, _)| note(&mut self.keys, Some(key), MAX_KEYS));
        }
    }

    /// Refuses a choice that nothing matched, and gives the warnings.
    pub fn finish(&self) -> Result<Vec<String>, ImportError> {
        let ReadOptions { filters, alternatives, zones, .. } = self.options;
        let hints = |tests: &mut dyn Iterator<Item = Test>| -> String {
            tests.map(|(key, _)| self.hint(key)).collect()
        };
        if !self.has_chosen && filters.len() + alternatives.len() > 0 {
            let hints = hints(&mut tests(filters).chain(tests(alternatives)));
            return Err(ImportError::new(format!("no feature matches --where{hints}")));
        }
        if let Some(((name, _), _)) = zones.iter().zip(&self.has_zone).find(|(_, has)| !**has) {
            let (name, hint) = (excerpt(name), self.hint(test_in(name).0));
            return Err(ImportError::new(format!("no feature matches --zone {name}{hint}")));
        }
        let absent = tests(alternatives).filter(|(key, _)| self.values[key].is_empty());
        let mut warnings: Vec<_> =
            absent.map(|(key, _)| format!("no feature matches --or{}", self.hint(key))).collect();
        if self.options.zone_properties && self.zones.len() == zones.len() {
            warnings.push("no feature has a `cost`, a `direction` or `closed`".into());
        }
        let is_one_floor = filters.iter().any(|(key, value)| is_floor_key(key) && value.is_some());
        for (key, floors) in FLOOR_KEYS.iter().zip(&self.floors) {
            if floors.len() > 1 && !is_one_floor && !self.options.floors {
                warnings.push(format!(
                    "it mixes floors ({}); pick one with --where {key}=VALUE, or give --floors",
                    listed(floors)
                ));
            }
        }
        Ok(warnings)
    }

    fn hint(&self, key: &str) -> String {
        match self.values.get(key).filter(|values| !values.is_empty()) {
            Some(values) => format!("; `{key}` takes {}", listed(values)),
            None => {
                let nearest = suggestion(key, self.keys.iter().map(String::as_str));
                format!("; none has `{key}`{}", nearest.unwrap_or_default())
            }
        }
    }
}

fn tests(pairs: &[(String, Option<String>)]) -> impl Iterator<Item = Test<'_>> {
    pairs.iter().map(|(key, value)| (key.as_str(), value.as_deref()))
}

/// From `KEY` or `KEY=VALUE`.
fn test_in(name: &str) -> Test<'_> {
    name.split_once('=').map_or((name, None), |(key, value)| (key, Some(value)))
}

/// Keeps the least few of the texts that it is shown.
fn note(seen: &mut BTreeSet<String>, text: Option<&str>, most: usize) {
    seen.extend(text.filter(|text| !seen.contains(*text)).map(str::to_owned));
    if seen.len() > most {
        seen.pop_last();
    }
}

fn listed(values: &BTreeSet<String>) -> String {
    values.iter().map(|value| excerpt(value)).collect::<Vec<_>>().join(", ")
}

/// The zone that some properties describe. Its direction is in lengths, whatever the coordinates are.
fn zone_in(properties: &Properties) -> Result<Option<Zone>, ImportError> {
    fn read<T>(
        properties: &Properties,
        [key, expected]: [&str; 2],
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, ImportError> {
        let wrong =
            |text| ImportError::new(format!("`{key}` must be {expected}, not {}", excerpt(text)));
        properties.known(key).map(|text| parse(text.trim()).ok_or_else(|| wrong(text))).transpose()
    }
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let vector = |text: &str| {
        let (x, y) = text.trim_matches(['[', ']']).split_once(',')?;
        Some([number(x)?, number(y)?])
    };
    let truth = |text: &str| match text.to_lowercase().as_str() {
        "true" | "yes" | "t" | "y" | "1" => Some(true),
        "false" | "no" | "f" | "n" | "0" => Some(false),
        _ => None,
    };
    let mut zone = Zone::default();
    zone.cost = read(properties, ["cost", "a number"], number)?;
    zone.direction = read(properties, ["direction", "a vector, such as [1, 0] for east"], vector)?;
    let closed = read(properties, ["closed", "true or false"], truth)?;
    (zone.name, zone.closed) = (properties.known("name").map(str::to_owned), closed == Some(true));
    let is_door = zone.closed || (closed.is_some() && zone.name.is_some());
    Ok((is_door || zone.cost.is_some() || zone.direction.is_some()).then_some(zone))
}
