//! Errors, made as the package's own JavaScript class.

use plrc_core::{LoadError, QueryError};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "../lib/error.js")]
extern "C" {
    /// What the package throws.
    pub type PlrcError;

    #[wasm_bindgen(constructor)]
    fn new(code: &str, message: &str) -> PlrcError;
}

/// An `Err` is thrown once the Rust call has returned, so the module stays usable.
pub type Result<T> = std::result::Result<T, PlrcError>;

/// The members of `ErrorCode` in `index.d.ts` that arise in Rust.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "`index.d.ts` describes them")]
pub enum Code {
    InvalidArgument,
    InvalidBlob,
    NewerBlob,
    InvalidField,
    InvalidWorld,
    InvalidRobot,
    InvalidEdit,
    BuildFailed,
    TooLarge,
    Unsupported,
    Internal,
}

impl Code {
    /// An error with this code.
    pub fn because(self, cause: impl ToString) -> PlrcError {
        let code = match self {
            Self::InvalidArgument => "invalid_argument",
            Self::InvalidBlob => "invalid_blob",
            Self::NewerBlob => "newer_blob",
            Self::InvalidField => "invalid_field",
            Self::InvalidWorld => "invalid_world",
            Self::InvalidRobot => "invalid_robot",
            Self::InvalidEdit => "invalid_edit",
            Self::BuildFailed => "build_failed",
            Self::TooLarge => "too_large",
            Self::Unsupported => "unsupported",
            Self::Internal => "internal",
        };
        PlrcError::new(code, &cause.to_string())
    }
}

impl From<LoadError> for PlrcError {
    fn from(error: LoadError) -> Self {
        match error {
            LoadError::NewerFormat { .. } => Code::NewerBlob.because(error),
            _ => Code::InvalidBlob.because(error),
        }
    }
}

impl From<QueryError> for PlrcError {
    fn from(error: QueryError) -> Self {
        match error {
            QueryError::DiscsOnly => Code::InvalidRobot.because(error),
            QueryError::Damaged(_) => Code::InvalidBlob.because(error),
            _ => Code::InvalidArgument.because(error),
        }
    }
}
