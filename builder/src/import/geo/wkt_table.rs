//! Tables that have a column of well-known text, as GDAL, QGIS, GeoPandas and databases export them.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::properties::Properties;
use crate::error::ImportError;
use crate::import::text::decode;

/// The rows in which the first geometry is looked for.
const MAX_SEARCH: usize = 100;

const TYPES: [&str; 4] = ["POLYGON", "GEOMETRYCOLLECTION", "LINESTRING", "POINT"];

pub struct Table<'a> {
    text: &'a str,
    delimiter: u8,
    column: usize,
    header: StringRecord,
    /// The rows up to and with the header.
    headings: usize,
}

impl<'a> Table<'a> {
    /// None for text that is only geometries.
    pub fn find(text: &'a str) -> Option<Self> {
        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if type_of(start).is_some() {
            return None;
        }
        b",\t|;".iter().find_map(|&delimiter| Self::parted_by(text, delimiter))
    }

    fn parted_by(text: &'a str, delimiter: u8) -> Option<Self> {
        let mut before = Vec::<StringRecord>::new();
        for row in reader(text, delimiter).records().take(MAX_SEARCH).map_while(Result::ok) {
            let is_whole = |field: &str| field.matches('(').count() == field.matches(')').count();
            let fields = row.iter().enumerate().filter(|(_, f)| is_whole(f) && f.ends_with(')'));
            // Of a polygon and its centre, the polygon is meant.
            let first = fields.filter_map(|(column, field)| Some((type_of(field)?, column))).min();
            if let Some((_, column)) = first {
                let is_header = |other: &StringRecord| {
                    other.len() == row.len()
                        && !other[column].is_empty()
                        && !other[column].contains('(')
                };
                let index = before.iter().position(is_header);
                let headings = index.map_or(0, |index| index + 1);
                let header = index.map(|index| before.swap_remove(index)).unwrap_or_default();
                return Some(Self { text, delimiter, column, header, headings });
            }
            // A geometry that is cut short shows that this is the wrong delimiter.
            if row.iter().any(|field| type_of(field).is_some() && field.contains('(')) {
                return None;
            }
            before.push(row);
        }
        None
    }

    /// Visits each row's line, its other fields, and its geometry.
    pub fn each_row(
        &self,
        mut visit: impl FnMut(usize, &Properties, &str) -> Result<(), ImportError>,
    ) -> Result<(), ImportError> {
        for row in reader(self.text, self.delimiter).records().skip(self.headings) {
            let (row, mut properties) = (row.map_err(ImportError::new)?, Properties::default());
            for (column, (key, value)) in self.header.iter().zip(&row).enumerate() {
                if column != self.column {
                    properties.insert(key, value);
                }
            }
            if row.iter().any(|field| !field.is_empty()) {
                let line = row.position().map_or(0, |position| position.line() as usize);
                visit(line, &properties, row.get(self.column).unwrap_or_default())?;
            }
        }
        Ok(())
    }
}

/// Whether a table seems to have geometries in it.
pub fn has_geometry(bytes: &[u8]) -> bool {
    let start = decode(&bytes[..bytes.len().min(1 << 16)]).to_ascii_uppercase();
    let mut places = TYPES.iter().flat_map(|name| start.match_indices(name));
    places.any(|(index, _)| type_of(&start[index..]).is_some())
}

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    builder.from_reader(text.as_bytes())
}

/// The place in `TYPES` of the geometry that some text starts with.
fn type_of(text: &str) -> Option<usize> {
    let start = text.chars().take(80).collect::<String>().to_ascii_uppercase();
    let bare = start.strip_prefix("SRID=").and_then(|rest| Some(rest.split_once(';')?.1));
    let bare = bare.unwrap_or(&start).trim_start().trim_start_matches("MULTI");
    TYPES.iter().position(|name| {
        let rest = bare.strip_prefix(name).unwrap_or("-");
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "ZM".contains(c));
        rest.starts_with('(') || rest.starts_with("EMPTY")
    })
}
