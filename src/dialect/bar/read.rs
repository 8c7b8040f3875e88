use super::{CDATA_CLOSER, NAMED_ESCAPES};
use crate::literal::{Reader, named};
use crate::text::Code;

pub(super) fn string(reader: &mut Reader<'_>) {
    while chunk(reader, "\"") {
        let end = reader.at;
        reader.skip_while(is_white_space);
        if !reader.eat("\"") {
            reader.at = end;
            break;
        }
    }
    reader.check_limit("write it as <![CDATA[...]]>, which holds 16383");
}

pub(super) fn small_string(reader: &mut Reader<'_>) {
    chunk(reader, "'");
    reader.check_limit("write it in double quotes, which hold 512");
}

pub(super) fn cdata(reader: &mut Reader<'_>) {
    reader.verbatim(CDATA_CLOSER);
    reader.check_limit("split it into several variables");
}

fn is_white_space(byte: u8) -> bool {
    byte <= b' '
}

/// Tells whether the chunk was closed.
fn chunk(reader: &mut Reader<'_>, quote: &str) -> bool {
    let is_text = |byte| matches!(byte, b'\t' | b' '..=b'~') && byte != b'\\' && byte != quote.as_bytes()[0];
    loop {
        reader.text_while(is_text);
        match reader.peek() {
            Some(b'\\') => escape(reader),
            None | Some(b'\r' | b'\n' | b'"' | b'\'') => return reader.close(quote),
            Some(_) => {
                let raw = reader.skip_while(|byte| !matches!(byte, b'\t' | b'\r' | b'\n' | b' '..=b'~'));
                let message =
                    "only printable ASCII may stand between quotes; write escapes such as `\\xE9`, or use CDATA";
                reader.error(Code::InvalidCharacter, raw, message);
            }
        }
    }
}

fn escape(reader: &mut Reader<'_>) {
    let start = reader.at;
    reader.at += 1;
    if reader.eat_line_end() {
        reader.skip_while(is_white_space);
        return reader.escape(start, None);
    }
    let code = match *reader.rest() {
        [] | [b'\r', ..] => None,
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => {
            reader.at += 1;
            Some(reader.digits(16, usize::MAX).0)
        }
        [b'0'..=b'9', ..] => octal(reader, start),
        [letter, ..] => {
            reader.skip_char();
            let code = named(NAMED_ESCAPES, letter).or(matches!(letter, b'"' | b'\'').then_some(letter.into()));
            if code.is_none() {
                let shown = reader.show(start..reader.at);
                let message =
                    format_args!("`{shown}` is no escape; write `\\\\` for a backslash or `\\x1B` for a code");
                reader.error(Code::InvalidEscape, start..reader.at, message);
            }
            code
        }
    };
    if code.is_some_and(|code| code > 0xff) {
        let message = "this escape takes every digit after it and is above 255; end it by starting a new \"chunk\"";
        reader.error(Code::EscapeOutOfRange, start..reader.at, message);
    }
    reader.escape(start, code);
}

fn octal(reader: &mut Reader<'_>, start: usize) -> Option<u32> {
    let code = reader.digits(8, usize::MAX).0;
    if reader.skip_while(|byte| byte.is_ascii_digit()).is_empty() {
        return Some(code);
    }
    reader.error(Code::InvalidEscape, start..reader.at, "8 and 9 are no octal digits; write the code with `\\x`");
    None
}
