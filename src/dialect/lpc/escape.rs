//! LPC's escapes, with the driver's quirks.

use super::NAMED_ESCAPES;
use super::beyond_ascii::check_beyond_ascii;
use crate::literal::{LiteralKind as Kind, Reader, named};
use crate::text::Code;

/// The lexer's own mark for the end of the file.
const END_MARK: u8 = 1;

/// Reads a backslash and a line end, if that is what comes next.
pub(super) fn continuation(reader: &mut Reader<'_>) -> bool {
    let start = reader.at;
    if !reader.eat("\\\n") && !reader.eat("\\\r\n") {
        return false;
    }
    if !reader.context.in_macro {
        reader.eat("\r");
        if reader.peek() == Some(END_MARK) {
            refuse_end_mark(reader, reader.at);
        }
    }
    reader.escape(start, None);
    true
}

/// Reads the escape at a backslash and returns its unit.
pub(super) fn read(reader: &mut Reader<'_>) -> Option<u32> {
    let start = reader.at;
    reader.at += 1;
    let mut ahead = Ahead::from(reader);
    let Some(first) = ahead.next().filter(|&byte| byte != b'\n') else {
        reader.escape(start, None);
        return None;
    };
    reader.at = ahead.at - 1;
    let is_numeric = matches!(first, b'0'..=b'9' | b'x' | b'X' | b'u' | b'U');
    let unit = if is_numeric { numeric(reader, start, first, ahead) } else { other(reader, start, first) };
    if is_numeric && reader.context.form.kind == Kind::Bytes && !matches!(first, b'x' | b'X') {
        reader.error(Code::InvalidEscape, start..reader.at, "the only numeric escape in a bytes literal is `\\x`");
    }
    reader.escape(start, [unit]);
    Some(unit)
}

fn other(reader: &mut Reader<'_>, start: usize, first: u8) -> u32 {
    let (character, _) = reader.context.encoding.first_char(reader.rest()).unwrap_or_default();
    let kept = reader.skip_char();
    if let Some(unit) = named(NAMED_ESCAPES, first) {
        return unit;
    }
    match first {
        END_MARK if reader.context.form.kind != Kind::Character => refuse_end_mark(reader, kept.start),
        0x80.. => check_beyond_ascii(reader, kept),
        _ if reader.context.form.kind == Kind::Character && !first.is_ascii_alphabetic() => {}
        _ => reader.dropped_backslash(start, kept),
    }
    character.into()
}

fn refuse_end_mark(reader: &mut Reader<'_>, at: usize) {
    reader.error(
        Code::InvalidCharacter,
        at..at + 1,
        "the driver takes byte 1 here for the end of the file; write `\\x01`",
    );
}

/// The bytes ahead. In a macro's body the driver has removed line splices before it reads an escape.
#[derive(Clone, Copy)]
struct Ahead<'a> {
    text: &'a [u8],
    at: usize,
    skips_splices: bool,
}

impl<'a> Ahead<'a> {
    fn from(reader: &Reader<'a>) -> Self {
        let skips_splices = reader.context.in_macro && reader.context.form.kind != Kind::Character;
        Self { text: reader.text, at: reader.at, skips_splices }
    }

    fn next(&mut self) -> Option<u8> {
        loop {
            match self.text[self.at..] {
                [b'\\', b'\n', ..] if self.skips_splices => self.at += 2,
                [b'\\', b'\r', b'\n', ..] if self.skips_splices => self.at += 3,
                [] => return None,
                [byte, ..] => {
                    self.at += 1;
                    return Some(byte);
                }
            }
        }
    }

    /// Moves on only if `convert` takes the next byte.
    fn take<T>(&mut self, convert: impl Fn(u8) -> Option<T>) -> Option<T> {
        let mut probe = *self;
        let taken = convert(probe.next()?)?;
        *self = probe;
        Some(taken)
    }

    fn take_any_of(&mut self, bytes: &[u8]) -> bool {
        self.take(|byte| bytes.contains(&byte).then_some(())).is_some()
    }
}

/// How the digits of a numeric escape are read.
#[derive(Clone, Copy)]
struct Digits {
    radix: u32,
    most: usize,
    /// The largest value that is taken as it is.
    largest: u32,
}

impl Digits {
    const fn byte(radix: u32, most: usize) -> Self {
        Self { radix, most, largest: 0xff }
    }

    const fn code_point(most: usize) -> Self {
        Self { radix: 16, most, largest: char::MAX as u32 }
    }
}

/// `reader` is at the first character after the backslash, and `ahead` after that.
fn numeric(reader: &mut Reader<'_>, start: usize, first: u8, mut ahead: Ahead<'_>) -> u32 {
    let mut digits = match first {
        b'x' | b'X' => Digits::byte(16, 2),
        b'u' => Digits::code_point(4),
        b'U' => Digits::code_point(8),
        b'0' if ahead.take_any_of(b"xX") => Digits::byte(16, 2),
        b'0' if ahead.take_any_of(b"oO") => Digits::byte(8, 3),
        b'0' if ahead.take_any_of(b"bB") => Digits::byte(2, 8),
        _ => {
            ahead.at = reader.at;
            Digits::byte(10, 3)
        }
    };
    // After `\0b` and `\0o`, a hex prefix still works and the first digit may equal the base.
    if digits.radix < 10 && ahead.take_any_of(b"xXuU") {
        digits = Digits::code_point(digits.most);
    }
    let (mut value, mut count) = (0u32, 0);
    while count < digits.most {
        let radix = if count == 0 && digits.radix < 10 { digits.radix + 1 } else { digits.radix };
        let Some(digit) = ahead.take(|byte| char::from(byte).to_digit(radix)) else { break };
        (value, count) = (value * digits.radix + digit, count + 1);
    }

    if count == 0 {
        reader.at += 1;
        let message =
            format_args!("no digit follows, so this is just `{}`; write `\\\\` for a backslash", char::from(first));
        reader.warning(Code::IncompleteEscape, start..reader.at, message);
        return first.into();
    }
    reader.at = ahead.at;
    if matches!(first, b'u' | b'U') && count < digits.most {
        let full = format!("\\{}{value:0width$x}", char::from(first), width = digits.most);
        let message = format_args!("this escape has {count} of its {} digits; write `{full}`", digits.most);
        reader.warning(Code::IncompleteEscape, start..reader.at, message).fix(&full);
    }
    if value > digits.largest {
        let message =
            format_args!("{value} is too large here, so only its low 8 bits count; write `\\u` and four hex digits");
        reader.warning(Code::EscapeOutOfRange, start..reader.at, message);
    } else if digits.radix == 10 && count == 3 {
        octal_lookalike(reader, start, value);
    }
    if value > digits.largest { value & 0xff } else { value }
}

/// Hints where three digits make a familiar control character in octal and none in decimal.
fn octal_lookalike(reader: &mut Reader<'_>, start: usize, decimal: u32) {
    let is_familiar = |code| matches!(code, 0 | 7..=13 | 27 | 127);
    let Ok(octal) = u32::from_str_radix(&decimal.to_string(), 8) else { return };
    if is_familiar(octal) && !is_familiar(decimal) {
        let meant = match NAMED_ESCAPES.iter().find(|&&(_, code)| u32::from(code) == octal) {
            Some(&(letter, _)) => format!("\\{}", char::from(letter)),
            None => format!("\\x{octal:02x}"),
        };
        let message =
            format_args!("this escape is decimal {decimal}, not octal; write `{meant}` for character {octal}");
        reader.hint(Code::DecimalEscape, start..reader.at, message).fix(&meant);
    }
}
