//! What a dialect's module has to provide.

use crate::encode::Writer;
use crate::grammars::Grammar;
use crate::lint::Rule;
use crate::reader::Reader;
use crate::{LiteralKind, Severity, Unit};

pub(crate) struct Spec {
    pub grammar: &'static Grammar,
    /// The usual one first.
    pub forms: &'static [Form],
    /// Bytes of which every opener holds one. The rarer they are in code, the faster the walk.
    pub marks: &'static [u8],
    /// Bytes of which one stands in or before anything that hides the usual form's quote, such as a comment.
    /// `None` if there is no such set.
    pub shadows: Option<&'static [u8]>,
    /// The node whose literals are read by the rules for a macro's body.
    pub macro_node: Option<&'static str>,
    /// Checks of what the grammar leaves open, each with the kind of node that it looks at.
    pub rules: &'static [(&'static str, Rule)],
    pub spelling: Spelling,
    pub extensions: &'static [&'static str],
    pub shared_extensions: &'static [&'static str],
    pub signs: &'static [&'static str],
    pub foreign_signs: &'static [&'static str],
    /// Whether a statement needs a `;` behind it.
    pub ends_statements: bool,
    /// Whether only a line feed ends a directive.
    pub needs_line_feeds: bool,
    pub line_comment: &'static str,
    pub block_comments: &'static [(&'static str, &'static str)],
    pub unclosed_comment: Severity,
}

/// Byte regexes that bound how source can spell a value, so that a search can rule a file out without parsing it.
/// Each may match too much, but never too little.
pub(crate) struct Spelling {
    /// Source that gives a unit other than itself.
    pub escape: &'static str,
    /// Source that may stand between two units and gives none.
    pub filler: &'static str,
    /// Source in whose presence nothing can be ruled out.
    pub opaque: Option<&'static str>,
}

/// One way to write a literal.
pub(crate) struct Form {
    pub name: &'static str,
    pub kind: LiteralKind,
    pub opener: &'static str,
    pub unit: Unit,
    /// The most bytes that a value may have.
    pub limit: Option<usize>,
    pub implicit_nul: bool,
    /// A value of exactly one unit makes it a character.
    pub single_is_character: bool,
    pub purpose: Purpose,
    /// Reads from behind the opener to the literal's end.
    pub read: fn(&mut Reader<'_>),
    /// Writes a value, or says why this form cannot hold it.
    pub write: fn(&mut Writer<'_>) -> Result<(), String>,
}

/// When the encoder picks a form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A way to write any text.
    Text,
    /// Stands for the same text, but is picked only if no other form will do.
    Special,
    /// Has another type, so it never replaces another form.
    Distinct,
}

impl Form {
    pub const fn new(
        name: &'static str,
        kind: LiteralKind,
        opener: &'static str,
        unit: Unit,
        read: fn(&mut Reader<'_>),
        write: fn(&mut Writer<'_>) -> Result<(), String>,
    ) -> Self {
        let purpose = Purpose::Text;
        Self {
            name,
            kind,
            opener,
            unit,
            limit: None,
            implicit_nul: false,
            single_is_character: false,
            purpose,
            read,
            write,
        }
    }

    pub const fn limit(self, bytes: usize) -> Self {
        Self { limit: Some(bytes), ..self }
    }

    pub const fn purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    pub const fn implicit_nul(self) -> Self {
        Self { implicit_nul: true, ..self }
    }

    pub const fn single_is_character(self) -> Self {
        Self { single_is_character: true, ..self }
    }

    pub fn kind_for(&self, units: usize) -> LiteralKind {
        if self.single_is_character && units == 1 { LiteralKind::Character } else { self.kind }
    }
}
