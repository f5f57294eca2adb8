//! A mesh's patches, entropy coded as one stream.
//!
//! Most worlds are drawn on a grid, of pixels or of decimals, so steps are counted in its pitch. A vertex at
//! a seam is in two outlines or more, and all but the first refer to it.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::outlines::MAX_TRIANGLES;
use super::patch::{Patch, Shape, Side};
use crate::format::{Packed, Reader, Streams, Writer, bit_length};
use crate::geometry::{EXTENT, Frame, Point, Steps};

/// The ways to give a point.
const ON_GRID: u8 = 0;
const OFF_GRID: u8 = 1;
const KNOWN: u8 = 2;
/// On the grid, by a step that is nearly in line with the latest wall, or square to it, as a building's are.
const ALONG: u8 = 3;
const ACROSS: u8 = 4;

/// Such a step is at least this many times as long as it is far off that direction.
const STRAIGHTNESS: i32 = 32;

/// The signs of a step's two parts.
const HEADINGS: usize = 9;
/// How many lengths of a step's first part are told apart.
const SIZES: usize = 7;

/// The first context of each kind of symbol.
const COUNTS: usize = 0;
const OFFSETS: usize = COUNTS + 1;
const NIBBLES: usize = OFFSETS + 1;
const WAYS: usize = NIBBLES + 16 * 4;
const REFERENCES: usize = WAYS + 8;
const LENGTHS: usize = REFERENCES + 8;
const DRIFTS: usize = LENGTHS + 3;
const XS: usize = DRIFTS + 3;
const YS: usize = XS + 3 * HEADINGS;
const CONTEXTS: usize = YS + 3 * (HEADINGS + SIZES);

/// The finest grid that is tried has this many decimals.
const DECIMALS: u32 = 9;
/// On a finer grid than this, in lattice units, many points would lie by chance.
const LEAST_PITCH: f64 = 4.0;
/// A grid is tried on one point in this many.
const SAMPLED: usize = 17;

/// Patches, as a large blob stores them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PackedPatches {
    /// The grid's spacing along each axis, in lattice units.
    pitch: [f64; 2],
    packed: Packed,
}

/// What the writer and the reader both know, as they go along the outlines.
#[derive(Default)]
struct Pen {
    pitch: [f64; 2],
    /// The latest point, and the step to it, in units of the pitch.
    at: Point,
    step: Point,
    /// The latest such step that was along a wall.
    wall: Point,
    /// Whether the edges before and after the next point are seams, and whether the one before those is.
    seams: [bool; 3],
    /// The vertices at seams so far, the latest one to be referred to, and whether that is the latest vertex.
    known: Vec<Point>,
    reference: usize,
    has_referred: bool,
}

impl Pen {
    fn to_grid(&self, point: Point) -> Point {
        let [x, y] = point.to_f64();
        Point::round([x / self.pitch[0], y / self.pitch[1]])
    }

    fn to_lattice(&self, point: Point) -> Point {
        let [x, y] = point.to_f64();
        Point::round([x * self.pitch[0], y * self.pitch[1]])
    }

    fn is_at_seam(&self) -> bool {
        self.seams[0] || self.seams[1]
    }

    /// The context of how the next point is given, or of which one it is.
    fn way(&self) -> usize {
        usize::from(self.seams[0]) * 4
            + usize::from(self.seams[1]) * 2
            + usize::from(self.has_referred)
    }

    /// Along a seam, along a wall that follows one, or along a wall that follows another.
    fn stroke(&self) -> usize {
        if self.seams[0] { 0 } else { 1 + usize::from(!self.seams[2]) }
    }

    fn heading(&self) -> usize {
        (3 * self.step.x.signum() + self.step.y.signum() + 4) as usize
    }

    fn x_context(&self) -> usize {
        XS + self.stroke() * HEADINGS + self.heading()
    }

    fn y_context(&self, x: i32) -> usize {
        let after_x =
            if x == 0 { self.heading() } else { HEADINGS + bit_length(x, 2 * SIZES - 1) / 2 };
        YS + self.stroke() * (HEADINGS + SIZES) + after_x
    }

