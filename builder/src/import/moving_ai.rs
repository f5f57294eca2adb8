//! The grid maps of the Moving AI benchmarks.

use super::{ImportError, text};
use crate::World;
use crate::world::{Placement, Raster};

impl World {
    /// Reads a Moving AI `.map`. Cell `(x, y)` spans to `(x + 1, y + 1)`; row 0 is drawn on top.
    pub fn from_moving_ai(bytes: &[u8]) -> Result<Self, ImportError> {
        let text = text::decode(bytes);
        let line_break = if text.contains('\n') { '\n' } else { '\r' };
        let mut lines =
            (1..).zip(text.split(line_break).map(str::trim)).filter(|(_, l)| !l.is_empty());
        let [width, height] = read_header(&mut lines)?;

        let mut free = Vec::new();
        for row in 0..height {
            let (number, line) = lines.next().ok_or_else(|| {
                ImportError::new(format!(
                    "the header says {height} rows, but the file ends after {row}"
                ))
            })?;
            read_row(line, width, &mut free).map_err(|cause| at_line(number, cause))?;
        }
        if let Some((number, _)) = lines.next() {
            return Err(at_line(
                number,
                format!("the header says {height} rows, but there are more"),
            ));
        }
        let placement = Placement { origin: [0.0; 2], yaw: 0.0, resolution: 1.0, y_down: true };
        Ok(Raster { width, height, free }.into_world(placement))
    }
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
            let side =
                value.trim().parse().ok().filter(|side| (1..=Raster::MAX_SIDE).contains(side));
            let cause = format!("{key} must be from 1 to {}, not {value:?}", Raster::MAX_SIDE);
            side.ok_or(at_line(number, cause))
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
                let found: String = key.chars().take(20).collect();
                let cause = format!("expected `type`, `height`, `width` or `map`, found {found:?}");
                return Err(at_line(number, cause));
            }
        }
    }
    Err(ImportError::new("not a Moving AI map: it has no `map` line"))
}

fn read_row(line: &str, width: usize, free: &mut Vec<bool>) -> Result<(), String> {
    for (column, terrain) in (1..).zip(line.chars()) {
        free.push(match terrain {
            '.' | 'G' | 'S' => true,
            '@' | 'O' | 'T' | 'W' => false,
            _ => return Err(format!("column {column}: {terrain:?} is not one of . G S @ O T W")),
        });
    }
    match line.len() {
        found if found == width => Ok(()),
        found => Err(format!("the header says {width} columns, but this row has {found}")),
    }
}
