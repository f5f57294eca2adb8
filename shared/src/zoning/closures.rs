//! Turns the names that a query closes and opens into the zones and links that are closed.

use super::stored::Zoning;
use crate::geometry::Ring;
use crate::query::{Options, QueryError};

/// Longer names are not compared for a suggestion, which takes time with the square of their length.
const LONGEST_SUGGESTED: usize = 100;

/// Whether each zone, and after them each link, is closed for one query.
#[derive(Clone, Debug, Default)]
pub struct Closures {
    pub zones: Vec<bool>,
    pub links: Vec<bool>,
}

impl Closures {
    /// What is closed until a query says otherwise.
    pub fn at_first(Zoning { zones, links, .. }: &Zoning) -> Self {
        let zones = zones.iter().map(|zone| zone.closed).collect();
        Self { zones, links: links.iter().map(|link| link.closed).collect() }
    }

    /// The rings of the closed zones, as walls have them: with free space on their left.
    pub fn walls(&self, zoning: &Zoning) -> Vec<Ring> {
        let closed = zoning.zones.iter().zip(&self.zones).filter(|(_, is_closed)| **is_closed);
        let rings = closed.flat_map(|(zone, _)| &zone.rings);
        rings.map(|ring| ring.iter().rev().copied().collect()).collect()
    }
}

/// An index of a world's names. The default has none.
#[derive(Debug, Default)]
pub struct Names {
    /// Each name with its hash and what bears it: a zone's index, or a link's after those. It is
    /// sorted by the hash.
    entries: Vec<(u64, String, usize)>,
    at_first: Closures,
}

impl Names {
    pub fn new(zoning @ Zoning { zones, links, .. }: &Zoning) -> Self {
        let names = zones.iter().map(|zone| &zone.name).chain(links.iter().map(|link| &link.name));
        let mut entries = Vec::new();
        for (bearer, name) in names.enumerate() {
            entries.extend(name.as_ref().map(|name| (hash(name), name.clone(), bearer)));
        }
        entries.sort_by_cached_key(|&(hash, ..)| hash);
        Self { entries, at_first: Closures::at_first(zoning) }
    }

    /// What is closed under these options. Of two choices for one name, the later holds.
    pub fn closures(&self, options: &Options) -> Result<Closures, QueryError> {
        let mut closures = self.at_first.clone();
        for (name, is_closed) in &options.closures {
            let mut bearers = self.bearers(name).peekable();
            if bearers.peek().is_none() {
                let nearest = self.nearest(name);
                return Err(QueryError::UnknownName { name: name.clone(), nearest });
            }
            for bearer in bearers {
                match bearer.checked_sub(closures.zones.len()) {
                    Some(link) => closures.links[link] = *is_closed,
                    None => closures.zones[bearer] = *is_closed,
                }
            }
        }
        Ok(closures)
    }

    fn bearers(&self, name: &str) -> impl Iterator<Item = usize> {
        let key = hash(name);
        let from = &self.entries[self.entries.partition_point(|&(hash, ..)| hash < key)..];
        let alike = from.iter().take_while(move |&&(hash, ..)| hash == key);
        alike.filter(move |(_, other, _)| other == name).map(|&(.., bearer)| bearer)
    }

    /// The name with the fewest edits from this one, and the first in the world of those.
    fn nearest(&self, name: &str) -> Option<String> {
        let distance = |(_, other, bearer): &&(u64, String, usize)| {
            (edit_distance(name.as_bytes(), other.as_bytes()), *bearer)
        };
        self.entries.iter().min_by_key(distance).map(|(_, nearest, _)| nearest.clone())
    }
}

/// FNV-1a. Sorting by a number reuses the one sort that the WebAssembly module has.
fn hash(name: &str) -> u64 {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// Levenshtein's distance, where ASCII letters match in either case.
fn edit_distance(one: &[u8], other: &[u8]) -> usize {
    let [one, other] = [one, other].map(|name| &name[..name.len().min(LONGEST_SUGGESTED)]);
    let mut row = Vec::from_iter(0..=other.len());
    for (done, letter) in one.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (column, against) in other.iter().enumerate() {
            let replaced = diagonal + usize::from(!letter.eq_ignore_ascii_case(against));
            diagonal = row[column + 1];
            row[column + 1] = replaced.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[other.len()]
}
