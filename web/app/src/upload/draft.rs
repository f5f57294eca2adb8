//! A user's world files, and the choices made for them so far.

use js_sys::{Array, Object, Reflect};
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use web_sys::File;

use super::{
    design::Design,
    options::{OPTIONS, likely_format},
};
use crate::{browser::files::extension, builder::ReadRequest};

#[derive(Clone)]
pub struct Draft {
    /// The main one comes first.
    files: SendWrapper<Vec<File>>,
    /// The text of each of the [`OPTIONS`]; empty where it is not set.
    pub options: ArcRwSignal<[String; OPTIONS.len()]>,
    pub design: ArcRwSignal<Design>,
}

impl Draft {
    /// A world's files may come one after the other, so these may complete the `last` draft.
    pub fn new(mut files: Vec<File>, last: Option<&Self>) -> Self {
        if let Some(last) = last.filter(|last| last.is_completed_by(&files)) {
            let is_kept = |old: &&File| files.iter().all(|new| new.name() != old.name());
            files.extend(Vec::from_iter(last.files.iter().filter(is_kept).cloned()));
        }
        let rank = |file: &File| match likely_format(&file.name()) {
            _ if is_part(file) => 3,
            _ if mask_option(file).is_some() => 1,
            "ros" | "tiled" | "shapefile" => 0,
            _ => 2,
        };
        if let Some(main) = (0..files.len()).min_by_key(|&index| rank(&files[index])) {
            files.swap(0, main);
        }
        let mut options: [String; OPTIONS.len()] = Default::default();
        for file in files.iter().skip(1) {
            let key = mask_option(file);
            if let Some(index) = OPTIONS.iter().position(|option| Some(option.key) == key) {
                options[index] = file.name();
            }
        }
        let (options, design) = (ArcRwSignal::new(options), ArcRwSignal::default());
        Self { files: SendWrapper::new(files), options, design }
    }

    fn is_completed_by(&self, files: &[File]) -> bool {
        let count = |files: &[File], format| {
            files.iter().filter(|file| likely_format(&file.name()) == format).count()
        };
        let (maps, pictures) = (count(&self.files, "ros"), count(&self.files, "picture"));
        let masks = files.iter().filter_map(mask_option).count();
        let brings_masks = maps > 0 && masks > 0 && masks == count(files, "ros");
        match (&self.files[..], files) {
            (_, [_]) if maps > pictures && count(files, "picture") == 1 => true,
            ([_], [new]) if pictures == 1 && is_yaml(new) => true,
            _ => brings_masks || files.iter().all(is_part),
        }
    }

    pub fn name(&self) -> String {
        self.files.first().map(File::name).unwrap_or_default()
    }

    /// Returns the unit of length, which is empty unless the file's format defines one.
    pub fn unit(&self) -> &'static str {
        if self.files.iter().any(is_yaml) { "m" } else { "" }
    }

    pub fn read_request(&self) -> ReadRequest {
        let object = Object::new();
        for (option, text) in OPTIONS.iter().zip(self.options.get_untracked()) {
            if !text.trim().is_empty() {
                _ = Reflect::set(&object, &option.key.into(), &text.trim().into());
            }
        }
        ReadRequest(Array::from_iter(self.files.iter()), object.into())
    }
}

fn is_yaml(file: &File) -> bool {
    likely_format(&file.name()) == "ros"
}

/// Whether it only adds to another file: a shapefile's table, a Tiled map's tileset, a list of links.
fn is_part(file: &File) -> bool {
    let name = file.name();
    ["dbf", "shx", "prj", "cpg", "tsx", "tsj", "tx", "tj"].contains(&extension(&name).as_str())
        || name.ends_with(".links.json")
}

/// The option that would name this file, if it is called as Nav2's masks usually are.
fn mask_option(file: &File) -> Option<&'static str> {
    let name = file.name().to_lowercase();
    let masks = [("keepout", "keepoutMask"), ("speed", "speedMask")];
    let (_, key) =
        masks.into_iter().find(|(word, _)| name.split(['_', '-', '.']).any(|it| it == *word))?;
    is_yaml(file).then_some(key)
}
