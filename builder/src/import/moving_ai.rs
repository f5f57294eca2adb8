//! The grid maps of the Moving AI benchmarks.

use super::options::ReadOptions;
use super::text::excerpt;
use crate::error::ImportError;
use crate::limits;
use crate::world::{Placement, Raster, World};

/// Cell `(x, y)` spans to `(x + 1, y + 1)`, and row 0 is drawn on top.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let [width, height] = read_header(&mut lines)?;
    limits::check_pixels(width, height)?;
    let mut cells = Vec::new();
    for row in 0..height {
        let (number, line) = lines.next().ok_or_else(|| {
            ImportError::new(format!(
                "the header says {height} rows, but the file ends after {row}"
            ))
        })?;
        read_row(line, width, &mut cells).map_err(|cause| at_line(number, cause))?;
    }
    if let Some((number, _)) = lines.next() {
        return Err(at_line(number, format!("the header says {height} rows, but there are more")));
    }
    let (raster, placement) = (Raster { width, height, cells }, Placement::upright(1.0));
    let has_water = options.zones.iter().any(|(name, _)| name == "water");
    let mut world = raster
        .world(placement, |terrain| b".GS".contains(&terrain) || (has_water && terrain == b'W'))?;
    for zone in &options.zones {
        let letter = match zone.0.as_str() {
            "swamp" => b'S',
            "water" => b'W',
            other => {
                let cause = format!("--zone takes `swamp` or `water` here, not {}", excerpt(other));
                return Err(ImportError::new(cause));
            }
        };
        world.add_chosen_zone(zone, &raster.world(placement, |terrain| terrain == letter)?.free)?;
    }
    Ok(world)
}

fn at_line(number: usize, cause: String) -> ImportError {
    ImportError::new(format!("line {number}: {cause}"))
}

fn read_header<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<[usize; 2], ImportError> {
    let (mut width, mut height) = (None, None);
    for (number, line) in lines {
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let side = || {
            let not_a_count = |_| {
                at_line(number, format!("{key} must be a whole number, not {}", excerpt(value)))
            };
            value.trim().parse().map_err(not_a_count)
        };
        match (key.to_lowercase().as_str(), width, height) {
            ("type", ..) => {}
            ("width", ..) => width = Some(side()?),
            ("height", ..) => height = Some(side()?),
            ("map", Some(width), Some(height)) => return Ok([width, height]),
            ("map", ..) => {
                return Err(at_line(number, "`width` and `height` must come first".into()));
            }
            _ => {
                let cause =
                    format!("expected `type`, `height`, `width` or `map`, found {}", excerpt(key));
                return Err(at_line(number, cause));
            }
        }
    }
    Err(ImportError::new("not a Moving AI map: it has no `map` line"))
}

fn read_row(line: &str, width: usize, cells: &mut Vec<u8>) -> Result<(), String> {
    if let Some((column, terrain)) = (1..).zip(line.chars()).find(|&(_, c)| !".GS@OTW".contains(c))
    {
        return Err(format!("column {column}: {terrain:?} is not one of . G S @ O T W"));
    }
    cells.extend(line.bytes());
    match line.len() {
        found if found == width => Ok(()),
        found => Err(format!("the header says {width} columns, but this row has {found}")),
    }
}
