//! Sorts a WebAssembly module's functions by name, so that it compresses better.
//!
//! wasm-bindgen writes them by size. By name, the instances of a generic function lie together,
//! within the 32 KB that gzip looks back.

use std::{collections::HashMap, convert::Infallible};

use anyhow::Result;
use wasm_encoder::{
    CodeSection, FunctionSection, Module,
    reencode::{Error, Reencode},
};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name,
    NameSectionReader, Parser, Payload, TypeRef,
};

/// The same module with its functions sorted, and without their names or other custom sections.
pub fn sort_functions(module: &[u8]) -> Result<Vec<u8>> {
    let mut sorted = Module::new();
    Order::by_name(module)?.parse_core_module(&mut sorted, Parser::new(0), module)?;
    Ok(sorted.finish())
}

struct Order {
    /// The old positions of the module's own functions, in their new order.
    positions: Vec<usize>,
    /// The new index of each function. Imports come first, and keep theirs.
    indices: Vec<u32>,
}

impl Order {
    fn by_name(module: &[u8]) -> Result<Self> {
        let (mut imported, mut defined, mut names) = (0, 0, HashMap::new());
        for payload in Parser::new(0).parse_all(module) {
            match payload? {
                Payload::ImportSection(section) => {
                    for import in section.into_imports() {
                        imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::FunctionSection(section) => defined = section.count() as usize,
                Payload::CustomSection(section) => {
                    if let KnownCustom::Name(section) = section.as_known() {
                        names = function_names(section)?;
                    }
                }
                _ => {}
            }
        }
        let mut positions: Vec<_> = (0..defined).collect();
        positions.sort_by_key(|position| names.get(&(imported + position)));
        let mut indices: Vec<_> = (0..(imported + defined) as u32).collect();
        for (new, old) in positions.iter().enumerate() {
            indices[imported + old] = (imported + new) as u32;
        }
        Ok(Self { positions, indices })
    }
}

fn function_names(section: NameSectionReader<'_>) -> Result<HashMap<usize, &str>> {
    let mut names = HashMap::new();
    for subsection in section {
        let Name::Function(functions) = subsection? else { continue };
        for function in functions {
            let function = function?;
            names.insert(function.index as usize, function.name);
        }
    }
    Ok(names)
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.indices[old as usize])
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &position in &self.positions {
            functions.function(types[position]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for position in self.positions.clone() {
            self.parse_function_body(code, bodies[position].clone())?;
        }
        Ok(())
    }

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader<'_>,
    ) -> Result<(), Error> {
        Ok(())
    }
}
