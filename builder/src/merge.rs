//! Splits one build among processes, and joins their parts into the blob that it would have given.
//!
//! Every shard cuts the whole world alike, and trains every `N`th cell. What they have in common is
//! the *skeleton*: a blob whose cells know nothing yet.

use std::fmt;
use std::mem::swap;

use plrc_core::RobotSpec;
use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::gridded::Connectivity;
use plrc_core::internal::regression::CellModel;
use serde::{Deserialize, Serialize};

use crate::error::BuildError;
use crate::pipeline::{seal_by_loading, train};
use crate::settings::Settings;
use crate::shard::Shard;
use crate::trainer::{Progress, Trainer};
use crate::world::World;

/// A part is these bytes, the CRC-32 of the rest, and a `Part` in postcard.
pub const PART_MAGIC: &[u8; 4] = b"PLRS";

/// Another release may train another way, so its parts are never merged.
const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// An error lists at most this many missing shards.
const LISTED: usize = 12;

/// Why parts did not merge. Each is named as it was to [`merge`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// None was given.
    #[error("there are no shards to merge")]
    Empty,
    /// A part is damaged, is from another release, or is no shard at all.
    #[error("{name}: {cause}")]
    #[non_exhaustive]
    Unreadable {
        /// The name of the part.
        name: String,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A part belongs to another build than most of the others.
    #[error("{name}: it is from another build than {other}: {cause}")]
    #[non_exhaustive]
    Foreign {
        /// The name of the part.
        name: String,
        /// The name of one of the other parts.
        other: String,
        /// What differs between the two builds.
        cause: &'static str,
    },
    /// Two parts hold the same shard.
    #[error("{name}: shard {shard} is repeated; {other} holds it too")]
    #[non_exhaustive]
    Repeated {
        /// The name of the later part.
        name: String,
        /// The name of the earlier part.
        other: String,
        /// The shard that both parts hold.
        shard: Shard,
    },
    /// Some shards are not among the parts.
    #[error("missing shard{} {}", if *count > 1 { "s" } else { "" }, list(first, *count))]
    #[non_exhaustive]
    Missing {
        /// The first dozen of them.
        first: Vec<Shard>,
        /// How many there are in all.
        count: usize,
    },
    /// Together they give no usable blob.
    #[error(transparent)]
    Build(#[from] BuildError),
}

fn list(first: &[Shard], count: usize) -> String {
    let names = first.iter().map(Shard::to_string).collect::<Vec<_>>().join(", ");
    if count > first.len() { format!("{names} and {} more", count - first.len()) } else { names }
}

#[derive(Serialize, Deserialize)]
struct Part {
    /// It comes first, so that any release can read it.
    release: String,
    shard: Shard,
    /// The skeleton's checksum, and the paper's preset, which leaves no trace in that.
    build: (u32, Option<u32>),
    /// Only shard 1 carries it, so that the parts together are no larger than the blob.
    skeleton: Vec<u8>,
    cells: Vec<Learned>,
}

/// All that one cell learned.
#[derive(Default, Serialize, Deserialize)]
struct Learned {
    model: CellModel,
    /// Only a vehicle's cell has this.
    excess: CellModel,
    /// Only a grid's cell has this.
    connectivity: Connectivity,
}

impl Learned {
    /// Changes places with what a blob holds for a cell.
    fn swap_with(mut self, contents: &mut Contents, cell: usize) -> Self {
        swap(&mut self.model, &mut contents.models[cell]);
        match &mut contents.cells {
            Cells::Gridded { connectivity, .. } if cell < connectivity.len() => {
                swap(&mut self.connectivity, &mut connectivity[cell]);
            }
            Cells::Meshed { vehicle: Some(vehicle), .. } if cell < vehicle.excess.len() => {
                swap(&mut self.excess, &mut vehicle.excess[cell]);
            }
            _ => {}
        }
        self
    }
}

/// Trains one shard's cells, on the current rayon pool, and gives a part for [`merge`]. `report` is
/// called as each is trained. The same arguments always give the same bytes.
pub fn build_shard(
    world: &World,
    robot: &RobotSpec,
    settings: &Settings,
    shard: Shard,
    report: impl Fn(Progress) + Sync,
) -> Result<Vec<u8>, BuildError> {
    let mut contents = train(world, robot, &Trainer::new(settings, &report).only(shard), None)?;
    let total = contents.models.len();
    let take = |cell| Learned::default().swap_with(&mut contents, cell);
    let cells = shard.cells(total).map(take).collect();
    let too_large = || BuildError::Unusable("the shard would pass 4 GiB".to_owned());
    let skeleton = contents.to_bytes().ok_or_else(too_large)?;
    let part = Part {
        release: RELEASE.to_owned(),
        shard,
        build: (crc32fast::hash(&skeleton), settings.paper_cells),
        skeleton: if shard.number == 1 { skeleton } else { Vec::new() },
        cells,
    };
    let body = postcard::to_allocvec(&part).map_err(|_| too_large())?;
    Ok([PART_MAGIC, &crc32fast::hash(&body).to_le_bytes(), &body[..]].concat())
}

/// Joins all the parts of one build, in any order, into the bytes that [`build`](crate::build)
/// gives. Each comes with a name for errors, such as that of its file.
///
/// ```
/// use plrc_builder::{Format, ReadOptions, Settings, World, build, build_shard, merge};
/// use plrc_core::RobotSpec::Point;
///
/// let json = r#"{"bounds": [[0, 0], [8, 6]], "obstacles": [[[4, 0], [5, 0], [5, 4], [4, 4]]]}"#;
/// let world = World::parse(Format::Json, json.as_bytes(), &ReadOptions::default())?;
/// let settings = Settings::default();
/// let first = build_shard(&world, &Point, &settings, "1/2".parse()?, |_| {})?;
/// let second = build_shard(&world, &Point, &settings, "2/2".parse()?, |_| {})?;
/// assert_eq!(merge([("first", first), ("second", second)])?, build(&world, &Point, &settings)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn merge(
    parts: impl IntoIterator<Item = (impl fmt::Display, impl AsRef<[u8]>)>,
) -> Result<Vec<u8>, MergeError> {
    let unreadable = |name: &str, cause| MergeError::Unreadable { name: name.to_owned(), cause };
    let mut named = Vec::new();
    for (name, bytes) in parts {
        let name = name.to_string();
        named.push((read(bytes.as_ref()).map_err(|cause| unreadable(&name, cause))?, name));
    }
    check_one_build(&named)?;
    named.sort_by_key(|(part, _)| part.shard.number);
    check_each_once(&named)?;

    let (first, name) = &named[0];
    let mut contents =
        Contents::from_bytes(&first.skeleton).map_err(|_| unreadable(name, MALFORMED))?;
    let total = contents.models.len();
    for (Part { shard, cells, .. }, name) in named {
        if cells.len() != shard.cells(total).count() {
            return Err(unreadable(&name, MALFORMED));
        }
        for (cell, trained) in shard.cells(total).zip(cells) {
            trained.swap_with(&mut contents, cell);
        }
    }
    Ok(seal_by_loading(&contents)?)
}

