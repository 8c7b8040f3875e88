//! How a dialect joins constants and brings in other files.

mod journal;
mod macro_use;
mod macros;
mod mapped_text;
mod plain;
mod preprocessor;
mod scan;
mod source_file;
mod token;

use std::ops::Range;

pub(crate) use journal::{Action, Binding, BindingId, Branch, Event, Journal};
pub(crate) use macro_use::{MacroUse, MacroUseBuilder};
pub(crate) use macros::{Macro, MacroRole, Macros};
pub(crate) use mapped_text::{MappedText, Origin};
pub(crate) use plain::PlainScanner;
pub(crate) use preprocessor::{ConditionError, ConditionValue, Directive, DirectiveLine, NameError, Test};
pub(crate) use preprocessor::{Expander, Preprocessor, scan_with};
pub(crate) use scan::{DeferredRange, Host, JournalAccess, Mode, Scan, Sink, State, TreeTest};
pub(crate) use source_file::{SourceFile, Version};
pub(crate) use token::{Certainty, Chunk, Spelling as ChunkSpelling, Token, TokenKind, TokenSource};

use crate::literal::LiteralKind;
use crate::text::Diagnostic;

pub(crate) struct Preprocessing {
    /// Hands the compiler's tokens to the sink, until it or the text ends.
    pub scan: fn(&mut Scan<'_>, Sink<'_>),
    /// Whether `+` joins strings.
    pub adds_text: bool,
    /// Whether strings that stand side by side are one.
    pub joins_neighbours: bool,
    /// Whether `+` appends a number to a string, as decimal digits.
    pub appends_numbers: bool,
    /// In a dialect whose characters are numbers, it gives the hint for a character that `+` puts beside a string.
    pub character_hint: Option<fn(u32) -> String>,
    /// A byte regex for the source between two units that `+` joins. It may match too much, but never too little.
    pub joint: Option<&'static str>,
    /// Why the compiler gives no value to these operands together, each of which it takes alone.
    pub refusal: fn(&[Operand<'_>], Range<usize>) -> Option<Diagnostic>,
}

/// One of the parts that are joined.
pub(crate) struct Operand<'a> {
    /// `None` for a number.
    pub kind: Option<LiteralKind>,
    pub units: &'a [u32],
    /// No `+` stands between it and the one before.
    pub is_neighbour: bool,
    pub site: Range<usize>,
}

impl Preprocessing {
    /// The defaults, which each dialect overrides where it differs.
    pub const fn new(scan: fn(&mut Scan<'_>, Sink<'_>)) -> Self {
        Self {
            scan,
            adds_text: true,
            joins_neighbours: false,
            appends_numbers: false,
            character_hint: None,
            joint: None,
            refusal: |_, _| None,
        }
    }
}
