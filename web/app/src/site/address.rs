//! The URL's fragment: `key=value` pairs joined by `&`. `docs/page.md` lists the keys.

use std::fmt;

use js_sys::{decode_uri_component, encode_uri_component};

/// The keys that say what to show. All others belong to the exhibit.
const SOURCES: [&str; 3] = ["world", "blob", "file"];
/// These are safe in a fragment, and far easier to read unescaped.
const PLAIN: [(&str, &str); 4] = [("%2C", ","), ("%3A", ":"), ("%3B", ";"), ("%2F", "/")];

#[derive(Clone, Default, PartialEq)]
pub struct Address(Vec<(String, String)>);

#[derive(Clone, PartialEq)]
pub enum Source {
    /// The id of an entry in the catalog.
    World(String),
    /// The URL of a blob.
    Blob(String),
    /// The name of a file on the user's own device.
    File(String),
}

impl Address {
    pub fn of(source: Source) -> Self {
        let (key, value) = match source {
            Source::World(id) => ("world", id),
            Source::Blob(url) => ("blob", url),
            Source::File(name) => ("file", name),
        };
        Self(vec![(key.into(), value)])
    }

    /// Parses a fragment. Each invalid pair is reported and left out.
    pub fn parse(fragment: &str, report: impl Fn(&str, &str)) -> Self {
        let mut address = Self::default();
        for pair in fragment.trim_start_matches('#').split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            match decode_uri_component(value) {
                Err(_) => report(key, "it has a broken % escape"),
                _ if address.get(key).is_some() => report(key, "it comes twice"),
                _ if SOURCES.contains(&key) && address.source().is_some() => {
                    report(key, "the link already names what to open");
                }
                Ok(value) => address.0.push((key.into(), value.into())),
            }
        }
        address
    }

    pub fn source(&self) -> Option<Source> {
        let get = |key| self.get(key).map(String::from);
        let world = get("world").map(Source::World);
        world.or(get("blob").map(Source::Blob)).or(get("file").map(Source::File))
    }

    /// Falls back to `source` if the address names nothing to open.
    pub fn or_source(self, source: Source) -> Self {
        if self.source().is_some() { self } else { Self([Self::of(source).0, self.0].concat()) }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    pub fn add(&mut self, key: &str, value: Option<String>) {
        if let Some(value) = value {
            self.0.push((key.into(), value));
        }
    }

    pub fn exhibit_keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str()).filter(|key| !SOURCES.contains(key))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (key, value)) in self.0.iter().enumerate() {
            let escaped = String::from(encode_uri_component(value));
            let value = PLAIN.iter().fold(escaped, |text, (code, plain)| text.replace(code, plain));
            write!(f, "{}{key}={value}", if index == 0 { '#' } else { '&' })?;
        }
        Ok(())
    }
}