const MALFORMED: &str = "malformed shard: its contents make no sense";

fn read(bytes: &[u8]) -> Result<Part, &'static str> {
    let rest = bytes.strip_prefix(PART_MAGIC);
    let rest = rest.ok_or("not a shard; `plrc build --shard K/N` makes one")?;
    let (_, body) = rest
        .split_first_chunk()
        .filter(|(checksum, body)| u32::from_le_bytes(**checksum) == crc32fast::hash(body))
        .ok_or("damaged shard: its checksum does not match; build it again")?;
    if postcard::from_bytes::<&str>(body).is_ok_and(|release| release != RELEASE) {
        return Err("another release of plrc built this shard; build it again");
    }
    let is_sound = |Part { shard, .. }: &Part| Shard::new(shard.number, shard.count).is_some();
    postcard::from_bytes(body).ok().filter(is_sound).ok_or(MALFORMED)
}

/// The build that most parts belong to is taken as the one that was meant.
fn check_one_build(parts: &[(Part, String)]) -> Result<(), MergeError> {
    let build = |(part, _): &&(Part, String)| (part.build, part.shard.count);
    let mut sorted: Vec<_> = parts.iter().collect();
    sorted.sort_by_key(build);
    let groups = sorted.chunk_by(|a, b| build(a) == build(b));
    let meant = groups.min_by_key(|group| (parts.len() - group.len(), group[0].0.shard.number));
    let meant = meant.ok_or(MergeError::Empty)?[0];
    let Some((part, name)) = parts.iter().find(|part| build(part) != build(&meant)) else {
        return Ok(());
    };
    let cause = if part.build == meant.0.build {
        "the number of shards differs"
    } else {
        "the world, the robot or the settings differ"
    };
    Err(MergeError::Foreign { name: name.clone(), other: meant.1.clone(), cause })
}

/// The parts must be of one build, and in order.
fn check_each_once(parts: &[(Part, String)]) -> Result<(), MergeError> {
    if let Some([(part, other), (_, name)]) =
        parts.windows(2).find(|pair| pair[0].0.shard == pair[1].0.shard)
    {
        let (name, other) = (name.clone(), other.clone());
        return Err(MergeError::Repeated { name, other, shard: part.shard });
    }
    let count = parts[0].0.shard.count;
    let is_missing =
        |number: &u32| parts.binary_search_by_key(number, |(part, _)| part.shard.number).is_err();
    let missing = (1..=count).filter(is_missing).map(|number| Shard { number, count });
    match count as usize - parts.len() {
        0 => Ok(()),
        count => Err(MergeError::Missing { first: missing.take(LISTED).collect(), count }),
    }
}
