//! The user's choice of layers.

use std::collections::BTreeMap;

use super::document::Placed;
use super::entities::Figure;
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::skipped::Skipped;
use crate::import::text::{excerpt, suggestion};

const MAX_LISTED: usize = 40;

/// The figures that are read.
pub struct Choice {
    pub walls: Vec<Figure>,
    /// For each `--zone`.
    pub zones: Vec<Vec<Figure>>,
    pub warning: Option<String>,
    /// All that there were to choose from.
    pub layers: Vec<(String, usize)>,
}

pub fn choose(
    placed: Vec<Placed>,
    options: &ReadOptions,
    skipped: &mut Skipped,
) -> Result<Choice, ImportError> {
    let mut counts = BTreeMap::<_, usize>::new();
    placed.iter().for_each(|placed| *counts.entry(placed.layer).or_default() += 1);
    let layers = ranked(&counts);
    let zone_names = || options.zones.iter().map(|(name, _)| name);
    for name in options.chosen_layers().chain(zone_names()) {
        if !counts.keys().any(|layer| is_named(layer, name)) {
            let hint =
                suggestion(name, counts.keys().map(|layer| short(layer))).unwrap_or_default();
            let (name, layers) = (excerpt(name), listed(&layers));
            return Err(ImportError::new(format!(
                "no layer with shapes is named {name}, among {layers}{hint}"
            )));
        }
    }
    let reads_all = options.chosen_layers().next().is_none();
    let warning = (reads_all && counts.len() > 1 + options.zones.len())
        .then(|| format!("all visible layers were read; --layer picks from {}", listed(&layers)));
    let zones = zone_names().map(|_| Vec::new()).collect();
    let mut choice = Choice { walls: Vec::new(), zones, warning, layers };
    for Placed { figure, layer, is_hidden } in placed {
        if let Some(zone) = zone_names().position(|name| is_named(layer, name)) {
            choice.zones[zone].push(figure);
        } else if reads_all && is_hidden {
            skipped.add("shapes on layers that are frozen or off");
        } else if reads_all || options.chosen_layers().any(|name| is_named(layer, name)) {
            choice.walls.push(figure);
        } else {
            skipped.add("shapes on other layers");
        }
    }
    Ok(choice)
}

fn is_named(layer: &str, name: &str) -> bool {
    let name = name.to_lowercase();
    [layer, short(layer)].iter().any(|known| unescaped(known).to_lowercase() == name)
}

/// Without the name of the other drawing that the layer came from.
fn short(layer: &str) -> &str {
    layer.rsplit(['$', '|']).next().unwrap_or(layer)
}

/// Older files write a character outside their code page as `\U+00E4`.
fn unescaped(name: &str) -> String {
    let decoded = |piece: &str| {
        let (digits, rest) = piece.split_at_checked(4)?;
        Some(format!("{}{rest}", char::from_u32(u32::from_str_radix(digits, 16).ok()?)?))
    };
    let mut pieces = name.split("\\U+");
    let first = pieces.next().unwrap_or_default().to_owned();
    first + &String::from_iter(pieces.map(|piece| decoded(piece).unwrap_or_else(|| piece.into())))
}

/// The fullest layers first, each with its count of shapes.
fn ranked(counts: &BTreeMap<&str, usize>) -> Vec<(String, usize)> {
    let mut layers = BTreeMap::<_, usize>::new();
    counts.iter().for_each(|(layer, count)| *layers.entry(short(layer)).or_default() += count);
    let mut layers = Vec::from_iter(layers);
    layers.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    layers.into_iter().map(|(layer, count)| (unescaped(layer), count)).collect()
}

fn listed(layers: &[(String, usize)]) -> String {
    let entry = |(layer, count): &(String, usize)| format!("{} ({count})", excerpt(layer));
    let mut entries: Vec<_> = layers.iter().take(MAX_LISTED).map(entry).collect();
    entries
        .extend((layers.len() > MAX_LISTED).then(|| format!("{} more", layers.len() - MAX_LISTED)));
    entries.join(", ")
}
