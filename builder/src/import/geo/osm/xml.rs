//! OpenStreetMap's XML, as its site, JOSM and Overpass write it.

use std::borrow::Cow;
use std::str::FromStr;

use plrc_core::internal::lattice::Xy;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::extract::{Extract, Member, Relation, Vertex, Way, on_globe};
use crate::error::ImportError;
use crate::import::geo::properties::Properties;
use crate::import::text::excerpt;

/// The child of `<osm>` that is being read.
#[derive(Default)]
enum Open {
    Node(i64, Xy, Properties),
    Way(Way),
    /// With whether its last `<member>` is a way.
    Relation(Relation, bool),
    Remark,
    #[default]
    Other,
}

#[derive(Default)]
struct Parser {
    extract: Extract,
    open: Open,
    depth: usize,
    has_root: bool,
}

pub fn parse(text: &str) -> Result<Extract, ImportError> {
    let (mut reader, mut parser) = (Reader::from_str(text), Parser::default());
    reader.config_mut().expand_empty_elements = true;
    loop {
        let outcome = match reader.read_event() {
            Ok(Event::Eof) if parser.has_root && parser.depth == 0 => return Ok(parser.extract),
            Ok(Event::Eof) => {
                Err(ImportError::new("it ends before `</osm>`; was the download cut short?"))
            }
            Ok(Event::Start(element)) => parser.start(&element),
            Ok(Event::End(_)) => parser.end(),
            Ok(Event::Text(words)) if matches!(parser.open, Open::Remark) => {
                parser.extract.add_remark(&words);
                parser.open = Open::Other;
                Ok(())
            }
            Ok(_) => Ok(()),
            Err(error) => {
                Err(ImportError::new(String::from_iter(error.to_string().chars().take(200))))
            }
        };
        outcome.map_err(|error| {
            let before = text.bytes().take(reader.buffer_position() as usize);
            error.at(format_args!("line {}", 1 + before.filter(|&byte| byte == b'\n').count()))
        })?;
    }
}

impl Parser {
    fn start(&mut self, element: &BytesStart) -> Result<(), ImportError> {
        let (name, attributes) = (element.name().0, Attributes::of(element)?);
        self.depth += 1;
        match (self.depth, name) {
            (1, "osm") => self.has_root = true,
            (1, _) => {
                return Err(ImportError::new(format!("expected <osm>, found {}", excerpt(name))));
            }
            (2, _) => self.open = self.opened(name, &attributes)?,
            _ => self.add_part(name, &attributes)?,
        }
        Ok(())
    }

    fn opened(&mut self, name: &str, attributes: &Attributes) -> Result<Open, ImportError> {
        // An editor keeps what its user has deleted.
        if attributes.get("action") == Some("delete") || attributes.get("visible") == Some("false")
        {
            return Ok(Open::Other);
        }
        let id = || attributes.number("id");
        Ok(match name {
            "node" if attributes.get("lat").is_some() || attributes.get("lon").is_some() => {
                Open::Node(id()?, attributes.position(["lon", "lat"])?, Properties::default())
            }
            "way" => Open::Way(Way { id: id()?, ..Way::default() }),
            "relation" => Open::Relation(Relation { id: id()?, ..Relation::default() }, false),
            "remark" => Open::Remark,
            "bounds" => {
                let corners = [["minlon", "minlat"], ["maxlon", "maxlat"]];
                let [low, high] = corners.map(|keys| attributes.position(keys));
                self.extract.add_bounds([low?, high?]);
                Open::Other
            }
            _ => Open::Other,
        })
    }

    fn add_part(&mut self, name: &str, attributes: &Attributes) -> Result<(), ImportError> {
        match (name, &mut self.open) {
            (
                "tag",
                Open::Node(_, _, tags)
                | Open::Way(Way { tags, .. })
                | Open::Relation(Relation { tags, .. }, _),
            ) => tags.insert(attributes.required("k")?, attributes.required("v")?),
            ("nd", Open::Way(way)) => way.vertices.push(attributes.vertex()?),
            ("nd", Open::Relation(relation, true)) => {
                if let Some(member) = relation.members.last_mut() {
                    member.vertices.push(attributes.vertex()?);
                }
            }
            ("member", Open::Relation(relation, is_way)) => {
                *is_way = attributes.get("type") == Some("way");
                if *is_way {
                    let (way, is_inner) =
                        (attributes.number("ref")?, attributes.get("role") == Some("inner"));
                    relation.members.push(Member { way, is_inner, vertices: Vec::new() });
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), ImportError> {
        self.depth = self.depth.saturating_sub(1);
        if self.depth != 1 {
            return Ok(());
        }
        match std::mem::take(&mut self.open) {
            Open::Node(id, position, tags) => self.extract.add_node(id, position, tags),
            Open::Way(way) => self.extract.add_way(way),
            Open::Relation(relation, _) => self.extract.add_relation(relation),
            Open::Remark | Open::Other => Ok(()),
        }
    }
}

struct Attributes<'a>(Vec<(&'a str, Cow<'a, str>)>);

impl<'a> Attributes<'a> {
    fn of(element: &'a BytesStart) -> Result<Self, ImportError> {
        let mut all = Vec::new();
        // Looking for a repeated key takes time with the square of their number.
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(ImportError::new)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            all.push((attribute.key.0, value.map_err(ImportError::new)?));
        }
        Ok(Self(all))
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(other, _)| *other == key).map(|(_, value)| value.as_ref())
    }

    fn required(&self, key: &str) -> Result<&str, ImportError> {
        self.get(key).ok_or_else(|| ImportError::new(format!("it has no `{key}`")))
    }

    fn number<T: FromStr>(&self, key: &str) -> Result<T, ImportError> {
        let text = self.required(key)?;
        let wrong =
            |_| ImportError::new(format!("`{key}` must be a number, not {}", excerpt(text)));
        text.trim().parse().map_err(wrong)
    }

    fn position(&self, [longitude, latitude]: [&str; 2]) -> Result<Xy, ImportError> {
        on_globe([self.number(longitude)?, self.number(latitude)?])
    }

    fn vertex(&self) -> Result<Vertex, ImportError> {
        match (self.get("lat"), self.get("ref")) {
            (Some(_), _) => self.position(["lon", "lat"]).map(Vertex::At),
            (None, Some(_)) => self.number("ref").map(Vertex::Node),
            (None, None) => Ok(Vertex::Missing),
        }
    }
}
