//! What a pass gives besides tokens: the record of macro uses, the expanded text and diagnostics.

use std::fmt::Display;
use std::ops::Range;

use super::{Expander, Preprocessor};
use crate::lexer::Class;
use crate::preprocess::{Mode, SourceFile, TreeTest};
use crate::text::{Code, Diagnostic, Severity};

impl<E: Expander> Preprocessor<'_, '_, E> {
    /// Adds the next token to the record of the macro use that it comes from, if it comes from one.
    #[inline]
    pub(super) fn record_expansion(&mut self, class: Class, length: usize, is_expanded: bool) {
        if is_expanded && self.macro_use.is_open() {
            self.macro_use.push(class, |text| self.input.copy(0..length, text));
        }
    }

    /// Hands the record of a macro use to the scan, once all that it expands to has been read.
    #[inline]
    pub(super) fn finish_macro_use(&mut self) {
        if self.macro_use.is_open() && !self.input.is_pending() {
            let finished = self.macro_use.finish(self.input.file.id, self.input.file.at, !self.is_doubtful);
            self.scan.macro_uses.get_or_insert_default().push(finished);
        }
    }

    /// Adds the next bytes of the input to the expanded text.
    #[inline]
    pub fn output(&mut self, length: usize) {
        if self.scan.expanded.is_some() {
            self.write_output(length);
        }
    }

    #[inline(never)]
    fn write_output(&mut self, length: usize) {
        match &self.input.view()[..length] {
            text if text.is_ascii() => self.scan.write(text),
            text => self.scan.write(self.input.encoding().display(text).to_string().as_bytes()),
        }
    }

    /// Leaves a directive in the expanded text, for the grammar to judge.
    pub(super) fn output_directive(&mut self, range: Range<usize>) {
        if self.scan.expanded.is_some() {
            let line = self.input.file_encoding().display(&self.input.text()[range]);
            self.scan.write(format!("\n{line}\n").as_bytes());
        }
    }

    pub fn error(&mut self, code: Code, message: impl Display) {
        self.report(Severity::Error, code, message);
    }

    /// Reports an error in the main file's code that applies only if the tree passes a test.
    pub fn error_if(&mut self, test: TreeTest, code: Code, message: &str) {
        if self.is_certain() && self.input.is_in_main() && !self.input.is_sealed() {
            self.scan.tree_notes.push((Diagnostic::new(Severity::Error, code, self.site(), message), test));
        }
    }

    /// Whether the compiler is sure to read the input as this pass does. If not, nothing is reported.
    fn is_certain(&self) -> bool {
        !self.is_doubtful && !self.may_be_off() && self.scan.mode == Mode::Whole
    }

    /// A fault in a header is shown at the main file's `#include`.
    #[cold]
    pub(super) fn report(&mut self, severity: Severity, code: Code, message: impl Display) {
        let site = self.site();
        if !self.is_certain() || self.scan.has_note(code, severity, &site) {
            return;
        }
        let place =
            self.input.file.header.as_ref().map(|header| format!("in {}: ", self.place(Some(header), self.start)));
        self.scan.report(severity, code, site, format_args!("{}{message}", place.unwrap_or_default()));
    }

    /// Names a place for a message. It gives no line in the main file, because edits would outdate that.
    pub(super) fn place(&self, header: Option<&SourceFile>, offset: usize) -> String {
        let Some(header) = header else { return "this file".into() };
        let Some(name) = header.path.file_name() else { return "the settings".into() };
        let name =
            self.scan.host.and_then(|host| host.rooted_path(Some(&header.path))).unwrap_or(name.display().to_string());
        format!("{name}:{}", memchr::memchr_iter(b'\n', &header.text[..offset]).count() + 1)
    }
}
