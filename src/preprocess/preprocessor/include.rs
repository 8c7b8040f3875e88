//! `#include`: finds the header, and goes on reading there.

use std::ops::Range;
use std::sync::Arc;

use super::input::OpenFile;
use super::{Expander, Preprocessor, STEP_WORK};
use crate::preprocess::{Action, MappedText, SourceFile};
use crate::text::{Code, Severity};

/// Why an `#include` gives no file's name.
pub(crate) enum NameError {
    /// This word in it is no macro, as far as is known.
    Undefined(String),
    /// The compiler refuses it with this message.
    Malformed(&'static str),
    /// The value of a macro in it is not known.
    Unknown,
}

impl<E: Expander> Preprocessor<'_, '_, E> {
    pub(super) fn include(&mut self, text: &MappedText, range: Range<usize>) {
        self.input.seal(text);
        let name = E::include_name(self);
        self.input.unseal();
        self.scan.work += 8 * STEP_WORK;
        match name {
            Ok((name, is_angled)) => return self.include_file(&name, is_angled, range),
            Err(NameError::Undefined(word)) if self.has_named_folders && !self.may_have_unknown_macros() => {
                let message = format_args!("`{word}` is no macro, so this names no file");
                self.report(Severity::Warning, Code::MissingInclude, message);
            }
            Err(NameError::Malformed(message)) => self.error(Code::Syntax, message),
            Err(_) => {}
        }
        self.output_directive(range.clone());
        self.record_missing(String::from_utf8_lossy(text.bytes.trim_ascii()).into(), range);
    }

    fn include_file(&mut self, name: &str, is_angled: bool, range: Range<usize>) {
        let Some(host) = self.scan.host else { return };
        match host.include(self.input.header_path(), name, is_angled) {
            Some(_) if self.input.outer.len() >= E::MAX_INCLUDE_DEPTH => self.end_cycle(),
            Some(header) => self.enter(header, range),
            None => {
                let written = if is_angled { format!("<{name}>") } else { format!("\"{name}\"") };
                // An absolute path does not depend on the include folders, so it is enough to know the root.
                if host.has_named_folders() || name.starts_with('/') && host.is_whole() {
                    let message = format_args!("{written} is in none of the project's folders");
                    self.report(Severity::Warning, Code::MissingInclude, message);
                }
                self.record_missing(written, range);
            }
        }
    }

    pub(super) fn enter(&mut self, header: Arc<SourceFile>, range: Range<usize>) {
        let step = self.record(Action::Enter(header.clone()), range);
        if let Some(reason) = &header.fault {
            let message = format_args!("{} is not read: {reason}", header.path.display());
            self.report(Severity::Warning, Code::UnreadableInclude, message);
            return self.mark_lost(step);
        }
        let inner = OpenFile { header: Some(header), id: step + 1, ..OpenFile::default() };
        self.input.outer.push(std::mem::replace(&mut self.input.file, inner));
    }

    fn record_missing(&mut self, written: String, range: Range<usize>) {
        let step = self.record(Action::Miss(written), range);
        self.mark_lost(step);
    }

    /// Notes that a header could not be read, so that any name may be a macro from here on.
    fn mark_lost(&mut self, step: u32) {
        (self.scan.state.lost, self.has_boundary) = (Some(step), true);
    }

    /// Closes all headers, and goes on after the `#include` in the main file.
    fn end_cycle(&mut self) {
        let message =
            format_args!("includes nest more than {} deep; does a header lack its guard?", E::MAX_INCLUDE_DEPTH);
        self.error(Code::ExpansionLimit, message);
        self.input.outer.truncate(1);
        self.input.file = self.input.outer.pop().unwrap_or_default();
        self.scan.state.branch = self.branch_outside;
        self.mark_lost(self.scan.state.step);
    }
}
