//! Tree-sitter grammars for BAR, Irie Pascal, LPC, Turing and Yoix, with the exact value of every literal, the meaning
//! of every name, and the errors that the compiler would report.
//!
//! An [`Analysis`] gives all diagnostics of a [`Document`], and follows its edits:
//!
//! ```
//! use std::{path::Path, sync::Arc};
//! use tree_sitter_unquote::{Analysis, Dialect, Disk, Document, Settings, Workspace};
//!
//! let workspace = Workspace::new(Arc::new(Disk), Settings::default());
//! let mut document = Document::new(Dialect::Turing, "var total := 1\nput totl")?;
//! let mut analysis = Analysis::new(&workspace, Path::new("sum.t"), &document)?;
//! let found = analysis.diagnostics(&document).remove(0);
//! assert_eq!(found.message, "`totl` is not declared; did you mean `total`?");
//! document.edit(found.range, found.fix.unwrap())?;
//! assert_eq!(analysis.diagnostics(&document), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | parse a text, edit it, and read its literals | [`Document`], [`Literal`], [`Value`] |
//! | do the same with a tree of your own | [`LiteralIndex`], and the parsers and queries in [`grammars`] |
//! | get diagnostics | [`Analysis`], [`Diagnostic`], [`Code`] |
//! | find a file's dialect, root and settings | [`Workspace`], [`Project`], [`Settings`] |
//! | show it unsaved files, or files of your own | [`Overlay`], [`FileSystem`] |
//! | read values through macros and `+` | [`Analysis::expansion`], [`Constant`] |
//! | find definitions and references, complete and rename | [`Analysis::names`], [`Cursor`], [`Builtin`] |
//! | search by value or by syntax | [`Search`], [`ValueQuery`] |
//! | write a value as a literal | [`encode`] |
//! | turn offsets into lines and columns | [`Lines`], [`Encoding`] |

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

mod analysis;
mod check;
mod dialect;
mod document;
mod expansion;
#[path = "../bindings/rust/grammars.rs"]
pub mod grammars;
mod lexer;
mod literal;
mod names;
mod preprocess;
mod project;
mod search;
mod text;

pub use analysis::Analysis;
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
