//! Takes JSON apart one level at a time, for files too large to hold as a tree of values.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::text::excerpt;
use crate::error::ImportError;

/// An object whose members are still text, or null.
pub struct Members<'a>(Option<BTreeMap<String, &'a RawValue>>);

impl<'a> Members<'a> {
    pub fn of(object: &'a RawValue) -> Result<Self, ImportError> {
        serde_json::from_str(object.get()).map(Self).map_err(|_| expected("an object", object))
    }

    pub fn is_null(&self) -> bool {
        self.0.is_none()
    }

    /// A member that is missing is null.
    pub fn raw(&self, key: &str) -> &'a RawValue {
        self.0.as_ref().and_then(|members| members.get(key).copied()).unwrap_or(RawValue::NULL)
    }

    pub fn text(&self, key: &str) -> Option<String> {
        serde_json::from_str(self.raw(key).get()).ok()
    }

    pub fn value(&self, key: &str) -> Result<Value, ImportError> {
        serde_json::from_str(self.raw(key).get()).map_err(|error| ImportError::new(error).at(key))
    }
}

pub fn expected(what: &str, found: &RawValue) -> ImportError {
    ImportError::new(format!("expected {what}, found {}", excerpt(found.get())))
}

/// Visits the items of a list, each with its index, until one fails.
pub fn each<'a>(
    list: &'a RawValue,
    mut visit: impl FnMut(usize, &'a RawValue) -> Result<(), ImportError>,
) -> Result<(), ImportError> {
    let mut failure = None;
    let items =
        Items(|index, item| visit(index, item).map_err(|error| failure = Some(error)).is_ok());
    let outcome = serde_json::Deserializer::from_str(list.get()).deserialize_seq(items);
    outcome.map_err(|_| failure.unwrap_or_else(|| expected("a list", list)))
}

/// Its function says whether to go on.
struct Items<F>(F);

impl<'de, F: FnMut(usize, &'de RawValue) -> bool> Visitor<'de> for Items<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let mut index = 0;
        while let Some(item) = items.next_element()? {
            if !self.0(index, item) {
                return Err(de::Error::custom("an item was refused"));
            }
            index += 1;
        }
        Ok(())
    }
}
