//! The operands of `#if` and `#include`. The driver reads their numbers and strings by other rules than those of code.

use super::LdMud;
use crate::lexer;
use crate::preprocess::{ConditionError, ConditionValue, NameError, Preprocessor};
use crate::text::Encoding;

const MAX_PATH: usize = 1023;
const MALFORMED: NameError =
    NameError::Malformed("`#include` takes `<name>`, or strings and macros side by side, and nothing else");

/// In a condition, `\` only protects the next character.
pub(super) fn string(text: &[u8]) -> Result<(ConditionValue, usize), ConditionError> {
    let (mut value, mut bytes) = (Vec::new(), text.iter().enumerate().skip(1));
    while let Some((at, &byte)) = bytes.next() {
        match byte {
            b'"' => return Ok((ConditionValue::Text(value), at + 1)),
            b'\\' => value.extend(bytes.next().map(|(_, &byte)| byte)),
            _ => value.push(byte),
        }
    }
    Err(Some("a string of the condition is not closed"))
}

/// The driver lets a digit be as large as the base.
pub(super) fn number(text: &[u8]) -> (ConditionValue, usize) {
    let (base, start) = match text {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', ..] => (8, 1),
        _ => (10, 0),
    };
    let digits = text[start..].iter().map_while(|&byte| char::from(byte).to_digit(base + 1));
    let value = digits.clone().fold(0i64, |value, digit| value.wrapping_mul(base.into()).wrapping_add(digit.into()));
    (ConditionValue::Number(value), start + digits.count())
}

impl Preprocessor<'_, '_, LdMud> {
    /// Strings and macros that stand side by side are joined into one name.
    pub(super) fn included_name(&mut self) -> Result<(String, bool), NameError> {
        let mut name = None::<Vec<u8>>;
        loop {
            self.input.advance(lexer::blanks(self.input.view(), Encoding::UTF_8));
            let text = self.input.view();
            let up_to = |closer| memchr::memchr(closer, &text[1..]).map(|end| &text[1..=end]).ok_or(MALFORMED);
            match (text.first(), &mut name) {
                (None, None) => return Err(MALFORMED),
                (None, Some(name)) => return Ok((String::from_utf8_lossy(name).into(), false)),
                (_, Some(name)) if name.len() > MAX_PATH => return Err(MALFORMED),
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
        let length = length.ok_or(MALFORMED)?;
        let undefined = || NameError::Undefined(String::from_utf8_lossy(&self.input.view()[..length]).into());
        let found = self.macro_ahead(length).ok_or_else(undefined)?;
        self.input.advance(length);
        if found.is_sure && self.expand(&found) == Some(true) { Ok(()) } else { Err(NameError::Unknown) }
    }
}
