//! JSON parsing for all readers, with errors that name the place.

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::text;
use crate::error::ImportError;

/// Whose format a JSON object has.
#[derive(PartialEq)]
pub(super) enum Dialect {
    Own,
    GeoJson,
    Tiled,
}

/// Told by the outermost keys.
pub(super) fn dialect(bytes: &[u8]) -> Dialect {
    #[derive(Deserialize)]
    struct Keys {
        r#type: Option<IgnoredAny>,
        bounds: Option<IgnoredAny>,
        tilesets: Option<IgnoredAny>,
    }
    // In a sequence of texts, the first one tells.
    let text = text::decode(bytes);
    let keys = Keys::deserialize(&mut serde_json::Deserializer::from_str(
        text.trim_start_matches('\u{1e}'),
    ));
    match keys {
        Ok(Keys { tilesets: Some(_), bounds: None, .. }) => Dialect::Tiled,
        Ok(Keys { r#type: Some(_), bounds: None, .. }) => Dialect::GeoJson,
        _ => Dialect::Own,
    }
}

/// Whether JSON starts as a list of lists.
pub(super) fn starts_as_grid(bytes: &[u8]) -> bool {
    let text = text::decode(&bytes[..bytes.len().min(256)]);
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['))
}

/// Parses JSON. An error names the field, the line and the column.
pub(super) fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, ImportError> {
    let text = text::decode(bytes);
    let mut json = serde_json::Deserializer::from_str(&text);
    let value = serde_path_to_error::deserialize(&mut json).map_err(|error| {
        let path = error.path().to_string();
        let cause = ImportError::new(with_suggestion(error.inner().to_string()));
        if (2..100).contains(&path.len()) { cause.at(path) } else { cause }
    })?;
    json.end().map_err(ImportError::new)?;
    Ok(value)
}

/// Serde quotes an unknown name and then the known ones, between backticks.
fn with_suggestion(message: String) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let unknown = quoted.next().filter(|_| message.starts_with("unknown "));
    let hint = unknown.and_then(|unknown| text::suggestion(unknown, quoted));
    message + &hint.unwrap_or_default()
}