    /// The step in a way's direction whose longer part has this length, and is then moved aside by a drift.
    fn aimed(&self, way: u8, length: i32, drift: i32) -> Point {
        let Point { x, y } = self.wall;
        let (x, y) = if way == ALONG { (x, y) } else { (-y, x) };
        let aside = |short: i32, long: i32| {
            (f64::from(length) * f64::from(short) / f64::from(long)) as i32 + drift
        };
        if x.abs() >= y.abs() {
            Point::new(length, aside(y, x))
        } else {
            Point::new(aside(x, y), length)
        }
    }

    /// The way, the length and the drift that give a step, if it is nearly in one of those directions.
    fn aim(&self, step: Point) -> Option<(u8, i32, i32)> {
        let length = if step.x.abs() >= step.y.abs() { step.x } else { step.y };
        [ALONG, ACROSS].into_iter().find_map(|way| {
            let miss = step - self.aimed(way, length, 0);
            let drift = miss.x + miss.y;
            let is_near =
                drift.abs() < length.abs() / STRAIGHTNESS && self.aimed(way, length, drift) == step;
            is_near.then_some((way, length, drift))
        })
    }

    /// Goes along the outline of a shape with this many triangles. `code` reads or writes each point, and
    /// says if it is a known one.
    fn trace(
        &mut self,
        shape: &Shape,
        triangles: usize,
        mut code: impl FnMut(&Self) -> Option<(Point, Option<usize>)>,
    ) -> Option<()> {
        let (mut nodes, mut is_seam) =
            (Vec::with_capacity(triangles + 1), vec![false; triangles + 2]);
        shape.grow(triangles, &mut nodes)?;
        // A child comes after its parent, so the triangle that an edge belongs to is the last to write there.
        for node in &nodes {
            (1..3).for_each(|side| is_seam[node.corners[side]] = node.sides[side] == Side::Seam);
        }
        is_seam[0] = shape.open_base;
        // The jump to a cell's first point is as long as a seam.
        self.seams[1] = true;
        for after in is_seam {
            self.seams = [self.seams[1], after, self.seams[0]];
            let (point, reference) = code(self)?;
            let on_grid = self.to_grid(point);
            (self.step, self.at) = (on_grid - self.at, on_grid);
            self.wall = if self.seams[0] { self.wall } else { self.step };
            if self.is_at_seam() {
                (self.reference, self.has_referred) =
                    (reference.unwrap_or(self.reference), reference.is_some());
                self.known.extend(reference.is_none().then_some(point));
            }
        }
        Some(())
    }
}

fn nibble_context(shape: &Shape, triangle: usize) -> usize {
    let before = |by: usize| usize::from(shape.nibble(triangle.wrapping_sub(by)).unwrap_or(0));
    NIBBLES + 4 * before(1) + (before(2) & 1) + (before(2) >> 1 & 2)
}

impl PackedPatches {
    /// `None` if the patches are malformed, or lie on no grid. The arcs around a disc's walls do not, and
    /// gzip does better with those, since they repeat.
    pub fn new(patches: &[Patch], frame: &Frame) -> Option<Self> {
        let outlines: Vec<_> =
            patches.iter().map(|patch| patch.outline.decode()).collect::<Option<_>>()?;
        let pitch = find_pitch(&outlines, frame)?;
        let write = |_, writer: &mut Writer| {
            let (mut pen, mut numbers) = (Pen { pitch, ..Pen::default() }, HashMap::new());
            writer.number(COUNTS, patches.len() as i32);
            for (Patch { shape, .. }, outline) in patches.iter().zip(&outlines) {
                let (triangles, mut points) = (outline.len().checked_sub(2)?, outline.iter());
                writer.number(COUNTS, (2 * triangles + usize::from(shape.open_base)) as i32);
                for triangle in 0..triangles {
                    writer.symbol(nibble_context(shape, triangle), shape.nibble(triangle)?);
                }
                pen.trace(shape, triangles, |pen| {
                    let point = *points.next()?;
                    let number =
                        pen.is_at_seam().then(|| *numbers.entry(point).or_insert(pen.known.len()));
                    let reference = number.filter(|&number| number < pen.known.len());
                    write_point(point, reference, pen, writer);
                    Some((point, reference))
                })?;
            }
            Some(())
        };
        Some(Self { pitch, packed: Packed::new(1, write)? })
    }

