//! OpenStreetMap's PBF: a run of compressed blocks of protocol buffers.

use std::io::Read;

use flate2::read::ZlibDecoder;
use prost::Message;
use prost::bytes::Bytes;

use super::extract::{Extract, Member, Relation, Vertex, Way, on_globe};
use super::pbf_messages as messages;
use crate::error::ImportError;
use crate::import::geo::properties::Properties;
use crate::import::text::excerpt;

/// The format's own limit on one block.
const MAX_BLOCK_BYTES: usize = 32 << 20;

const NANODEGREES: f64 = 1e9;
const WAY_MEMBER: i32 = 1;

pub fn parse(bytes: &[u8]) -> Result<Extract, ImportError> {
    let (mut extract, mut rest) = (Extract::default(), bytes);
    while !rest.is_empty() {
        let offset = bytes.len() - rest.len();
        add_block(&mut extract, &mut rest)
            .map_err(|error| error.at(format_args!("byte {offset}")))?;
    }
    Ok(extract)
}

fn decode<T: Message + Default>(bytes: impl prost::bytes::Buf) -> Result<T, ImportError> {
    T::decode(bytes).map_err(|_| damaged("a block cannot be decoded"))
}

fn damaged(how: &str) -> ImportError {
    ImportError::new(format!("it is damaged: {how}"))
}

fn add_block(extract: &mut Extract, rest: &mut &[u8]) -> Result<(), ImportError> {
    let mut take = |length: usize| {
        let cut_short = || ImportError::new("it ends within a block; was the download cut short?");
        rest.split_off(..length).ok_or_else(cut_short)
    };
    let length = take(4)?.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
    let header: messages::BlobHeader = decode(take(length)?)?;
    let data = unpack(decode(take(header.datasize as usize)?)?)?;
    extract.spend(data.len())?;
    match header.kind.as_str() {
        "OSMHeader" => add_header(extract, decode(data)?),
        "OSMData" => Block(decode(data)?).add_to(extract),
        other => Err(damaged(&format!("{} is no kind of block", excerpt(other)))),
    }
}

fn unpack(blob: messages::Blob) -> Result<Bytes, ImportError> {
    let data = match (blob.raw, blob.zlib_data) {
        (Some(raw), _) => raw,
        (None, Some(packed)) => {
            let mut data = Vec::new();
            let mut reader = ZlibDecoder::new(&packed[..]).take(MAX_BLOCK_BYTES as u64 + 1);
            reader.read_to_end(&mut data).map_err(|error| damaged(&error.to_string()))?;
            data.into()
        }
        (None, None) => {
            return Err(ImportError::new(
                "a block is not compressed with zlib; rewrite the file with `osmium cat`",
            ));
        }
    };
    if data.len() > MAX_BLOCK_BYTES {
        let limit = MAX_BLOCK_BYTES >> 20;
        return Err(ImportError::new(format!(
            "a block unpacks to more than the limit of {limit} MiB"
        )));
    }
    Ok(data)
}

fn add_header(extract: &mut Extract, header: messages::HeaderBlock) -> Result<(), ImportError> {
    let is_known = |feature: &&String| ["OsmSchema-V0.6", "DenseNodes"].contains(&feature.as_str());
    if let Some(feature) = header.required_features.iter().find(|feature| !is_known(feature)) {
        return Err(ImportError::new(format!(
            "it needs {}, which is not supported; `osmium time-filter` makes a map of a history",
            excerpt(feature)
        )));
    }
    if let Some(messages::BoundingBox { left, right, top, bottom }) = header.bbox {
        let corners = [[left, bottom], [right, top]];
        extract.add_bounds(corners.map(|corner| corner.map(|v| v as f64 / NANODEGREES)));
    }
    Ok(())
}

struct Block(messages::PrimitiveBlock);

