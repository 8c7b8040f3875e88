//! What can go wrong in a call. Faults in the source text are diagnostics instead.

use std::fmt;
use std::ops::Range;

use super::Dialect;

/// Why a call failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// No dialect has this name.
    UnknownDialect(String),
    /// No supported encoding has this label.
    UnknownEncoding(String),
    /// No diagnostic has this code.
    UnknownCode(String),
    /// The dialect has no literal form of this name.
    #[non_exhaustive]
    UnknownForm {
        /// The dialect that was asked.
        dialect: Dialect,
        /// The name that was given.
        name: String,
        /// The forms that it has.
        known: Vec<&'static str>,
    },
    /// The source is larger than [`Options::max_size`](crate::Options::max_size).
    #[non_exhaustive]
    TooLarge {
        /// Its size in bytes.
        size: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// UTF-16 source has an unpaired surrogate or an odd length.
    MalformedUtf16,
    /// An edit's range is reversed or reaches past the end of the text.
    #[non_exhaustive]
    OutOfBounds {
        /// The range that was given.
        range: Range<usize>,
        /// The length of the text that it was to apply to.
        length: usize,
    },
    /// [`Options::cancel_flag`](crate::Options::cancel_flag) was raised during a parse.
    Cancelled,
    /// A search pattern is no valid regex; this says why.
    InvalidPattern(String),
    /// A tree query does not compile.
    #[non_exhaustive]
    InvalidQuery {
        /// The line of the fault, from 1.
        line: usize,
        /// Its column in characters, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// A query would take time out of all proportion on this tree, which is nested far too deeply.
    QueryTooCostly,
    /// No literal of the dialect or form can hold a value; this says why.
    Unrepresentable(String),
    /// Source that is converted from an East Asian encoding has bytes that are not valid in it.
    #[non_exhaustive]
    MalformedText {
        /// The name of the encoding.
        encoding: &'static str,
        /// The first line with such bytes, from 1.
        line: usize,
    },
    /// A query was run on a document of another dialect than the one that it was compiled for.
    #[non_exhaustive]
    WrongDialect {
        /// The query's dialect.
        expected: Dialect,
        /// The document's.
        found: Dialect,
    },
    /// A parse was stopped after it had taken some thirty times as long as sound text would, and at least about a
    /// second. It takes many thousands of errors to come to that.
    TooCostly,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownDialect(name) => {
                let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
                write!(f, "unknown dialect {name:?}; use one of {}", names.join(", "))
            }
            Self::UnknownEncoding(label) => {
                write!(f, "unsupported encoding {label:?}; use utf-8, utf-16le, utf-16be or a code page")?;
                write!(f, " such as latin-1, windows-1252, cp437 or gbk")
            }
            Self::UnknownCode(code) => write!(f, "no diagnostic has the code {code:?}"),
            Self::UnknownForm { dialect, name, known } => {
                write!(f, "{dialect} has no form {name:?}; use one of {}", known.join(", "))
            }
            Self::TooLarge { size, limit } => write!(f, "{size} bytes is over the size limit of {limit}"),
            Self::MalformedUtf16 => f.write_str("malformed UTF-16: an unpaired surrogate or an odd number of bytes"),
            Self::MalformedText { encoding, line } => write!(f, "line {line} is not valid {encoding}"),
            Self::OutOfBounds { range, length } => {
                write!(f, "the range {range:?} is not within {length} bytes of text")
            }
            Self::QueryTooCostly => {
                f.write_str("the code here is nested too deeply, left open or repeated too often for this query")
            }
            Self::WrongDialect { expected, found } => {
                write!(f, "the query was compiled for {expected}, but the document is {found}")
            }
            Self::TooCostly => f.write_str("the text has too many errors to parse; is it in another language?"),
            Self::Cancelled => f.write_str("the parse was cancelled"),
            Self::InvalidPattern(reason) | Self::Unrepresentable(reason) => f.write_str(reason),
            Self::InvalidQuery { line, column, message } => write!(f, "line {line}, column {column}: {message}"),
        }
    }
}

impl std::error::Error for Error {}
