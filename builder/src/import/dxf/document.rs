//! A drawing's sections, and its entities with every block put in place.

use std::collections::{HashMap, HashSet};

use kurbo::Affine;

use super::entities::{Figure, figure, plane};
use super::records::{Fields, Record, cut_short};
use crate::error::ImportError;
use crate::import::curves::check_range;
use crate::import::skipped::Skipped;
use crate::import::text::excerpt;
use crate::limits::{self, Allowance};

pub struct Document<'a> {
    header: Fields<'a>,
    /// Names are in lower case, since DXF ignores case.
    hidden_layers: HashSet<String>,
    blocks: HashMap<String, (Fields<'a>, &'a [Record<'a>])>,
    entities: &'a [Record<'a>],
}

impl<'a> Document<'a> {
    pub fn new(records: &'a [Record<'a>]) -> Result<Self, ImportError> {
        let sections = || records.chunk_by(|_, next| next.kind != "SECTION");
        let section = |name| sections().find(|section| section[0].fields.text(2) == Some(name));
        let entities = section("ENTITIES").ok_or_else(|| {
            ImportError::new("it has no ENTITIES section, so it is no whole DXF file")
        })?;
        let end = entities.iter().position(|r| r.kind == "ENDSEC").ok_or_else(cut_short)?;
        let name = |record: &Record| record.fields.text(2).unwrap_or_default().to_lowercase();
        let is_frozen_or_off = |fields: Fields| fields.has_flag(70, 1) || fields.number(62) < 0.0;
        let layers = section("TABLES").unwrap_or_default().iter().filter(|r| r.kind == "LAYER");
        let blocks = section("BLOCKS").unwrap_or_default().split(|r| r.kind == "ENDBLK");
        let blocks = blocks.filter_map(|run| {
            let start = run.iter().position(|record| record.kind == "BLOCK")?;
            Some((name(&run[start]), (run[start].fields, &run[start + 1..])))
        });
        Ok(Self {
            header: section("HEADER").map_or(Fields(&[]), |section| section[0].fields),
            hidden_layers: layers.filter(|r| is_frozen_or_off(r.fields)).map(name).collect(),
            blocks: blocks.collect(),
            entities: entities.get(1..end).unwrap_or_default(),
        })
    }

    /// The name of the header's unit and its length in metres, if it has one.
    pub fn unit(&self) -> Option<(&'static str, f64)> {
        let variable = self.header.groups(9).find(|group| group.text(9) == Some("$INSUNITS"))?;
        Some(match variable.number(70) as i64 {
            1 => ("inches", 0.0254),
            2 => ("feet", 0.3048),
            3 => ("miles", 1609.344),
            4 => ("millimetres", 1e-3),
            5 => ("centimetres", 1e-2),
            6 => ("metres", 1.0),
            7 => ("kilometres", 1e3),
            9 => ("mils", 2.54e-5),
            10 => ("yards", 0.9144),
            13 => ("micrometres", 1e-6),
            14 => ("decimetres", 0.1),
            15 => ("decametres", 10.0),
            16 => ("hectometres", 100.0),
            21 => ("US survey feet", 1200.0 / 3937.0),
            _ => return None,
        })
    }

    fn hides(&self, layer: &str) -> bool {
        self.hidden_layers.contains(&layer.to_lowercase())
    }
}

/// A figure where the model shows it.
pub struct Placed<'a> {
    pub figure: Figure,
    pub layer: &'a str,
    /// Whether its layer, or that of a block around it, is frozen or off.
    pub is_hidden: bool,
}

/// Where a block's entities go.
#[derive(Clone, Copy)]
struct Insertion<'a> {
    transform: Affine,
    /// Entities on the layer `0` take this one.
    layer: &'a str,
    is_hidden: bool,
    depth: usize,
}

pub struct Expander<'a, 'b> {
    document: &'b Document<'a>,
    allowance: &'b Allowance,
    vertices: usize,
    placed: Vec<Placed<'a>>,
    skipped: Skipped,
}

