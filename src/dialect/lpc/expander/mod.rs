//! LDMud's expander. It works on text: a macro's body is put in front of the input and lexed again.

mod arguments;
mod define;
mod directive;
mod expand;
mod operands;
mod predefined;

use std::sync::Arc;

use super::{SPEC, tokens};
use crate::lexer::Lexer;
use crate::preprocess::{ConditionError, ConditionValue, DirectiveLine, Expander, NameError, Preprocessor};
use crate::preprocess::{Macro, Origin, TokenKind};
use crate::text::{Encoding, Severity, UTF8_MARK};

#[derive(Default)]
pub(super) struct LdMud {
    line_count: predefined::LineCount,
}

impl Expander for LdMud {
    /// The driver's buffer holds this many of the smallest headers.
    const MAX_INCLUDE_DEPTH: usize = 194;

    #[inline]
    fn lexer() -> Lexer {
        SPEC.lexer()
    }

    #[inline]
    fn kind_of_word(word: &[u8]) -> TokenKind {
        match word {
            b"return" | b"case" | b"else" | b"do" | b"inherit" | b"in" => TokenKind::LOOSE,
            b"if" | b"while" | b"for" | b"foreach" | b"switch" | b"catch" => TokenKind::Operand,
            b"object" | b"lwobject" => TokenKind::Typed,
            _ => TokenKind::Name,
        }
    }

    fn integer(token: &[u8]) -> Option<i64> {
        tokens::integer(token)
    }

    #[inline]
    fn starts_directive(text: &[u8], at: usize) -> bool {
        text.get(at) == Some(&b'#')
            && text.get(at + 1) != Some(&b'\'')
            && (at == 0 || text[at - 1] == b'\n' || text[..at] == *UTF8_MARK)
    }

    fn read_directive(source: &[u8], encoding: Encoding) -> DirectiveLine {
        directive::read(source, encoding)
    }

    #[inline]
    fn predefined(name: &[u8]) -> Option<Option<&'static Arc<Macro>>> {
        predefined::find(name)
    }

    fn redefinition(earlier: &Macro, later: &Macro) -> Option<(Severity, &'static str)> {
        Some(match define::are_same(earlier, later) {
            true => (Severity::Warning, "in the same way"),
            false => (Severity::Error, "with another body"),
        })
    }

    fn expand(pass: &mut Preprocessor<'_, '_, Self>, definition: &Macro, origin: Origin) -> Option<bool> {
        pass.push_expansion(definition, origin)
    }

    fn skip_arguments(pass: &mut Preprocessor<'_, '_, Self>) {
        if let (Ok(_), length) = pass.input.measure(arguments::split) {
            pass.input.advance(length);
        }
    }

    fn condition_literal(text: &[u8]) -> Result<Option<(ConditionValue, usize)>, ConditionError> {
        match text {
            [b'"', ..] => operands::string(text).map(Some),
            [b'0'..=b'9', ..] => Ok(Some(operands::number(text))),
            _ => Ok(None),
        }
    }

    fn include_name(pass: &mut Preprocessor<'_, '_, Self>) -> Result<(String, bool), NameError> {
        pass.included_name()
    }
}
