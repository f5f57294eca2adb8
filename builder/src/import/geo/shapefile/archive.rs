//! The shapefiles in a zip archive. Only the files of the chosen ones are unpacked, into memory.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::text::{excerpt, suggestion};
use crate::limits::MAX_UNPACKED_BYTES;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
    unpacked: u64,
}

fn unreadable(cause: impl std::fmt::Display) -> ImportError {
    ImportError::new(format!("the archive cannot be read: {cause}"))
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ImportError> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let name = |index| zip.name_for_index(index)?.ok().map(String::from);
        let names = (0..zip.len()).map(|index| name(index).unwrap_or_default()).collect();
        Ok(Self { zip, names, unpacked: 0 })
    }

    /// The paths, without extensions, of the shapefiles that `--layer` names, or of the only one.
    pub fn choose(&self, options: &ReadOptions) -> Result<Vec<String>, ImportError> {
        let parted = self.names.iter().filter_map(|name| name.rsplit_once('.'));
        // macOS adds a hidden twin of each file.
        let is_layer = |&(path, extension): &(&str, &str)| {
            extension.eq_ignore_ascii_case("shp") && !stem(path).starts_with("._")
        };
        let layers: Vec<_> = parted.filter(is_layer).map(|(path, _)| path).collect();
        let listed = || {
            layers.iter().take(30).map(|path| excerpt(stem(path))).collect::<Vec<_>>().join(", ")
        };
        let mut chosen = Vec::new();
        for name in options.chosen_layers() {
            let (name, before) = (name.trim_end_matches(".shp"), chosen.len());
            chosen
                .extend(layers.iter().copied().filter(|&path| name == path || name == stem(path)));
            if chosen.len() == before {
                let hint = suggestion(name, layers.iter().map(|path| stem(path)));
                let hint = hint.unwrap_or_else(|| format!("; it holds {}", listed()));
                return Err(ImportError::new(format!("it has no layer {}{hint}", excerpt(name))));
            }
        }
        match layers[..] {
            [] => Err(ImportError::new(
                "this archive holds no shapefile; unpack it, and name the map in it",
            )),
            [only] => Ok(vec![only.to_owned()]),
            _ if chosen.is_empty() => {
                Err(ImportError::new(format!("it holds {}; pick with --layer", listed())))
            }
            _ => Ok(chosen.into_iter().map(str::to_owned).collect()),
        }
    }

    pub fn file(&mut self, layer: &str, extension: &str) -> Result<Option<Vec<u8>>, ImportError> {
        let wanted = format!("{layer}.{extension}");
        let Some(index) = self.names.iter().position(|name| name.eq_ignore_ascii_case(&wanted))
        else {
            return Ok(None);
        };
        let file = self.zip.by_index(index).map_err(unreadable)?;
        let (size, mut bytes) = (file.size(), Vec::new());
        self.unpacked = self.unpacked.saturating_add(size);
        if self.unpacked > MAX_UNPACKED_BYTES {
            let limit = MAX_UNPACKED_BYTES >> 30;
            return Err(ImportError::new(format!(
                "it unpacks to more than the limit of {limit} GiB"
            )));
        }
        // Reading past the end is what checks the checksum.
        file.take(size + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 != size {
            return Err(unreadable("a file is not as long as its entry says"));
        }
        Ok(Some(bytes))
    }
}

fn stem(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
