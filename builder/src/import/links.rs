//! Links as JSON: in a world's own file, or in a file of links for a world of any format.

use plrc_core::Link;
use serde::Deserialize;
use serde_json::Value;

use super::json;
use super::text::{decode, excerpt, suggestion};
use crate::error::ImportError;
use crate::world::{World, label};

/// A warning that holds until links are set.
pub(super) const UNLINKED: &str =
    "no stairs or lifts join its floors; --links names a file of links";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a link: an object with `from`, `to` and `cost`")]
pub(super) struct LinkJson {
    name: Option<String>,
    from: Vec<Value>,
    to: Vec<Value>,
    cost: f64,
    #[serde(default)]
    one_way: bool,
    #[serde(default)]
    closed: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a list of links, or an object with `links`")]
struct LinksJson {
    links: Vec<LinkJson>,
}

impl World {
    /// Replaces its links with those in some JSON: a list of links, alone or under `links`. The floor
    /// of an end is its place among the [floors](Self::floors), or as text its name.
    pub fn set_links(&mut self, json: &[u8]) -> Result<(), ImportError> {
        let links = if decode(json).trim_start().starts_with('[') {
            json::parse(json)?
        } else {
            json::parse::<LinksJson>(json)?.links
        };
        let before = std::mem::take(&mut self.zoning.links);
        add_links(self, &links).inspect_err(|_| self.zoning.links = before)?;
        self.warnings.retain(|warning| warning != UNLINKED);
        Ok(())
    }
}

pub(super) fn add_links(world: &mut World, links: &[LinkJson]) -> Result<(), ImportError> {
    for (index, json) in links.iter().enumerate() {
        let end = |key: &str, values: &[Value]| {
            let numbers = values.iter().enumerate().map(|(axis, value)| number(world, axis, value));
            let place = || format!("{}: `{key}`", label("link", index, &json.name));
            numbers.collect::<Result<Vec<_>, _>>().map_err(|error| error.at(place()))
        };
        let mut link = Link::new(&end("from", &json.from)?, &end("to", &json.to)?, json.cost);
        (link.name, link.one_way, link.closed) = (json.name.clone(), json.one_way, json.closed);
        world.add_link(&link)?;
    }
    let mut floors =
        links.iter().flat_map(|link| [&link.from, &link.to]).filter_map(|end| end.get(2));
    let warning = floors.find_map(|floor| mistaken_for_name(world, floor.as_u64()? as usize));
    world.warnings.extend(warning);
    Ok(())
}

fn number(world: &World, axis: usize, value: &Value) -> Result<f64, ImportError> {
    let names = || world.floors().iter().map(|floor| floor.name.as_str());
    match value {
        Value::String(name) if axis == 2 => match names().position(|other| other == name) {
            Some(floor) => Ok(floor as f64),
            None if world.floors().is_empty() => {
                Err(ImportError::new("it is on no floor: this world has none"))
            }
            None => {
                let all = || names().take(12).map(excerpt).collect::<Vec<_>>().join(", ");
                let hint =
                    suggestion(name, names()).unwrap_or_else(|| format!("; there are {}", all()));
                Err(ImportError::new(format!("no floor is named {}{hint}", excerpt(name))))
            }
        },
        _ => value.as_f64().ok_or_else(|| {
            ImportError::new(format!("expected a number, found {}", excerpt(&value.to_string())))
        }),
    }
}

/// A warning where a floor's place is also the name of another floor.
fn mistaken_for_name(world: &World, place: usize) -> Option<String> {
    let (floors, name) = (world.floors(), place.to_string());
    let own = &floors.get(place)?.name;
    (*own != name && floors.iter().any(|floor| floor.name == name)).then(|| {
        format!(
            "in a link, floor {place} is the one named {}; write \"{place}\" for the one of that name",
            excerpt(own)
        )
    })
}