impl<'a, 'b> Expander<'a, 'b> {
    pub fn run(
        document: &'b Document<'a>,
        allowance: &'b Allowance,
        scale: f64,
    ) -> Result<(Vec<Placed<'a>>, Skipped), ImportError> {
        let (placed, skipped) = Default::default();
        let mut expander = Self { document, allowance, vertices: 0, placed, skipped };
        let transform = Affine::scale(scale);
        expander.add(
            document.entities,
            Insertion { transform, layer: "0", is_hidden: false, depth: 0 },
        )?;
        Ok((expander.placed, expander.skipped))
    }

    fn add(&mut self, records: &'a [Record<'a>], outer: Insertion<'a>) -> Result<(), ImportError> {
        self.allowance.spend(Allowance::ELEMENT)?;
        for run in records.chunk_by(|_, next| next.kind == "VERTEX") {
            let record @ Record { kind, line, fields } = run[0];
            self.allowance
                .spend(run.iter().map(|r| Allowance::ELEMENT + 10 * r.fields.0.len()).sum())?;
            let layer = fields.text(8).filter(|&layer| layer != "0").unwrap_or(outer.layer);
            let is_hidden = outer.is_hidden || self.document.hides(layer);
            let at_line = |error: ImportError| error.at(format!("line {line}"));
            match kind {
                "SEQEND" => {}
                _ if fields.has_flag(67, 1) => self.skipped.add("entities in paper space"),
                _ if fields.has_flag(60, 1) => self.skipped.add("invisible entities"),
                "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => self.skipped.add("texts"),
                "INSERT" => self.insert(fields, Insertion { layer, is_hidden, ..outer })?,
                _ => match figure(record, &run[1..]).map_err(at_line)? {
                    Some(Figure { path, width }) => {
                        self.vertices += path.elements().len();
                        limits::check_vertices(self.vertices)?;
                        let width = width * outer.transform.determinant().abs().sqrt();
                        let figure = Figure { path: outer.transform * path, width };
                        check_range(&figure.path).map_err(at_line)?;
                        self.placed.push(Placed { figure, layer, is_hidden });
                    }
                    None if kind == "POLYLINE" => self.skipped.add("meshes"),
                    None => self.skipped.add(&format!("entities of the kind {}", excerpt(kind))),
                },
            }
        }
        Ok(())
    }

    /// One insertion may be a whole array of copies, as of racks in a warehouse.
    fn insert(&mut self, fields: Fields, outer: Insertion<'a>) -> Result<(), ImportError> {
        const IS_EXTERNAL: i64 = 4;
        let name = fields.text(2).unwrap_or_default();
        let found = self.document.blocks.get(&name.to_lowercase());
        let Some(&(block, records)) = found.filter(|(b, _)| !b.has_flag(70, IS_EXTERNAL)) else {
            self.skipped.add(&format!("the block {}, which is not in this file", excerpt(name)));
            return Ok(());
        };
        let depth = outer.depth + 1;
        limits::check_nesting([depth as isize].into_iter())
            .map_err(|error| error.at(format!("the block {}", excerpt(name))))?;
        let sized = Affine::translate(-block.point(10).to_vec2())
            .then_scale_non_uniform(fields.number_or(41, 1.0), fields.number_or(42, 1.0));
        let placed = outer.transform
            * plane(fields, fields.number(30))
            * Affine::rotate(fields.number(50).to_radians())
                .then_translate(fields.point(10).to_vec2());
        let [columns, rows] = [70, 71].map(|code| (fields.number(code) as u32).max(1));
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)))
        {
            let step = (f64::from(column) * fields.number(44), f64::from(row) * fields.number(45));
            let transform = placed * Affine::translate(step) * sized;
            self.add(records, Insertion { transform, depth, ..outer })?;
        }
        Ok(())
    }
}
