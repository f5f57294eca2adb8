//! DXF drawings, as CAD programs export floor plans. Lines are walls, and closed shapes are solid.

mod document;
mod entities;
mod layers;
mod plan;
mod records;
mod spline;

use super::options::ReadOptions;
use crate::error::ImportError;
use crate::limits::Allowance;
use crate::world::World;
use document::{Document, Expander};

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    let text = records::source(bytes)?;
    let (pairs, first_line) = records::pairs(&text)?;
    let records = records::records(&pairs, first_line);
    let (document, allowance) = (Document::new(&records)?, Allowance::for_file(bytes.len()));
    let scale = options.scale.or(document.unit().map(|(_, metres)| metres)).unwrap_or(1.0);
    let (placed, mut skipped) = Expander::run(&document, &allowance, scale)?;
    let choice = layers::choose(placed, options, &mut skipped)?;
    let mut world = plan::draw(&choice, options, &allowance, skipped)?;

    // Headers are often wrong, and the size shows it.
    let [width, height] = world.frame.size.map(|side| f64::from(side) / world.frame.scale);
    match document.unit() {
        _ if options.scale.is_some() => {}
        Some((_, 1.0)) => {}
        Some((unit, _)) => world.warnings.push(format!(
            "its header says {unit}, which were turned into metres: {width:.2} by {height:.2}; \
             --scale sets another length for its unit"
        )),
        None => world.warnings.push("its header gives no known unit; --scale sets one".into()),
    }
    world.warnings.extend(choice.warning);
    world.layers = choice.layers;
    Ok(world)
}
