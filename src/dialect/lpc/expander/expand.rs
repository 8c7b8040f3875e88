//! Puts a macro's body in front of the input, with its arguments filled in as text.

use super::LdMud;
use super::arguments::{self, ArgumentError, MAX_TEXT};
use crate::lexer;
use crate::preprocess::{Macro, MacroRole, MappedText, Mode, Origin, Preprocessor};
use crate::text::{Code, Encoding};

/// The driver counts them for each line.
const MAX_EXPANSIONS: u32 = 25_000;
/// The size of the driver's input buffer, in bytes.
const MAX_PENDING: usize = 400_000;

impl Preprocessor<'_, '_, LdMud> {
    pub(super) fn push_expansion(&mut self, definition: &Macro, origin: Origin) -> Option<bool> {
        self.scan.state.expansions += 1;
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
            MacroRole::Written => (substitute(definition, origin, &arguments), true),
            _ => self.predefined(definition, origin, &arguments),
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

    /// Copies an argument from the view, without the blanks around it.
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
}

/// The body with the arguments in place of the parameters. It stops early once the text is too long.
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
