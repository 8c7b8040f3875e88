//! Puts a macro's body in front of the input.

use std::sync::Arc;

use super::arguments::{self, ArgumentError, MAX_TEXT};
use super::{Preprocessor, STEP_WORK, lexer, predefined};
use crate::preprocess::{Binding, Macro, MacroRole, MappedText, Mode, Origin, Token, TokenKind};
use crate::text::{Code, Encoding};

const MAX_EXPANSIONS: u32 = 25_000;
/// In bytes: the driver's buffer.
const MAX_PENDING: usize = 400_000;

/// What a name that is a macro, or may be one, stands for.
pub(super) struct MacroRef {
    /// With the `#` of its directive.
    definition: Option<(Arc<Macro>, Origin)>,
    pub is_sure: bool,
}

impl Preprocessor<'_, '_> {
    /// That of the name of this length at which the input stands.
    #[inline]
    pub(super) fn macro_ahead(&self, length: usize) -> Option<MacroRef> {
        self.scan.host?;
        let name = &self.input.view()[..length];
        if name.is_ascii() {
            return self.find_macro(name);
        }
        self.find_macro(self.input.encoding().display(name).to_string().as_bytes())
    }

    #[inline]
    fn find_macro(&self, name: &[u8]) -> Option<MacroRef> {
        let (definition, is_sure) = match self.scan.journal().binding(name, self.scan.state.step) {
            Some(Binding { definition: None, is_sure: true, .. }) => return None,
            Some(binding) => (binding.definition, binding.is_sure),
            None => {
                predefined::find(name)?.as_ref().map_or((None, false), |found| (Some((found, Origin::NOWHERE)), true))
            }
        };
        Some(MacroRef { definition: definition.map(|(definition, origin)| (definition.clone(), origin)), is_sure })
    }

    /// `None` if that cannot be known.
    pub(super) fn is_defined(&self, name: &str) -> Option<bool> {
        if let Some(found) = self.find_macro(name.as_bytes()) {
            return found.is_sure.then_some(true);
        }
        // Nothing can have defined it unseen if it was undefined after the last header that was lost.
        let undefined = self.scan.journal().binding(name.as_bytes(), self.scan.state.step);
        (!self.may_have_unknown_macros() || undefined.map(|binding| binding.place.step) > self.scan.state.lost)
            .then_some(false)
    }

    /// Expands the name of this length in code. It is a token of its own if it cannot be expanded.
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

    /// Expands the macro whose name was just read. Returns whether its value is known, or `None` if it fails.
    pub(super) fn expand(&mut self, found: &MacroRef) -> Option<bool> {
        let (definition, origin) = found.definition.as_ref()?;
        self.scan.state.expansions += 1;
        self.scan.work += STEP_WORK;
        if self.scan.state.expansions > MAX_EXPANSIONS || self.input.pending_length() > MAX_PENDING {
            let message = "the macros of this line do not end within the driver's limits; is one of them recursive?";
            return self.give_up(message);
        }
        if self.scan.is_exhausted() {
            return None;
        }
        let arguments = match &definition.parameters {
            Some(parameters) => self.arguments(&definition.name, parameters.len())?,
            None => Vec::new(),
        };
        let (text, is_known) = match definition.role {
            MacroRole::Written => (substitute(definition, *origin, &arguments), true),
            _ => self.predefined(definition, *origin, &arguments),
        };
        self.scan.work += text.len();
        if text.len() >= MAX_TEXT {
            return self.give_up(&format!("`{}` expands to more than the driver's {MAX_TEXT} bytes", definition.name));
        }
        self.input.push(&text);
        Some(is_known)
    }

    fn give_up(&mut self, message: &str) -> Option<bool> {
        self.error(Code::ExpansionLimit, message);
        self.input.drop_pending();
        self.scan.state.expansions = 0;
        None
    }

    fn arguments(&mut self, name: &str, wanted: usize) -> Option<Vec<MappedText>> {
        let (found, length) = self.input.measure(arguments::split);
        self.scan.work += length;
        let parts = found.map_err(|fault| {
            let (code, message) = match fault {
                ArgumentError::NoParenthesis => (Code::MacroArguments, "needs its arguments in brackets after it"),
                ArgumentError::Unclosed => (Code::MacroArguments, "has no `)` after its arguments"),
                ArgumentError::OpenQuote => {
                    (Code::MacroArguments, "has a quote in its arguments that its line does not close")
                }
                ArgumentError::TooLong => (Code::ExpansionLimit, "has arguments that are too long for the driver"),
            };
            self.error(code, format_args!("the macro `{name}` {message}"));
        });
        let arguments: Vec<_> = parts.ok()?.into_iter().map(|parts| self.argument(&parts)).collect();
        let is_right = arguments.len() == wanted;
        if !is_right {
            self.output(length);
        }
        self.input.advance(length);
        if !is_right {
            let (plural, given) = (if wanted == 1 { "" } else { "s" }, arguments.len());
            self.error(
                Code::MacroArguments,
                format_args!("the macro `{name}` takes {wanted} argument{plural}, not {given}"),
            );
        }
        is_right.then_some(arguments)
    }

    /// Copies an argument from the view, less the blanks around it.
    fn argument(&mut self, parts: &[std::ops::Range<usize>]) -> MappedText {
        let mut argument = MappedText::default();
        parts.iter().for_each(|part| self.input.copy(part.clone(), &mut argument));
        argument.bytes.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b' ');
        let start = lexer::blanks(&argument.bytes, Encoding::UTF_8);
        let argument = argument.part(start..argument.bytes.trim_ascii_end().len().max(start));
        let is_written_here = self.input.is_in_main() && parts[0].start >= self.input.pending_length();
        if let (true, Some(first), Some(last)) = (is_written_here, argument.origins.first(), argument.origins.last()) {
            self.scan.defer(Mode::Argument, first.offset as usize..last.offset as usize + 1);
        }
        argument
    }

    /// Passes over what would be the arguments of a macro that is not known.
    pub(super) fn skip_arguments(&mut self) {
        if let (Ok(_), length) = self.input.measure(arguments::split) {
            self.input.advance(length);
        }
    }
}

/// Stops once the text is too long.
fn substitute(definition: &Macro, origin: Origin, arguments: &[MappedText]) -> MappedText {
    let (mut text, mut at) = (MappedText::default(), 0);
    for (slot, number) in &definition.slots {
        if text.len() >= MAX_TEXT {
            return text;
        }
        text.append_from(&definition.body, at..slot.start, origin);
        text.append(&arguments[*number], 0..arguments[*number].len());
        at = slot.end;
    }
    text.append_from(&definition.body, at..definition.body.len(), origin);
    text
}
