//! Fuzzes the loader or one reader. `PLRC_FUZZ` names it by its files' extension.

#![no_main]

use std::sync::LazyLock;

use plrc_builder::Format;
use plrc_tests::robustness;

static KIND: LazyLock<String> = LazyLock::new(|| std::env::var("PLRC_FUZZ").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Format::detect(format!("input.{}", *KIND), b"") {
        _ if *KIND == "csv" => robustness::queries(bytes),
        Some(format) => robustness::world(format, bytes),
        None if ["dbf", "shx", "prj"].contains(&&**KIND) => {
            robustness::shapefile_part(&KIND, bytes)
        }
        None => robustness::blob(bytes),
    };
});
