//! What a dialect's module has to provide.

use super::rule::Rules;
use super::{BuiltinTable, Naming, Syntax};
use crate::grammars::Grammar;
use crate::literal::Form;
use crate::preprocess::Preprocessing;
use crate::text::Severity;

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
    pub naming: &'static Naming,
    pub spelling: Spelling,
    pub extensions: &'static [&'static str],
    pub shared_extensions: &'static [&'static str],
    pub signs: &'static [&'static str],
    pub foreign_signs: &'static [&'static str],
    pub syntax: Syntax,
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
    /// The same without those for a line feed, a tab, `"` and `\`, which would let most files pass for any phrase.
    pub rare_escape: Option<&'static str>,
    /// Source that may stand between two units and gives none.
    pub filler: &'static str,
    /// Source in whose presence nothing can be ruled out.
    pub opaque: Option<&'static str>,
}
