//! Tree-sitter grammars for BAR, Irie Pascal, LPC, Turing and Yoix, and the exact value of every literal in them.
//!
//! ```
//! use tree_sitter_unquote::{Dialect, Document};
//!
//! let dialect: Dialect = "lpc".parse()?;
//! let mut document = Document::new(dialect, r#"string s = "\65" "b";"#)?;
//! assert_eq!(document.literals().next().unwrap().value().unwrap().text(), "Ab");
//!
//! let changes = document.edit(18..19, br"\n")?;
//! let literal = document.literal(changes.changed[0]).unwrap();
//! assert_eq!(literal.range(), 11..21);
//! assert_eq!(literal.value().unwrap().text(), "A\n");
//! # Ok::<(), tree_sitter_unquote::Error>(())
//! ```
//!
//! - [`Document`] owns a file's text, tree and literals, and keeps them in step with edits.
//! - [`LiteralIndex`] does the same for a program that owns its tree.
//! - [`Search`] and [`ValueQuery`] find literals by what they mean, and [`encode`] writes them.
//! - [`grammars`] has the bare parsers and their queries.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

mod check;
mod dialect;
mod document;
mod expansion;
#[path = "../bindings/rust/grammars.rs"]
pub mod grammars;
#[allow(dead_code, reason = "the repairs and the resolver are about to use it")]
mod lexer;
mod literal;
mod names;
#[allow(dead_code, reason = "the resolver is about to use its record of macro uses")]
mod preprocess;
mod project;
mod search;
mod text;

pub use check::Checker;
pub use dialect::*;
pub use document::{Changes, Document, LiteralIndex, Options};
pub use expansion::*;
pub use literal::{Escape, Limit, Literal, LiteralKind, Rewrite, SourceMap, Unit, Value};
pub use names::*;
pub use project::*;
pub use search::*;
pub use text::{Code, Diagnostic, Dialect, Encoding, Error, Lines, OffsetMap, Place, Severity, shortened};
pub use tree_sitter;
