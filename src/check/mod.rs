//! Rules on the tree, syntax errors and repairs. It knows nothing of the disk.

mod checker;
mod declarations;
mod doubtful_fixes;
mod patched;
mod recogniser;
mod repair;
mod rewrites;
mod rule_runner;
mod slips;
mod vocabulary;
mod whole_file;

pub use checker::Checker;
pub(crate) use declarations::Declarations;

use crate::document::Document;
use crate::literal::{Literal, Unit};
use crate::text::{Code, Diagnostic, Encoding, Severity};

impl Document {
    /// Syntax errors, the compiler's warnings and every literal's diagnostics, in source order.
    /// A [`Checker`] gives the same after each edit, and much sooner.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        Checker::default().diagnostics(self)
    }

    /// The warning among the [`diagnostics`](Self::diagnostics) that a value depends on a guessed encoding.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        if self.options().encoding.is_some() || self.encoding() != Encoding::LATIN_1 {
            return None;
        }
        let depends = |literal: &Literal<'_>| literal.entry.form.unit != Unit::Byte && !literal.source().is_ascii();
        let message = "the file is not UTF-8, so this is read as Latin-1; name the file's encoding with --encoding";
        Some(Diagnostic::new(Severity::Warning, Code::GuessedEncoding, self.literals().find(depends)?.range(), message))
    }
}
