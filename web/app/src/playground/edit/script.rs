//! Edits as a URL holds them, such as `block:1,1,3,1,2,4;move:2,2,0.5,0;delete:7,5`.
//!
//! An edit names an obstacle by a point inside it, so that a link outlives any numbering. All is in
//! the world's own coordinates.

use plrc_engine::plane::{Point, Ring};

use super::stroke::Stroke;
use crate::format;

#[derive(Clone, PartialEq)]
pub enum Edit {
    Block(Ring),
    Carve(Ring),
    Move { at: Point, by: Point },
    Delete { at: Point },
    Paint(Stroke),
}

pub fn write(edits: &[Edit]) -> String {
    let write = |edit: &Edit| {
        let (verb, points) = match edit {
            Edit::Block(ring) => ("block", ring.clone()),
            Edit::Carve(ring) => ("carve", ring.clone()),
            Edit::Move { at, by } => ("move", vec![*at, *by]),
            Edit::Delete { at } => ("delete", vec![*at]),
            Edit::Paint(Stroke { cost, width, line }) => {
                ("paint", [&[[*cost, *width]], &line[..]].concat())
            }
        };
        format!("{verb}:{}", format::numbers(points.as_flattened()))
    };
    edits.iter().map(write).collect::<Vec<_>>().join(";")
}

pub fn parse(text: &str) -> Result<Vec<Edit>, String> {
    let edits = text.split(';').filter(|edit| !edit.is_empty()).zip(1..);
    edits
        .map(|(edit, number)| parse_one(edit).map_err(|cause| format!("in edit {number}, {cause}")))
        .collect()
}

fn parse_one(text: &str) -> Result<Edit, String> {
    let (verb, numbers) = text.split_once(':').ok_or("a colon is missing")?;
    let numbers = format::parse_numbers(numbers)?;
    match (verb, numbers.as_chunks()) {
        ("block", (ring @ [_, _, _, ..], [])) => Ok(Edit::Block(ring.into())),
        ("carve", (ring @ [_, _, _, ..], [])) => Ok(Edit::Carve(ring.into())),
        ("move", (&[at, by], [])) => Ok(Edit::Move { at, by }),
        ("delete", (&[at], [])) => Ok(Edit::Delete { at }),
        ("paint", (&[[cost, width], ref line @ ..], [])) if width > 0.0 && !line.is_empty() => {
            Ok(Edit::Paint(Stroke { cost, width, line: line.into() }))
        }
        ("paint", _) => {
            Err("paint needs a cost, a width above 0, and an x and a y for each point".into())
        }
        ("block" | "carve", _) => {
            Err(format!("{verb} needs an x and a y for three corners or more"))
        }
        ("move", _) => Err("move needs x, y, dx and dy".into()),
        ("delete", _) => Err("delete needs x and y".into()),
        _ => Err(format!("“{verb}” is none of block, carve, move, delete, paint")),
    }
}
