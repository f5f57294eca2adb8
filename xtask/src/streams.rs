//! Deals a WebAssembly module's bytes into streams by their role, which makes it pack a tenth smaller.
//!
//! Code repeats its instructions far more often than their operands. The split needs no true parse:
//! it reads data as if it were code, and `web/package/lib/streams.js` joins the streams by the same table.

const CODE: u8 = 0;
const LOCALS: u8 = 1;
const OFFSETS: u8 = 2;
const LABELS: u8 = 3;
const STREAMS: usize = 4;
/// In the table, this stands where an opcode has no further operand.
const NONE: u8 = u8::MAX;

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

/// The table of [`operands`], the length of each stream as four bytes, and then the streams.
pub fn split(module: &[u8]) -> Vec<u8> {
    let mut streams: [Vec<u8>; STREAMS] = Default::default();
    let mut bytes = module.iter().copied();
    while let Some(opcode) = bytes.next() {
        streams[usize::from(CODE)].push(opcode);
        for stream in operands(opcode).into_iter().filter(|&stream| stream != NONE) {
            for byte in bytes.by_ref() {
                streams[usize::from(stream)].push(byte);
                if byte < 0x80 {
                    break;
                }
            }
        }
    }
    move_to_front(&mut streams[usize::from(LOCALS)]);
    let table = (0..=u8::MAX).flat_map(operands);
    let lengths = streams.iter().flat_map(|stream| (stream.len() as u32).to_le_bytes());
    table.chain(lengths).chain(streams.concat()).collect()
}

/// Replaces each byte with the number of others that have been seen since it last was.
fn move_to_front(bytes: &mut [u8]) {
    let mut recent = Vec::from_iter(0..=u8::MAX);
    for byte in bytes {
        let rank = recent.iter().take_while(|&other| other != byte).count();
        recent[..=rank].rotate_right(1);
        *byte = rank as u8;
    }
}
