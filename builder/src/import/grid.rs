//! Plain grids of 0 and 1, as grid pathfinders take them: rows in JSON, or a table.

use super::options::ReadOptions;
use super::text::excerpt;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Placement, Raster, World};

/// A 1 is blocked. Cell `(x, y)` spans to `(x + 1, y + 1)`, and row 0 is drawn on top.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    let text = text.trim();
    let mut rows = if text.starts_with('[') { json_rows(text)? } else { table_rows(text) };
    let heading = rows.first().and_then(|(_, row)| Heading::of(row));
    let labels = usize::from(heading == Some(Heading::AboveIndex));
    rows.drain(..usize::from(heading.is_some()));

    let width = rows.first().map_or(0, |(_, row)| fields(row).skip(labels).count());
    limits::check_pixels(width, rows.len())?;
    let mut cells = Vec::new();
    for (index, (number, row)) in rows.iter().enumerate() {
        let fault = |cause| ImportError::new(format!("row {number}: {cause}"));
        for (column, field) in (1..).zip(fields(row)).skip(labels) {
            let wrong = || fault(format!("column {column}: {} is not 0 or 1", excerpt(field)));
            cells.push(is_one(field).ok_or_else(wrong)?);
        }
        let found = cells.len() - index * width;
        if found != width {
            return Err(fault(format!("it has {found} cells, but the first row has {width}")));
        }
    }
    let raster = Raster { width, height: rows.len(), cells };
    let placement = Placement::upright(options.scale.unwrap_or(1.0));
    let mut world = raster.world(placement, |is_one| is_one == options.walkable)?;
    world.warnings.extend(heading.map(|heading| match heading {
        Heading::Alone => "skipped the first row, which numbers the columns".to_owned(),
        Heading::AboveIndex => "skipped the first row and column, which are labels".to_owned(),
    }));
    Ok(world)
}

/// What lies between the brackets of each row, with its number.
fn json_rows(text: &str) -> Result<Vec<(usize, &str)>, ImportError> {
    let malformed = || ImportError::new("a grid is a list of rows, such as [[0, 1], [0, 0]]");
    let mut rest = text[1..].strip_suffix(']').ok_or_else(malformed)?.trim_start();
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let parts = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let (row, after) =
            parts.ok_or_else(|| malformed().at(format!("row {}", rows.len() + 1)))?;
        rows.push((rows.len() + 1, row));
        rest = after.trim_start().trim_start_matches(',').trim_start();
    }
    Ok(rows)
}

fn table_rows(text: &str) -> Vec<(usize, &str)> {
    let is_row = |line: &str| !line.starts_with(['#']) && !line.starts_with("sep=");
    let rows = (1..).zip(text.lines()).filter(|(_, line)| is_row(line));
    rows.filter(|(_, line)| fields(line).any(|field| !field.is_empty())).collect()
}

/// A row's cells. An empty one is kept, since dropping it would shift those after it.
fn fields(row: &str) -> impl Iterator<Item = &str> {
    let delimiter = [';', ',', '\t'].into_iter().find(|&c| row.contains(c)).unwrap_or(' ');
    let fields = row.trim_end().split_terminator(delimiter);
    let fields = fields.filter(move |field| delimiter != ' ' || !field.is_empty());
    fields.map(|field| field.trim().trim_matches('"'))
}

fn is_one(field: &str) -> Option<bool> {
    match field {
        "0" | "false" | "False" | "FALSE" => Some(false),
        "1" | "true" | "True" | "TRUE" => Some(true),
        _ => match field.replace(',', ".").parse::<f64>() {
            Ok(0.0) => Some(false),
            Ok(1.0) => Some(true),
            _ => None,
        },
    }
}

/// The row of column numbers that pandas writes.
#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Alone,
    AboveIndex,
}

impl Heading {
    fn of(row: &str) -> Option<Self> {
        let has_index = fields(row).next() == Some("");
        let mut numbers = fields(row).skip(usize::from(has_index)).enumerate();
        let counts_up = numbers.all(|(index, field)| field.parse() == Ok(index));
        // `0,1` is as likely to be cells.
        let heading = if has_index { Self::AboveIndex } else { Self::Alone };
        (counts_up && (has_index || fields(row).count() > 2)).then_some(heading)
    }
}