impl Block {
    fn add_to(&self, extract: &mut Extract) -> Result<(), ImportError> {
        for group in &self.0.groups {
            let group: messages::Group = decode(group.clone())?;
            for node in group.nodes {
                let messages::Node { id, keys, values, lat, lon } = decode(node)?;
                let tags = self.tags(extract, keys.into_iter().zip(values))?;
                extract.add_node(id, self.position(lon, lat), tags)?;
            }
            self.add_dense_nodes(extract, &group.dense.unwrap_or_default())?;
            group.ways.into_iter().try_for_each(|way| self.add_way(extract, decode(way)?))?;
            for relation in group.relations {
                self.add_relation(extract, decode(relation)?)?;
            }
        }
        Ok(())
    }

    fn add_dense_nodes(
        &self,
        extract: &mut Extract,
        dense: &messages::DenseNodes,
    ) -> Result<(), ImportError> {
        if [dense.lons.len(), dense.lats.len()] != [dense.ids.len(); 2] {
            return Err(damaged("its nodes and their positions differ in number"));
        }
        // Each node's keys and values alternate, up to a 0.
        let mut strings = dense.keys_and_values.iter().copied();
        for (id, (lon, lat)) in sums(&dense.ids).zip(sums(&dense.lons).zip(sums(&dense.lats))) {
            let next_pair = || Some((strings.next().filter(|&key| key != 0)?, strings.next()?));
            let tags = self.tags(extract, std::iter::from_fn(next_pair))?;
            extract.add_node(id, self.position(lon, lat), tags)?;
        }
        Ok(())
    }

    fn add_way(&self, extract: &mut Extract, way: messages::Way) -> Result<(), ImportError> {
        let tags = self.tags(extract, way.keys.into_iter().zip(way.values))?;
        let vertices = if way.lons.is_empty() {
            sums(&way.nodes).map(Vertex::Node).collect()
        } else {
            let positions = sums(&way.lons).zip(sums(&way.lats)).map(|(x, y)| self.position(x, y));
            // A node that the writer could not find is put off the globe.
            positions
                .map(|position| on_globe(position).map_or(Vertex::Missing, Vertex::At))
                .collect()
        };
        extract.add_way(Way { id: way.id, vertices, tags })
    }

    fn add_relation(
        &self,
        extract: &mut Extract,
        relation: messages::Relation,
    ) -> Result<(), ImportError> {
        let tags = self.tags(extract, relation.keys.into_iter().zip(relation.values))?;
        let mut members = Vec::new();
        for ((way, role), kind) in sums(&relation.members).zip(relation.roles).zip(relation.kinds) {
            if kind == WAY_MEMBER {
                let is_inner = self.string(role)? == b"inner";
                members.push(Member { way, is_inner, vertices: Vec::new() });
            }
        }
        extract.add_relation(Relation { id: relation.id, members, tags })
    }

    fn position(&self, lon: i64, lat: i64) -> [f64; 2] {
        let step = f64::from(self.0.granularity.unwrap_or(100));
        [(self.0.lon_offset, lon), (self.0.lat_offset, lat)]
            .map(|(offset, steps)| (offset as f64 + step * steps as f64) / NANODEGREES)
    }

    fn string(&self, index: u32) -> Result<&[u8], ImportError> {
        let string = self.0.table.as_ref().and_then(|table| table.strings.get(index as usize));
        string.map(Bytes::as_ref).ok_or_else(|| damaged("a string is missing from its table"))
    }

    fn tags(
        &self,
        extract: &Extract,
        pairs: impl Iterator<Item = (u32, u32)>,
    ) -> Result<Properties, ImportError> {
        let mut tags = Properties::default();
        for (key, value) in pairs {
            let (key, value) = (self.string(key)?, self.string(value)?);
            extract.spend(size_of::<[String; 2]>() + key.len() + value.len())?;
            tags.insert(&String::from_utf8_lossy(key), &String::from_utf8_lossy(value));
        }
        Ok(tags)
    }
}

/// Numbers that are each stored as the change from the one before.
fn sums(changes: &[i64]) -> impl Iterator<Item = i64> {
    changes.iter().scan(0_i64, |sum, &change| {
        *sum = sum.wrapping_add(change);
        Some(*sum)
    })
}
