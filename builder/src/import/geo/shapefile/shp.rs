//! The geometry of a shapefile, and its index.

use plrc_core::internal::lattice::Xy;

use crate::error::ImportError;
use crate::import::geo::shape::{Kind, Shape};
use crate::limits;

const FILE_CODE: usize = 9994;
const HEADER_BYTES: usize = 100;
/// After a record's type comes the box around it.
const AFTER_BOX: usize = 36;

fn big_endian(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

fn little_endian(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

/// An offset or a length, which the format counts in pairs of bytes.
fn length(bytes: &[u8], at: usize) -> Option<usize> {
    big_endian(bytes, at)?.checked_mul(2)
}

/// A file up to the length that its header gives.
fn whole<'a>(bytes: &'a [u8], what: &str) -> Result<&'a [u8], ImportError> {
    if big_endian(bytes, 0) != Some(FILE_CODE) {
        return Err(ImportError::new(format!("{what} does not start as a shapefile does")));
    }
    let whole = length(bytes, 24).and_then(|length| bytes.get(..length.max(HEADER_BYTES)));
    whole.ok_or_else(|| ImportError::new(format!("{what} is shorter than its header says")))
}

/// The contents of each record. An edited file has stale ones too, which only its `index` leaves out.
pub fn records<'a>(main: &'a [u8], index: Option<&[u8]>) -> Result<Vec<&'a [u8]>, ImportError> {
    let main = whole(main, "it")?;
    let index = index.map(|index| whole(index, "its .shx")).transpose()?;
    let mut entries = index.map(|index| index[HEADER_BYTES..].chunks(8));
    let (mut records, mut used) = (Vec::new(), HEADER_BYTES);
    loop {
        let offset = match entries.as_mut().map(Iterator::next) {
            Some(Some(entry)) => length(entry, 0),
            None if used < main.len() => Some(used),
            _ => return Ok(records),
        };
        let record = offset
            .and_then(|offset| main.get(offset..))
            .and_then(|rest| rest.get(8..)?.get(..length(rest, 4)?));
        // An index that names one record again and again would take more than the file holds.
        let record =
            record.filter(|record| 8 + record.len() <= main.len() - used).ok_or_else(|| {
                ImportError::new(format!(
                    "record {}: it reaches past the end of the file",
                    records.len() + 1
                ))
            })?;
        used += 8 + record.len();
        records.push(record);
        limits::check_vertices(records.len())?;
    }
}

pub fn is_solid(record: &[u8]) -> bool {
    little_endian(record, 0) == Some(31)
}

/// Each type has one with heights at 10 more, and one with measures at 20 more. Those follow the positions.
pub fn shapes(record: &[u8]) -> Result<Vec<Shape>, ImportError> {
    let count = |at| little_endian(record, at).unwrap_or(usize::MAX);
    let shapes = match count(0) {
        0 => Some(Vec::new()),
        1 | 11 | 21 => points(record, 4, 1).map(|one| vec![Shape::points(one)]),
        8 | 18 | 28 => {
            points(record, AFTER_BOX + 4, count(AFTER_BOX)).map(|all| vec![Shape::points(all)])
        }
        3 | 13 | 23 => parts(record).map(|lines| lines.into_iter().map(Shape::line).collect()),
        5 | 15 | 25 => parts(record).map(|parts| vec![Shape { kind: Kind::Wound, parts }]),
        other => return Err(ImportError::new(format!("{other} is no type of shape"))),
    };
    shapes.ok_or_else(|| ImportError::new("its counts of parts and points do not fit its length"))
}

fn points(record: &[u8], at: usize, count: usize) -> Option<Vec<Xy>> {
    let (numbers, _) = record.get(at..)?.as_chunks::<8>();
    let pairs = numbers.as_chunks::<2>().0.get(..count)?;
    Some(pairs.iter().map(|pair| pair.map(f64::from_le_bytes)).collect())
}

fn parts(record: &[u8]) -> Option<Vec<Vec<Xy>>> {
    let (parts, count) = (little_endian(record, AFTER_BOX)?, little_endian(record, AFTER_BOX + 4)?);
    let starts = record.get(AFTER_BOX + 8..)?.as_chunks::<4>().0.get(..parts)?;
    let points = points(record, AFTER_BOX + 8 + 4 * parts, count)?;
    let starts = starts.iter().map(|&start| u32::from_le_bytes(start) as usize);
    let limits: Vec<_> = starts.chain([count]).collect();
    let part = |ends: &[usize]| points.get(ends[0]..ends[1]).map(<[Xy]>::to_vec);
    (limits[0] == 0).then(|| limits.windows(2).map(part).collect())?
}
