//! The table of dialects. No other module asks which one it has.

mod bar;
mod builtins;
mod format;
mod irie_pascal;
mod layout;
mod literal_node;
mod lpc;
mod name_checks;
mod naming;
mod printing;
mod quote;
mod rule;
mod slip;
mod spec;
mod syntax;
mod tables;
mod turing;
mod yoix;

use std::sync::OnceLock;

pub use builtins::*;
pub(crate) use format::FormatSyntax;
pub(crate) use layout::{Layout, Master};
pub use literal_node::DecodedNode;
pub(crate) use name_checks::{Arity, NameChecks};
pub(crate) use naming::*;
pub(crate) use printing::Printing;
pub use quote::{encode, encode_units};
pub(crate) use rule::{Condition, Conditional, Finding, FindingKind, RuleContext};
pub(crate) use slip::Slip;
pub(crate) use spec::{Spec, Spelling};
pub(crate) use syntax::{NAME, Syntax, is_one_edit_from};
pub(crate) use tables::{NodeRole, Tables};
use tree_sitter::Language;

use crate::grammars::Grammar;
use crate::literal::Unit;
use crate::text::Dialect;

impl Dialect {
    pub(crate) fn spec(self) -> &'static Spec {
        match self {
            Self::Bar => &bar::SPEC,
            Self::IriePascal => &irie_pascal::SPEC,
            Self::Lpc => &lpc::SPEC,
            Self::Turing => &turing::SPEC,
            Self::Yoix => &yoix::SPEC,
        }
    }

    /// Its parser, node types and queries.
    pub fn grammar(self) -> &'static Grammar {
        self.spec().grammar
    }

    /// Its parser, for [`tree_sitter::Parser::set_language`].
    pub fn language(self) -> Language {
        self.grammar().language.into()
    }

    /// The file extensions that no well-known language has too, in lower case and without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        self.spec().extensions
    }

    /// The file extensions that it shares with other languages, such as `c` for LPC.
    pub fn shared_extensions(self) -> &'static [&'static str] {
        self.spec().shared_extensions
    }

    /// Regexes for a line that only this dialect would have, which tell its files from others with a shared extension.
    #[doc(hidden)]
    pub fn signs(self) -> &'static [&'static str] {
        self.spec().signs
    }

    /// Regexes for a line that only another language with one of its shared extensions would have.
    pub fn foreign_signs(self) -> &'static [&'static str] {
        self.spec().foreign_signs
    }

    /// What starts a comment that runs to the end of the line.
    pub fn line_comment(self) -> &'static str {
        self.spec().line_comment
    }

    /// The opener and closer of each kind of block comment.
    pub fn block_comments(self) -> &'static [(&'static str, &'static str)] {
        self.spec().block_comments
    }

    /// The names of the ways to write a literal, as [`encode`](crate::encode) takes them.
    pub fn forms(self) -> impl Iterator<Item = &'static str> {
        self.spec().forms.iter().map(|form| form.name)
    }

    /// Whether the compiler reads characters, so that values depend on the file's encoding. The others read bytes.
    pub fn reads_text(self) -> bool {
        self.spec().forms.iter().any(|form| form.unit != Unit::Byte)
    }

    pub(crate) fn tables(self) -> &'static Tables {
        static TABLES: [OnceLock<Tables>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        TABLES[self as usize].get_or_init(|| Tables::new(self.spec()))
    }
}
