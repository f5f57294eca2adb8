//! Deals a WebAssembly module's bytes into streams by their role, which makes it pack an eighth smaller.
//!
//! Code repeats its instructions far more often than their operands. The split needs no true parse:
//! it reads data as if it were code, and `web/package/lib/streams.js` joins the streams by the same table.

use std::cmp::Reverse;
use std::collections::BTreeMap;

const CODE: u8 = 0;
const LOCALS: u8 = 1;
const OFFSETS: u8 = 2;
const LABELS: u8 = 3;
const STREAMS: usize = 4;
/// In the table, this stands where an opcode has no further operand.
const NONE: u8 = u8::MAX;

/// No instruction of ours has the codes from here on. So each stands for a common opcode with its first
/// operand, up to the one that says that the next byte is to be taken as it is.
const FIRST_SPARE: u8 = 0xc5;
const ESCAPE: u8 = 0xfb;

/// The stream for each of an opcode's operands, which are numbers in LEB128.
fn operands(opcode: u8) -> [u8; 2] {
    match opcode {
        // Branches.
        0x0c | 0x0d => [LABELS, NONE],
        // `local.get`, `local.set` and `local.tee`.
        0x20..=0x22 => [LOCALS, NONE],
        // Loads and stores have an alignment and an offset.
        0x28..=0x3e => [CODE, OFFSETS],
        // Blocks, calls, globals, integer constants and the prefixes of longer opcodes.
        0x02..=0x04 | 0x10 | 0x23 | 0x24 | 0x41 | 0x42 | 0xfc | 0xfd => [CODE, NONE],
        _ => [NONE, NONE],
    }
}

/// An opcode, with the bytes of each of its operands.
type Instruction = (u8, [Vec<u8>; 2]);

/// Reads bytes as instructions. A local's bytes become their ranks: the number of others that have been
/// seen since each last was.
fn instructions(module: &[u8]) -> Vec<Instruction> {
    let (mut bytes, mut recent) = (module.iter().copied(), Vec::from_iter(0..=u8::MAX));
    let mut all = Vec::new();
    while let Some(opcode) = bytes.next() {
        let mut read = |stream: u8| {
            let (mut operand, mut has_more) = (Vec::new(), stream != NONE);
            while has_more {
                // The module may end in mid operand. Whoever joins the streams knows its length.
                let byte = bytes.next().unwrap_or(0);
                operand.push(if stream == LOCALS {
                    move_to_front(&mut recent, byte)
                } else {
                    byte
                });
                has_more = byte >= 0x80;
            }
            operand
        };
        all.push((opcode, operands(opcode).map(&mut read)));
    }
    all
}

fn move_to_front(recent: &mut [u8], byte: u8) -> u8 {
    let rank = recent.iter().take_while(|&&other| other != byte).count();
    recent[..=rank].rotate_right(1);
    rank as u8
}

/// An opcode and its first operand, if one code may stand for both.
fn pair((opcode, [first, _]): &Instruction) -> Option<[u8; 2]> {
    let limit = match operands(*opcode)[0] {
        CODE => 0x80,
        // Older locals would break up the runs of code that repeat.
        LOCALS => 2,
        _ => 0,
    };
    match first[..] {
        [byte] if byte < limit => Some([*opcode, byte]),
        _ => None,
    }
}

/// The table of what each code means, the lengths of the module and of each stream as four bytes each, and then the streams. A
/// code means an opcode and two operands, each of which is a stream, or else [`STREAMS`] plus a byte.
pub fn split(module: &[u8]) -> Vec<u8> {
    let (instructions, mut counts) = (instructions(module), BTreeMap::new());
    instructions.iter().filter_map(pair).for_each(|pair| *counts.entry(pair).or_insert(0) += 1);
    let mut pairs = Vec::from_iter(counts.keys().copied());
    pairs.sort_by_key(|pair| Reverse(counts[pair]));
    let fused = BTreeMap::from_iter(pairs.into_iter().zip(FIRST_SPARE..ESCAPE));

    let mut streams: [Vec<u8>; STREAMS] = Default::default();
    for instruction @ (opcode, bytes) in &instructions {
        let code = pair(instruction).and_then(|pair| fused.get(&pair));
        let is_spare = (FIRST_SPARE..=ESCAPE).contains(opcode);
        streams[usize::from(CODE)].extend(is_spare.then_some(ESCAPE));
        streams[usize::from(CODE)].push(*code.unwrap_or(opcode));
        for (stream, bytes) in operands(*opcode).into_iter().zip(bytes).skip(code.iter().len()) {
            bytes.iter().for_each(|&byte| streams[usize::from(stream)].push(byte));
        }
    }
    let mut table: Vec<_> =
        (0..=u8::MAX).map(|code| [code, operands(code)[0], operands(code)[1]]).collect();
    for ([opcode, byte], code) in fused {
        table[usize::from(code)] = [opcode, STREAMS as u8 + byte, operands(opcode)[1]];
    }
    let columns = (0..3).flat_map(|column| table.iter().map(move |row| row[column]));
    let lengths = [module.len()].into_iter().chain(streams.iter().map(Vec::len));
    let lengths = lengths.flat_map(|length| (length as u32).to_le_bytes());
    columns.chain(lengths).chain(streams.concat()).collect()
}
