//! Defines macros, looks them up, and hands their uses to the expander.

use std::ops::Range;
use std::sync::Arc;

use super::{Expander, Preprocessor, STEP_WORK};
use crate::preprocess::{Action, Binding, BindingId, Macro, Macros, Mode, Origin, Token, TokenKind};
use crate::text::{Code, Severity};

/// What a name that is a macro, or may be one, stands for.
pub(crate) struct MacroRef {
    /// The origin is that of the `#` of its directive.
    definition: Option<(Arc<Macro>, Origin)>,
    pub is_sure: bool,
}

impl<E: Expander> Preprocessor<'_, '_, E> {
    /// Looks up the name that the next `length` bytes of the input spell.
    #[inline]
    pub fn macro_ahead(&self, length: usize) -> Option<MacroRef> {
        self.scan.host?;
        let name = &self.input.view()[..length];
        if name.is_ascii() {
            return self.find_macro(name);
        }
        self.find_macro(self.input.encoding().display(name).to_string().as_bytes())
    }

    #[inline]
    pub(super) fn find_macro(&self, name: &[u8]) -> Option<MacroRef> {
        let (definition, is_sure) = match self.scan.journal().binding(name, self.scan.state.step) {
            Some(Binding { definition: None, is_sure: true, .. }) => return None,
            Some(binding) => (binding.definition, binding.is_sure),
            None => E::predefined(name)?.map_or((None, false), |found| (Some((found, Origin::NOWHERE)), true)),
        };
        Some(MacroRef { definition: definition.map(|(definition, origin)| (definition.clone(), origin)), is_sure })
    }

    /// Whether a macro is defined here, or `None` if that cannot be known.
    pub fn is_defined(&self, name: &str) -> Option<bool> {
        if let Some(found) = self.find_macro(name.as_bytes()) {
            return found.is_sure.then_some(true);
        }
        // Nothing can have defined it unseen if it was undefined after the last header that was lost.
        let undefined = self.scan.journal().binding(name.as_bytes(), self.scan.state.step);
        (!self.may_have_unknown_macros() || undefined.map(|binding| binding.place.step) > self.scan.state.lost)
            .then_some(false)
    }

    /// Expands the name in the next `length` bytes of code. If that fails, it returns the name as a token.
    pub(super) fn use_macro(&mut self, length: usize, found: &MacroRef) -> Option<Token> {
        let is_first = !self.input.is_pending();
        let written = self.scan.expanded.as_ref().map_or(0, Vec::len);
        if is_first && self.scan.macro_uses.is_some() && (self.input.is_in_main() || self.scan.reads_header_code) {
            self.macro_use.start(self.start..self.start + length);
        }
        self.output(length);
        self.input.advance(length);
        self.is_doubtful |= !found.is_sure;
        self.scan.is_changed = true;
        let Some(is_known) = self.expand(found) else {
            self.macro_use.fail();
            (self.is_doubtful, self.scan.state.is_in_statement) = (true, true);
            return Some(self.token(TokenKind::Name, true));
        };
        self.is_doubtful |= !is_known;
        self.scan.expanded.iter_mut().for_each(|expanded| expanded.truncate(written));
        self.scan.write(b" ");
        if is_first || self.empty_use.is_some() {
            self.empty_use = Some(self.site());
        }
        None
    }

    /// Expands the macro whose name was just read. The result is that of [`Expander::expand`].
    pub fn expand(&mut self, found: &MacroRef) -> Option<bool> {
        let (definition, origin) = found.definition.as_ref()?;
        self.scan.work += STEP_WORK;
        E::expand(self, definition, *origin)
    }

    pub(super) fn define(&mut self, macros: &Arc<Macros>, range: Range<usize>) {
        let severity = self.check_redefinition(macros.first());
        let step = self.record(Action::Define(macros.clone()), range.clone());
        if severity == Some(Severity::Error) {
            self.record(Action::Doubt(macros.first().name.clone(), Some(BindingId { step, index: 0 })), range);
        }
    }

    /// Reports a macro that is certainly defined already, and returns the severity that the compiler gives this.
    fn check_redefinition(&mut self, later: &Macro) -> Option<Severity> {
        let (name, state, journal) = (&later.name, self.scan.state, self.scan.journal());
        let (earlier, origin) = match journal.binding(name.as_bytes(), state.step) {
            // A header that was lost since may have undefined it.
            Some(earlier) => earlier.definition.filter(|_| earlier.is_sure && state.lost < Some(earlier.place.step))?,
            None => (E::predefined(name.as_bytes())?.filter(|_| !self.may_have_unknown_macros())?, Origin::NOWHERE),
        };
        let (severity, how) = E::redefinition(earlier, later).filter(|_| !self.may_be_off())?;
        let header = journal.header(origin.file);
        let place = match origin {
            Origin::NOWHERE => "by the driver".into(),
            _ => format!("in {}", self.place(header, origin.offset as usize)),
        };
        if self.input.is_in_main() && header.is_none() || self.scan.host.is_some_and(|host| host.is_whole()) {
            let message = format_args!("`{name}` is already defined {place}, {how}; `#undef` it first");
            self.report(severity, Code::RedefinedMacro, message);
        }
        self.scan.work += 8 * STEP_WORK;
        Some(severity)
    }

    /// Sets the body of a definition in the main file aside, so that its constants are read later.
    pub(super) fn defer_body(&mut self, definition: &Macro, directive: Range<usize>) {
        let (bytes, origins) = (&definition.body.bytes, &definition.body.origins);
        let offset = |at: usize| directive.start + origins[at].offset as usize;
        if !bytes.is_empty() {
            self.scan.defer(Mode::Body, offset(0)..directive.end);
        }
        for (slot, _) in &definition.slots {
            let is_escaped = bytes[..slot.start].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
            if is_escaped {
                let name = String::from_utf8_lossy(&bytes[slot.clone()]);
                let message =
                    format_args!("the argument replaces the `{name}` of this escape too; rename the parameter");
                let escape = offset(slot.start - 1)..offset(slot.end - 1) + 1;
                self.scan.report(Severity::Hint, Code::ParameterInEscape, escape, message);
            }
        }
    }
}
