//! Moves each trap of a WebAssembly module to the test that leads to it, so that the module packs better.
//!
//! LLVM wraps a function in one block for each bounds check, and a check that fails branches out of its
//! own. Those depths look random to a compressor, whereas `if unreachable end` is the same everywhere.

use std::{collections::HashSet, mem};

use walrus::{
    LocalFunction,
    ir::{Block, IfElse, Instr, InstrLocId, InstrSeqId, InstrSeqType, Loop, Unreachable},
};

type Code = Vec<(Instr, InstrLocId)>;

pub fn trap_in_place(function: &mut LocalFunction) {
    let entry = function.entry_block();
    Rewriter { function, doomed: HashSet::new(), in_tables: HashSet::new() }.rewrite(entry);
}

struct Rewriter<'a> {
    function: &'a mut LocalFunction,
    /// The blocks that a trap follows.
    doomed: HashSet<InstrSeqId>,
    /// The blocks that a `br_table` names, which must stay.
    in_tables: HashSet<InstrSeqId>,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, id: InstrSeqId) {
        let old = mem::take(&mut self.function.block_mut(id).instrs);
        let (mut old, mut new) = (old.into_iter().peekable(), Code::new());
        while let Some((mut instruction, place)) = old.next() {
            match &instruction {
                &Instr::Block(Block { seq }) => {
                    let is_plain = self.function.block(seq).ty == InstrSeqType::Simple(None);
                    if is_plain && matches!(old.peek(), Some((Instr::Unreachable(_), _))) {
                        self.doomed.insert(seq);
                    }
                    self.rewrite(seq);
                    if self.doomed.contains(&seq) && !self.in_tables.contains(&seq) {
                        new.append(&mut self.function.block_mut(seq).instrs);
                        continue;
                    }
                }
                &Instr::Loop(Loop { seq }) => self.rewrite(seq),
                &Instr::IfElse(IfElse { consequent, alternative }) => {
                    self.rewrite(consequent);
                    self.rewrite(alternative);
                }
                Instr::BrTable(table) => {
                    self.in_tables.extend(table.blocks.iter().chain([&table.default]));
                }
                Instr::Br(branch) if self.doomed.contains(&branch.block) => {
                    instruction = Unreachable {}.into();
                }
                Instr::BrIf(branch) if self.doomed.contains(&branch.block) => {
                    let builder = self.function.builder_mut();
                    let consequent = builder.dangling_instr_seq(None).unreachable().id();
                    let alternative = builder.dangling_instr_seq(None).id();
                    instruction = IfElse { consequent, alternative }.into();
                }
                _ => {}
            }
            new.push((instruction, place));
        }
        // Nothing runs after a trap, a return or a jump.
        let leaves = |(it, _): &(Instr, _)| {
            matches!(it, Instr::Unreachable(_) | Instr::Return(_) | Instr::Br(_))
        };
        new.truncate(new.iter().position(leaves).map_or(new.len(), |last| last + 1));
        self.function.block_mut(id).instrs = new;
    }
}
