//! Replaces each panic in a WebAssembly module with a bare trap, as `wasm-snip` does.
//!
//! Without a panic hook, a module traps anyway and nobody sees the message. Yet every bounds check
//! passes its own source location, which compresses badly. Stable Rust has no flag to leave those out.
//! Methods that a module never calls, but that a vtable keeps alive, go the same way.

use std::{collections::HashSet, ops::Range};

use anyhow::Result;
use walrus::{
    ConstExpr, DataKind, FunctionId, FunctionKind, Module,
    ir::{Const, Instr, InstrSeq, Value, VisitorMut, dfs_pre_order_mut},
};

use crate::traps::trap_in_place;

/// The standard library's functions that panic have one of these in their names.
const PANICS: [&str; 4] = ["panic", "_fail", "handle_error", "handle_alloc_error"];
/// The standard library says these only in a panic, so no code is left that reads them.
const MESSAGES: [&str; 14] = [
    "slice index starts at ",
    "index out of bounds: the len is ",
    " but the index is ",
    " out of range for slice of length ",
    "a formatting trait implementation returned an error when the underlying stream did not",
    "a Display implementation returned an error unexpectedly",
    "called `Option::unwrap()` on a `None` value",
    "attempt to calculate the remainder with overflow",
    "attempt to divide by zero",
    "user-provided comparison function does not correctly implement a total order",
    "RefCell already mutably borrowed",
    "one-time initialization may not be performed recursively",
    "internal error: entered unreachable code",
    "chunk size must be non-zero",
];
/// A `Location` holds its path's address and length, a line and a column.
const LOCATION_BYTES: usize = 16;

/// The same module without its calls to panic, its `unused` functions, or the functions that only
/// those needed. Each of `unused` is a part of a function's path, and then that function's own name.
pub fn snip(module: &[u8], unused: &[[&str; 2]]) -> Result<Vec<u8>> {
    let mut module = Module::from_buffer(module)?;
    let is_unused = |path: &str| {
        unused
            .iter()
            .any(|[part, name]| path.contains(part) && path.split("::").any(|it| it == *name))
    };
    for function in module.funcs.iter_mut() {
        if function.name.as_deref().is_some_and(is_unused)
            && let FunctionKind::Local(function) = &mut function.kind
        {
            let mut body = function.builder_mut().func_body();
            body.instrs_mut().clear();
            body.unreachable();
        }
    }
    let panics = module.funcs.iter().filter(|it| it.name.as_deref().is_some_and(is_panic));
    let mut snipper = Snipper { panics: panics.map(|it| it.id()).collect(), locations: Vec::new() };
    for (_, function) in module.funcs.iter_local_mut() {
        dfs_pre_order_mut(&mut snipper, function, function.entry_block());
        trap_in_place(function);
    }
    let segments: Vec<_> = module.data.iter().map(walrus::Data::id).collect();
    for segment in segments {
        let data = module.data.get_mut(segment);
        if let DataKind::Active { offset: ConstExpr::Value(Value::I32(base)), .. } = data.kind {
            erase_locations(&mut data.value, base as usize, &snipper.locations);
            MESSAGES.iter().for_each(|message| erase(&mut data.value, message.as_bytes()));
        }
    }
    walrus::passes::gc::run(&mut module);
    Ok(module.emit_wasm())
}

fn is_panic(name: &str) -> bool {
    (name.starts_with("core") || name.starts_with("alloc"))
        && PANICS.iter().any(|part| name.contains(part))
}

/// Zeroes each place where some data has a text.
fn erase(data: &mut [u8], text: &[u8]) {
    for at in 0..data.len() {
        if data[at] == text[0] && data[at..].starts_with(text) {
            data[at..at + text.len()].fill(0);
        }
    }
}

/// Zeroes the source locations at these addresses, and their paths, in data that starts at `base`.
fn erase_locations(data: &mut [u8], base: usize, addresses: &[usize]) {
    let found: Vec<_> = addresses.iter().filter_map(|&at| find_location(data, base, at)).collect();
    for range in found.into_iter().flatten() {
        data[range].fill(0);
    }
}

/// The bytes of a `Location` and of its path, if that is what lies at an address.
fn find_location(data: &[u8], base: usize, address: usize) -> Option<[Range<usize>; 2]> {
    let start = address.checked_sub(base)?;
    let location = start..start + LOCATION_BYTES;
    let (words, _) = data.get(location.clone())?.as_chunks();
    let [pointer, length] = [words[0], words[1]].map(|word| u32::from_le_bytes(word) as usize);
    let path = pointer.checked_sub(base)?;
    let path = path..path + length;
    data.get(path.clone())?.ends_with(b".rs").then_some([location, path])
}

struct Snipper {
    panics: HashSet<FunctionId>,
    /// The last argument of each call that was removed, which is usually a `Location`'s address.
    locations: Vec<usize>,
}

impl VisitorMut for Snipper {
    fn start_instr_seq_mut(&mut self, block: &mut InstrSeq) {
        let instructions = &mut block.instrs;
        let [.., (Instr::Call(call), _), (Instr::Unreachable(_), _)] = &instructions[..] else {
            return;
        };
        if !self.panics.contains(&call.func) {
            return;
        }
        if let [.., (Instr::Const(Const { value: Value::I32(address) }), _), _, _] =
            instructions[..]
        {
            self.locations.push(address.cast_unsigned() as usize);
        }
        // A trap is valid with anything on the stack, so only arguments that have no effect need go.
        let trap = instructions.len() - 1;
        let has_effect = |(it, _): &(Instr, _)| !matches!(it, Instr::Const(_) | Instr::LocalGet(_));
        let first = instructions[..trap - 1].iter().rposition(has_effect).map_or(0, |at| at + 1);
        instructions.drain(first..trap);
    }
}
