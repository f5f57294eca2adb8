//! The nodes, ways and relations of a file, whatever its encoding and their order.

use std::cell::Cell;

use plrc_core::internal::lattice::Xy;

use crate::error::ImportError;
use crate::import::geo::properties::Properties;
use crate::import::geo::shape::extent;
use crate::limits::MAX_UNPACKED_BYTES;

/// A vertex of a way.
#[derive(Clone, Copy, PartialEq)]
pub enum Vertex {
    Node(i64),
    At(Xy),
    Missing,
}

#[derive(Default)]
pub struct Way {
    pub id: i64,
    pub vertices: Vec<Vertex>,
    pub tags: Properties,
}

/// A way in a relation.
pub struct Member {
    pub way: i64,
    pub is_inner: bool,
    /// Overpass may give these in place of the way itself.
    pub vertices: Vec<Vertex>,
}

#[derive(Default)]
pub struct Relation {
    pub id: i64,
    pub members: Vec<Member>,
    pub tags: Properties,
}

#[derive(Default)]
pub struct Extract {
    pub bounds: Option<[Xy; 2]>,
    /// What the server said of its own answer.
    pub remarks: Vec<String>,
    positions: Vec<(i64, Xy)>,
    /// Only those that have tags.
    pub nodes: Vec<(i64, Xy, Properties)>,
    pub ways: Vec<Way>,
    pub relations: Vec<Relation>,
    /// The bytes that have been unpacked, kept or looked up. A small file can name one large thing
    /// many times.
    spent: Cell<u64>,
}

impl Extract {
    pub fn spend(&self, bytes: usize) -> Result<(), ImportError> {
        self.spent.set(self.spent.get() + bytes as u64);
        if self.spent.get() <= MAX_UNPACKED_BYTES {
            return Ok(());
        }
        Err(ImportError::new(format!(
            "it unpacks to more than the limit of {} GiB; cut out a part with `osmium extract`",
            MAX_UNPACKED_BYTES >> 30
        )))
    }

    pub fn add_bounds(&mut self, corners: [Xy; 2]) {
        self.bounds = extent(self.bounds.into_iter().flatten().chain(corners));
    }

    pub fn add_remark(&mut self, remark: &str) {
        let start: String = remark.trim().chars().take(200).collect();
        self.remarks.push(format!("it may be incomplete, as the server remarks: {start}"));
    }

    pub fn add_node(&mut self, id: i64, at: Xy, tags: Properties) -> Result<(), ImportError> {
        self.positions.push((id, on_globe(at).map_err(|error| error.at(format!("node {id}")))?));
        if tags.iter().next().is_some() {
            self.spend(size_of::<(i64, Xy, Properties)>())?;
            self.nodes.push((id, at, tags));
        }
        self.spend(size_of::<(i64, Xy)>())
    }

    pub fn add_way(&mut self, way: Way) -> Result<(), ImportError> {
        self.spend(size_of::<Way>() + size_of_val(&way.vertices[..]))?;
        self.ways.push(way);
        Ok(())
    }

    pub fn add_relation(&mut self, relation: Relation) -> Result<(), ImportError> {
        self.spend(size_of::<Relation>() + size_of_val(&relation.members[..]))?;
        self.relations.push(relation);
        Ok(())
    }

    /// Prepares for looking things up. Overpass may list a way twice, once without its tags.
    pub fn index(&mut self) {
        self.positions.sort_by_key(|&(id, _)| id);
        self.ways.sort_by_key(|way| (way.id, way.tags.iter().next().is_none()));
        self.ways.dedup_by(|later, first| later.id == first.id && later.vertices == first.vertices);
    }

    pub fn vertices_of<'a>(&'a self, member: &'a Member) -> &'a [Vertex] {
        match self.ways.binary_search_by_key(&member.way, |way| way.id) {
            Ok(index) if member.vertices.is_empty() => &self.ways[index].vertices,
            _ => &member.vertices,
        }
    }

    /// The stretches of a way whose positions are in the file, and whether that is all of it.
    pub fn stretches(&self, vertices: &[Vertex]) -> Result<(Vec<Vec<Xy>>, bool), ImportError> {
        self.spend(size_of_val(vertices))?;
        let position = |vertex: &Vertex| match *vertex {
            Vertex::Node(id) => {
                let index = self.positions.binary_search_by_key(&id, |&(id, _)| id).ok()?;
                Some(self.positions[index].1)
            }
            Vertex::At(position) => Some(position),
            Vertex::Missing => None,
        };
        let positions: Vec<_> = vertices.iter().map(position).collect();
        let stretches = positions.split(Option::is_none).filter(|stretch| stretch.len() > 1);
        let stretches = stretches.map(|stretch| stretch.iter().flatten().copied().collect());
        Ok((stretches.collect(), !positions.is_empty() && !positions.contains(&None)))
    }
}

pub fn on_globe(position @ [longitude, latitude]: Xy) -> Result<Xy, ImportError> {
    if longitude.abs() <= 180.0 && latitude.abs() <= 90.0 {
        return Ok(position);
    }
    Err(ImportError::new(format!("{longitude:?},{latitude:?} is no longitude and latitude")))
}

/// A position as the key of a map. Ways that share a node have the very same numbers there.
pub fn key(position: Xy) -> [u64; 2] {
    position.map(f64::to_bits)
}
