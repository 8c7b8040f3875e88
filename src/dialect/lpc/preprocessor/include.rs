//! `#include`.

use std::ops::Range;
use std::sync::Arc;

use super::input::OpenFile;
use super::{Preprocessor, STEP_WORK, lexer};
use crate::preprocess::{Action, MappedText, SourceFile};
use crate::text::{Code, Encoding, Severity};

/// What the driver's buffer holds of the smallest headers.
const MAX_DEPTH: usize = 194;
const MAX_PATH: usize = 1023;

enum NameError {
    /// A name in it is no macro, as far as is known.
    Undefined(String),
    Malformed,
    /// Nothing more is to be said.
    Silent,
}

impl Preprocessor<'_, '_> {
    pub(super) fn include(&mut self, text: &MappedText, range: Range<usize>) {
        self.input.seal(text);
        let name = self.included_name();
        self.input.unseal();
        self.scan.work += 8 * STEP_WORK;
        let from = self.input.file.header.as_ref().map(|header| &*header.path);
        let found = name.as_ref().ok().and_then(|(name, is_angled)| self.scan.host?.include(from, name, *is_angled));
        match (found, name) {
            (Some(_), _) if self.input.outer.len() >= MAX_DEPTH => self.end_cycle(),
            (Some(header), _) => self.enter(header, range),
            (None, Ok((name, is_angled))) => {
                let written = if is_angled { format!("<{name}>") } else { format!("\"{name}\"") };
                self.warn_if_certain(Code::MissingInclude, &format!("{written} is in none of the project's folders"));
                self.miss(written, range);
            }
            (None, Err(fault)) => {
                match fault {
                    NameError::Undefined(name) if !self.may_have_unknown_macros() => {
                        self.warn_if_certain(
                            Code::MissingInclude,
                            &format!("`{name}` is no macro, so this names no file"),
                        );
                    }
                    NameError::Malformed => {
                        let message = "`#include` takes `<name>`, or strings and macros side by side, and nothing else";
                        self.error(Code::Syntax, message);
                    }
                    _ => {}
                }
                self.output_directive(range.clone());
                self.miss(String::from_utf8_lossy(text.bytes.trim_ascii()).into(), range);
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

    fn warn_if_certain(&mut self, code: Code, message: &str) {
        if self.has_named_folders() {
            self.report(Severity::Warning, code, message);
        }
    }

    fn miss(&mut self, written: String, range: Range<usize>) {
        let step = self.record(Action::Miss(written), range);
        self.mark_lost(step);
    }

    fn mark_lost(&mut self, step: u32) {
        (self.scan.state.lost, self.has_boundary) = (Some(step), true);
    }

    /// Goes on after the main file's own directive.
    fn end_cycle(&mut self) {
        let message = format_args!("includes nest more than {MAX_DEPTH} deep; does a header lack its guard?");
        self.error(Code::ExpansionLimit, message);
        self.input.outer.truncate(1);
        self.input.file = self.input.outer.pop().unwrap_or_default();
        self.scan.state.branch = self.branch_outside;
        self.mark_lost(self.scan.state.step);
    }

    /// The name, and whether it stood in `<>`.
    fn included_name(&mut self) -> Result<(String, bool), NameError> {
        let mut name = None::<Vec<u8>>;
        loop {
            self.input.advance(lexer::blanks(self.input.view(), Encoding::UTF_8));
            let text = self.input.view();
            let up_to =
                |closer| memchr::memchr(closer, &text[1..]).map(|end| &text[1..=end]).ok_or(NameError::Malformed);
            match (text.first(), &mut name) {
                (None, None) => return Err(NameError::Malformed),
                (None, Some(name)) => return Ok((String::from_utf8_lossy(name).into(), false)),
                (_, Some(name)) if name.len() > MAX_PATH => return Err(NameError::Malformed),
                (Some(b'<'), None) => return Ok((String::from_utf8_lossy(up_to(b'>')?).into(), true)),
                (Some(b'"'), name) => {
                    let piece = up_to(b'"')?;
                    name.get_or_insert_default().extend_from_slice(piece);
                    self.input.advance(piece.len() + 2);
                }
                _ => self.expand_in_name()?,
            }
        }
    }

    fn expand_in_name(&mut self) -> Result<(), NameError> {
        let length = Some(lexer::word(self.input.view(), Encoding::UTF_8)).filter(|&length| length > 0);
        let length = length.ok_or(NameError::Malformed)?;
        let undefined = || NameError::Undefined(String::from_utf8_lossy(&self.input.view()[..length]).into());
        let found = self.macro_ahead(length).ok_or_else(undefined)?;
        self.input.advance(length);
        if found.is_sure && self.expand(&found) == Some(true) { Ok(()) } else { Err(NameError::Silent) }
    }
}