    /// The patches, unless the stream is damaged.
    pub fn unpack(self) -> Option<Vec<Patch>> {
        let streams = Streams::new(self.packed, CONTEXTS)?;
        let (mut reader, mut pen) =
            (streams.reader(0)?, Pen { pitch: self.pitch, ..Pen::default() });
        let (mut patches, mut outline, mut room) = (Vec::new(), Vec::new(), MAX_TRIANGLES);
        if !self.pitch.iter().all(|&pitch| pitch >= LEAST_PITCH) {
            return None;
        }
        for _ in 0..reader.number(COUNTS)? {
            let head = usize::try_from(reader.number(COUNTS)?).ok()?;
            let triangles = head / 2;
            room = room.checked_sub(triangles)?;
            let mut shape =
                Shape { open_base: head % 2 == 1, nibbles: vec![0; triangles.div_ceil(2)] };
            for triangle in 0..triangles {
                let nibble = reader.symbol(nibble_context(&shape, triangle))?;
                shape.nibbles[triangle / 2] |= nibble << (triangle % 2 * 4);
            }
            outline.clear();
            pen.trace(&shape, triangles, |pen| {
                read_point(pen, &mut reader).inspect(|read| outline.push(read.0))
            })?;
            patches.push(Patch { shape, outline: Steps::encode(&outline) });
        }
        reader.finish().map(|()| patches)
    }
}

fn write_point(point: Point, reference: Option<usize>, pen: &Pen, writer: &mut Writer) {
    if let Some(reference) = reference {
        writer.symbol(WAYS + pen.way(), KNOWN);
        return writer.number(REFERENCES + pen.way(), reference as i32 - pen.reference as i32);
    }
    let on_grid = pen.to_grid(point);
    let (step, offset) = (on_grid - pen.at, point - pen.to_lattice(on_grid));
    if let Some((way, length, drift)) = pen.aim(step).filter(|_| offset == Point::default()) {
        writer.symbol(WAYS + pen.way(), way);
        writer.number(LENGTHS + pen.stroke(), length);
        return writer.number(DRIFTS + pen.stroke(), drift);
    }
    writer.symbol(WAYS + pen.way(), if offset == Point::default() { ON_GRID } else { OFF_GRID });
    writer.number(pen.x_context(), step.x);
    writer.number(pen.y_context(step.x), step.y);
    if offset != Point::default() {
        writer.number(OFFSETS, offset.x);
        writer.number(OFFSETS, offset.y);
    }
}

fn read_point(pen: &Pen, reader: &mut Reader) -> Option<(Point, Option<usize>)> {
    let way = reader.symbol(WAYS + pen.way())?;
    if way == KNOWN {
        let reference =
            pen.reference.checked_add_signed(reader.number(REFERENCES + pen.way())? as isize)?;
        return Some((*pen.known.get(reference)?, Some(reference)));
    }
    let step = if way >= ALONG {
        pen.aimed(
            way,
            reader.number(LENGTHS + pen.stroke())?,
            reader.number(DRIFTS + pen.stroke())?,
        )
    } else {
        let x = reader.number(pen.x_context())?;
        Point::new(x, reader.number(pen.y_context(x))?)
    };
    let mut point =
        pen.to_lattice(Point::new(pen.at.x.checked_add(step.x)?, pen.at.y.checked_add(step.y)?));
    for part in [&mut point.x, &mut point.y] {
        let offset = if way == OFF_GRID { reader.number(OFFSETS)? } else { 0 };
        *part = part.checked_add(offset).filter(|part| (0..=EXTENT).contains(part))?;
    }
    Some((point, None))
}

/// The coarsest grid that three quarters of the points lie on. It tries the world's decimals, and the
/// powers of two, which pixels are.
fn find_pitch(outlines: &[Vec<Point>], frame: &Frame) -> Option<[f64; 2]> {
    let decimals = (0..=DECIMALS)
        .map(|n| frame.stretch.map(|unit| unit * frame.scale / f64::from(10_u32.pow(n))));
    let pixels = (0..EXTENT.ilog2()).map(|n| [f64::from(1 << n); 2]);
    let points: Vec<_> = outlines.iter().flatten().copied().step_by(SAMPLED).collect();
    let suits = |&pitch: &[f64; 2]| {
        let pen = Pen { pitch, ..Pen::default() };
        let on_grid = points.iter().filter(|&&point| pen.to_lattice(pen.to_grid(point)) == point);
        pitch.iter().all(|&pitch| pitch >= LEAST_PITCH) && 4 * on_grid.count() >= 3 * points.len()
    };
    decimals.chain(pixels).filter(suits).max_by(|a, b| a[0].total_cmp(&b[0]))
}
