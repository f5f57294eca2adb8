//! A mesh's regressions, entropy coded with a stream for each cell.
//!
//! Portals with near numbers lie near each other. So the regressions for the pairs that differ by one
//! portal are the context for the next.

use std::borrow::Cow;

use super::plr::{CellModel, Leaf, MAX_DEPTH, Node, Plr};
use crate::format::{Packed, Reader, Streams, Writer, bit_length};

/// The kinds of node, after the splits across axes 0 and 1.
const ZERO: u8 = 2;
const FLAT: u8 = 3;
const PLANE: u8 = 4;

/// The most bits of a value that its context tells apart, plus one.
const SIZES: usize = 10;

/// The first context of each kind of symbol.
const PORTALS: usize = 0;
/// For the high and the low half of its bits.
const QUANTUM: usize = PORTALS + 1;
const KINDS: usize = QUANTUM + 2;
const CENTRES: usize = KINDS + 2 * SIZES;
const RISES: usize = CENTRES + 4 * SIZES;
const CONTEXTS: usize = RISES + 2 * SIZES / 2 * SIZES;

/// A cell with more would decode to more than any graph may.
const MAX_PORTALS: usize = 1 << 14;
/// The most that the streams may decode to: 1 GiB.
const MAX_TOKENS: usize = 1 << 28;

const LEVEL: Leaf<2> = Leaf { centre: 0, rise: [0; 2] };

/// What the next leaf is expected to be like: the last of its tree, or else those of the pairs beside it.
struct Guess {
    leaf: Leaf<2>,
    is_root: bool,
}

impl Guess {
    fn kind_context(&self) -> usize {
        KINDS + usize::from(self.is_root) * SIZES + bit_length(self.leaf.centre, SIZES - 1)
    }

    fn centre_context(&self, kind: u8) -> usize {
        let group = 2 * usize::from(self.is_root) + usize::from(kind == PLANE);
        CENTRES + group * SIZES + bit_length(self.leaf.centre, SIZES - 1)
    }

    /// The context of a rise, and a sign to multiply it by, which makes it likely to be positive.
    fn rise_context(&self, axis: usize, centre: i32) -> (usize, i32) {
        let like = self.leaf.rise[axis];
        let group = usize::from(self.is_root) * SIZES / 2 + bit_length(centre, SIZES - 1) / 2;
        (RISES + group * SIZES + bit_length(like, SIZES - 1), if like < 0 { -1 } else { 1 })
    }
}

/// Goes through the trees of a cell with this many portals. `code` reads or writes each node.
fn walk(portals: usize, mut code: impl FnMut(&Guess) -> Option<Node<2>>) -> Option<()> {
    // For each portal, the first leaf of its latest pair with a lower one.
    let mut latest = vec![LEVEL; portals];
    for low in 0..portals {
        for high in low + 1..portals {
            let (same_low, same_high) =
                (latest[if high > low + 1 { high - 1 } else { high }], latest[high]);
            let same_high = if low == 0 { same_low } else { same_high };
            // The pairs of the portal before show how the cost rises along this one, but backwards.
            let along_low = if high > low + 1 { same_low.rise[0] } else { latest[low].rise[1] };
            let rise = [along_low, if low == 0 { 0 } else { same_high.rise[1] }];
            let leaf = Leaf { centre: (same_low.centre + same_high.centre) / 2, rise };
            let (mut guess, mut pending, mut first) = (Guess { leaf, is_root: true }, 1, None);
            while pending > 0 {
                if let Node::Leaf(leaf) = code(&guess)? {
                    (guess.leaf, first, pending) = (leaf, first.or(Some(leaf)), pending - 1);
                } else {
                    pending = Some(pending + 1).filter(|&pending| pending <= MAX_DEPTH + 1)?;
                }
                guess.is_root = false;
            }
            latest[high] = first?;
        }
    }
    Some(())
}

