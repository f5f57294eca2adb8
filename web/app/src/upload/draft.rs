//! A user's world files, and the choices made for them so far.

use js_sys::{Array, Object, Reflect};
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use web_sys::File;

use super::{design::Design, options::OPTIONS};
use crate::{browser::files::extension, builder::ReadRequest};

#[derive(Clone)]
pub struct Draft {
    /// A ROS map's YAML comes before its image.
    files: SendWrapper<Vec<File>>,
    /// The text of each of the [`OPTIONS`]; empty where it is not set.
    pub options: ArcRwSignal<[String; OPTIONS.len()]>,
    pub design: ArcRwSignal<Design>,
}

impl Draft {
    /// A ROS map's two files may come one after the other, so these may complete the `last` draft.
    pub fn new(mut files: Vec<File>, last: Option<&Self>) -> Self {
        if let ([file], Some([earlier])) = (&files[..], last.map(|draft| &draft.files[..]))
            && (is_yaml(file) && is_picture(earlier) || is_yaml(earlier) && is_picture(file))
        {
            files.push(earlier.clone());
        }
        if let Some(index) = files.iter().position(is_yaml) {
            files.swap(0, index);
        }
        let (options, design) = (ArcRwSignal::default(), ArcRwSignal::default());
        Self { files: SendWrapper::new(files), options, design }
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
                _ = Reflect::set(&object, &option.key.into(), &option.value(text.trim()));
            }
        }
        ReadRequest(Array::from_iter(self.files.iter()), object.into())
    }
}

fn is_yaml(file: &File) -> bool {
    matches!(extension(&file.name()).as_str(), "yaml" | "yml")
}

fn is_picture(file: &File) -> bool {
    matches!(extension(&file.name()).as_str(), "pgm" | "png")
}
