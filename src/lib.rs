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

mod changes;
mod diagnostic;
mod dialect;
mod document;
mod encode;
mod encoding;
mod error;
#[path = "../bindings/rust/grammars.rs"]
pub mod grammars;
mod index;
mod lint;
mod literal;
mod node;
mod options;
mod prefilter;
mod query;
mod reader;
mod search;
mod source_map;
mod syntax;
mod value;
mod walk;

pub use changes::Changes;
pub use diagnostic::{Code, Diagnostic, Severity};
pub use dialect::{Detection, Dialect};
pub use document::Document;
pub use encode::{Rewrite, encode, encode_units};
pub use encoding::Encoding;
pub use error::Error;
pub use index::LiteralIndex;
pub use literal::{Limit, Literal, LiteralKind};
pub use node::DecodedNode;
pub use options::Options;
pub use query::{Capture, QueryMatch, ValueQuery};
pub use search::{Match, Search, SearchOptions};
pub use source_map::{Escape, SourceMap};
pub use tree_sitter;
pub use value::{Unit, Value};
