//! What a file says about a feature: GeoJSON's properties, OpenStreetMap's tags, a table's row.

use crate::limits::MAX_FLOORS;

/// Properties that tell the floors of a building apart.
pub const FLOOR_KEYS: [&str; 2] = ["level", "floor"];

/// Keys with their values as text. Of two with one key, the first counts.
#[derive(Clone, Debug, Default)]
pub struct Properties(Vec<(String, String)>);

impl Properties {
    /// An empty value is the same as none.
    pub fn insert(&mut self, key: &str, value: &str) {
        if !value.is_empty() {
            self.0.push((key.to_owned(), value.to_owned()));
        }
        // GDAL keeps the OpenStreetMap tags that have no column as `"key"=>"value","key"=>"value"`.
        if key == "other_tags" {
            let tags = value.trim_matches('"').split("\",\"");
            let tags = tags.filter_map(|tag| tag.split_once("\"=>\""));
            self.0.extend(tags.map(|(key, value)| (key.to_owned(), value.to_owned())));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.iter().find(|&(other, _)| other == key).map(|(_, value)| value)
    }

    /// The value of a key that has a meaning here. Tables often have their keys in capitals.
    pub fn known(&self, key: &str) -> Option<&str> {
        self.iter().find(|(other, _)| other.eq_ignore_ascii_case(key)).map(|(_, value)| value)
    }

    pub fn is_one_of(&self, key: &str, values: &[&str]) -> bool {
        self.known(key).is_some_and(|value| values.iter().any(|v| v.eq_ignore_ascii_case(value)))
    }

    /// Whether the key is set, and not to say no.
    pub fn affirms(&self, key: &str) -> bool {
        self.known(key).is_some() && !self.is_one_of(key, &["no", "false", "0"])
    }

    /// Whether the key is set, and to the `wanted` value if there is one.
    pub fn matches(&self, key: &str, wanted: Option<&str>) -> bool {
        let (Some(value), Some(wanted)) = (self.get(key), wanted) else {
            return self.get(key).is_some();
        };
        let number = |text: &str| text.parse::<f64>().ok();
        wanted == value
            || number(wanted).is_some_and(|n| Some(n) == number(value))
            || (is_floor_key(key) && levels_in(value).any(|level| level == level_name(wanted)))
    }

    /// The names of the floors that it is on.
    pub fn levels(&self) -> Vec<String> {
        let own = FLOOR_KEYS.iter().find_map(|key| self.known(key));
        let lists = own.into_iter().chain(self.known("repeat_on"));
        lists.flat_map(levels_in).take(MAX_FLOORS + 1).collect()
    }
}

pub fn is_floor_key(key: &str) -> bool {
    FLOOR_KEYS.iter().any(|floor_key| floor_key.eq_ignore_ascii_case(key))
}

/// The levels in `2`, `0;1`, `-1-3` or `[0,1]`.
fn levels_in(text: &str) -> impl Iterator<Item = String> {
    let list = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let parts = list.map_or(text.split(';'), |list| list.split(','));
    parts.map(|part| part.trim().trim_matches('"')).filter(|part| !part.is_empty()).flat_map(
        |part| match range(part) {
            Some([low, high]) => (low..=high).map(|level| level.to_string()).collect(),
            None => vec![level_name(part)],
        },
    )
}

fn range(text: &str) -> Option<[i8; 2]> {
    let (dash, _) = text.match_indices('-').find(|&(index, _)| index > 0)?;
    let [a, b]: [i8; 2] =
        [text[..dash].trim().parse().ok()?, text[dash + 1..].trim().parse().ok()?];
    Some([a.min(b), a.max(b)])
}

/// One spelling for `1`, `01` and `1.0`, and for `0` and `-0`.
fn level_name(text: &str) -> String {
    let number = text.parse::<f64>().ok().filter(|number| number.abs() < 1e6);
    number.map_or_else(|| text.to_owned(), |number| (number + 0.0).to_string())
}
