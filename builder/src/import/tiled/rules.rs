//! Which tiles and objects count. Tiled itself has no notion of a wall, so these are the customs of games.

use super::model::Properties;
use crate::import::options::ReadOptions;

/// Properties that make a tile, an object or a layer block.
const BLOCKING: [&str; 7] =
    ["collides", "collide", "collision", "solid", "blocked", "obstacle", "wall"];

/// Properties that do so when they are false.
const PASSING: [&str; 2] = ["walkable", "passable"];

/// Words in the name of a layer that blocks.
const BLOCKING_NAMES: [&str; 5] = ["colli", "wall", "obstacle", "solid", "block"];

/// How much of a tile or an object counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Nothing,
    /// A tile's collision shapes, if it has any.
    Shapes,
    /// Those, or else all of it.
    ShapesOrWhole,
    Whole,
}

/// How the things in one layer are judged.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// By their own properties, and otherwise as this.
    Customary(Extent),
    /// By `--where`.
    Filtered,
    /// All of them count.
    Chosen,
}

impl Rule {
    /// The customary rule for a layer within a group that has this one.
    pub fn within(self, name: &str, properties: &Properties) -> Self {
        let name = name.to_lowercase();
        let is_named = |word: &str| BLOCKING_NAMES.iter().any(|start| word.starts_with(start));
        let by_name =
            name.split(|c: char| !c.is_alphabetic()).any(is_named) || name.contains("colli");
        match (self, blocks(properties)) {
            (Self::Customary(_), Some(false)) => Self::Customary(Extent::Nothing),
            (Self::Customary(_), said) if by_name || said.is_some() => {
                Self::Customary(Extent::ShapesOrWhole)
            }
            _ => self,
        }
    }

    /// `properties` are the thing's own, and `layer` those of its layer.
    pub fn extent(
        self,
        properties: &Properties,
        layer: &Properties,
        options: &ReadOptions,
    ) -> Extent {
        let passes = |(key, wanted): &(String, Option<String>)| {
            let key = key.to_lowercase();
            let value = properties.0.get(&key).or(layer.0.get(&key));
            value.is_some_and(|value| wanted.as_ref().map_or(is_true(value), |w| w == value))
        };
        match (self, blocks(properties)) {
            (Self::Filtered, _) if !options.filters.iter().all(passes) => Extent::Nothing,
            (Self::Customary(_), Some(false)) => Extent::Nothing,
            (Self::Customary(usual), None) => usual,
            (Self::Chosen, Some(true)) if options.walkable => Extent::Nothing,
            (_, Some(true)) => Extent::Whole,
            _ => Extent::ShapesOrWhole,
        }
    }
}

/// Whether some properties say that a thing blocks, if they say.
fn blocks(properties: &Properties) -> Option<bool> {
    let said = |names: &[&str]| {
        names.iter().filter_map(|&n| properties.0.get(n)).map(|v| is_true(v)).max()
    };
    said(&BLOCKING).max(said(&PASSING).map(|passes| !passes))
}

fn is_true(value: &str) -> bool {
    !["", "0", "false", "no"].contains(&value.to_lowercase().as_str())
}