/// Packs the models of a mesh's cells. `None` if one is not a regression for each pair of some portals.
pub fn pack_models(models: &[CellModel]) -> Option<Packed> {
    Packed::new(models.len(), |cell, writer| {
        let (mut tokens, mut plr) = (models[cell].tokens.iter().copied(), Plr::default());
        let (mut nodes, mut pairs) = (Vec::new(), 0_usize);
        while tokens.len() > 0 {
            plr.read(&mut tokens)?;
            nodes.extend(plr.nodes().iter().map(|&(node, _)| node));
            pairs += 1;
        }
        let (portals, mut nodes) = ((2 * pairs).isqrt() + 1, nodes.into_iter());
        writer.number(PORTALS, portals as i32);
        let quantum = models[cell].quantum.to_bits();
        writer.number(QUANTUM, (quantum >> 16) as i32);
        writer.number(QUANTUM + 1, (quantum & 0xffff) as i32);
        walk(portals, |guess| nodes.next().inspect(|&node| write_node(node, guess, writer)))?;
        nodes.next().is_none().then_some(())
    })
}

fn write_node(node: Node<2>, guess: &Guess, writer: &mut Writer) {
    let (kind, Leaf { centre, rise }) = match node {
        Node::Split(axis) => (axis as u8, LEVEL),
        Node::Leaf(LEVEL) => (ZERO, LEVEL),
        Node::Leaf(leaf) => (if leaf.rise == [0; 2] { FLAT } else { PLANE }, leaf),
    };
    writer.symbol(guess.kind_context(), kind);
    if kind >= FLAT {
        writer.number(guess.centre_context(kind), centre);
    }
    for axis in (0..2).filter(|_| kind == PLANE) {
        let (context, sign) = guess.rise_context(axis, centre);
        writer.number(context, sign * rise[axis]);
    }
}

fn read_node(guess: &Guess, reader: &mut Reader) -> Option<Node<2>> {
    let (kind, mut leaf) = (reader.symbol(guess.kind_context())?, LEVEL);
    if kind < ZERO {
        return Some(Node::Split(kind.into()));
    }
    if kind >= FLAT {
        // A token holds the centre and the kind together.
        leaf.centre =
            reader.number(guess.centre_context(kind)).filter(|centre| centre.abs() < 1 << 29)?;
    }
    for axis in (0..2).filter(|_| kind == PLANE) {
        let (context, sign) = guess.rise_context(axis, leaf.centre);
        leaf.rise[axis] = sign * reader.number(context)?;
    }
    Some(Node::Leaf(leaf))
}

/// The models of all cells, in either form that a blob has them.
#[derive(Debug)]
pub enum Models {
    Plain(Vec<CellModel>),
    Packed(Streams),
}

impl Models {
    /// `None` if their frequencies are malformed.
    pub fn packed(packed: Packed) -> Option<Self> {
        Streams::new(packed, CONTEXTS).map(Self::Packed)
    }

    /// How many cells they are for.
    pub fn count(&self) -> usize {
        match self {
            Self::Plain(models) => models.len(),
            Self::Packed(streams) => streams.count(),
        }
    }

    /// One cell's model. `None` if there is no such cell, or its stream is damaged.
    pub fn get(&self, cell: usize) -> Option<Cow<'_, CellModel>> {
        let mut reader = match self {
            Self::Plain(models) => return models.get(cell).map(Cow::Borrowed),
            Self::Packed(streams) => streams.reader(cell)?,
        };
        let portals =
            usize::try_from(reader.number(PORTALS)?).ok().filter(|&n| n <= MAX_PORTALS)?;
        let bits = reader.number(QUANTUM)? << 16 | reader.number(QUANTUM + 1)?;
        let quantum = Some(f32::from_bits(bits as u32)).filter(|quantum| quantum.is_finite())?;
        let mut tokens = Vec::new();
        walk(portals, |guess| {
            let node = read_node(guess, &mut reader)?;
            node.write(&mut tokens);
            (tokens.len() <= MAX_TOKENS).then_some(node)
        })?;
        reader.finish().map(|()| Cow::Owned(CellModel { quantum, tokens }))
    }

    /// Every cell's model, unless one is damaged.
    pub fn all(&self) -> Option<Cow<'_, [CellModel]>> {
        if let Self::Plain(models) = self {
            return Some(Cow::Borrowed(models));
        }
        let (mut models, mut room) = (Vec::new(), MAX_TOKENS);
        for cell in 0..self.count() {
            let model = self.get(cell)?.into_owned();
            room = room.checked_sub(model.tokens.len())?;
            models.push(model);
        }
        Some(Cow::Owned(models))
    }
}
