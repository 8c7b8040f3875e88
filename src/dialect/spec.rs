//! What a dialect's module has to provide.

use super::rule::Rules;
use super::{BuiltinTable, Layout, Naming, Printing, Syntax};
use crate::grammars::Grammar;
use crate::lexer::{CommentEnd, DialectToken, Lexer};
use crate::literal::Form;
use crate::preprocess::{JournalAccess, Mode, Preprocessing, Scan};
use crate::text::{Encoding, Severity};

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
    pub rules: &'static Rules,
    pub builtins: BuiltinTable,
    pub preprocessing: &'static Preprocessing,
    pub layout: &'static Layout,
    pub naming: &'static Naming,
    pub printing: Printing,
    pub spelling: Spelling,
    pub extensions: &'static [&'static str],
    pub shared_extensions: &'static [&'static str],
    pub signs: &'static [&'static str],
    pub foreign_signs: &'static [&'static str],
    pub syntax: Syntax,
    /// Whether only a line feed ends a directive.
    pub needs_line_feeds: bool,
    pub line_comment: &'static str,
    pub comment_end: CommentEnd,
    pub dialect_token: DialectToken,
    pub block_comments: &'static [(&'static str, &'static str)],
    pub unclosed_comment: Severity,
}

impl Spec {
    /// The one way to split this dialect's text into tokens without its grammar.
    #[inline]
    pub fn lexer(&self) -> Lexer {
        let Self { forms, line_comment, comment_end, block_comments, dialect_token, .. } = *self;
        Lexer { forms, line_comment, comment_end, block_comments, dialect_token }
    }

    /// A pass of this dialect's preprocessor that starts at the top of `source`.
    pub fn scan<'a>(&self, source: &'a [u8], encoding: Encoding, mode: Mode, journal: JournalAccess<'a>) -> Scan<'a> {
        Scan::new(self.preprocessing, self.lexer(), source, encoding, mode, journal)
    }
}

/// Byte regexes that bound how source can spell a value, so that a search can rule a file out without parsing it.
/// Each may match too much, but never too little.
pub(crate) struct Spelling {
    /// Source that gives a unit other than itself.
    pub escape: &'static str,
    /// The same without those for a line feed, a tab, `"` and `\`, which would let most files pass for any phrase.
    pub rare_escape: Option<&'static str>,
    /// Source that may stand between two units and gives none.
    pub filler: &'static str,
    /// Source in whose presence nothing can be ruled out.
    pub opaque: Option<&'static str>,
}
