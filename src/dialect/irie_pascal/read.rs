use crate::literal::{Reader, named};
use crate::text::Code;

pub(super) fn quoted(reader: &mut Reader<'_>) {
    let quote = reader.context.form.opener;
    let own = quote.as_bytes()[0];
    loop {
        reader.text_while(|byte| byte != own && byte != b'\r' && byte != b'\n');
        let start = reader.at;
        if !reader.eat([own, own]) {
            break;
        }
        reader.escape(start, [own.into()]);
    }
    if reader.close(quote) && reader.text[..reader.at].iter().any(|&byte| byte < b' ' || matches!(byte, b'\\' | 0x7f)) {
        control_bytes(reader);
        c_escapes(reader);
    }
}

pub(super) fn code(reader: &mut Reader<'_>) {
    let (code, count) = reader.digits(10, usize::MAX);
    if count == 0 {
        reader.error(Code::InvalidEscape, 0..1, "`#` needs a decimal code right after it, as in `#13`");
    } else if code > 0xff {
        reader.error(Code::EscapeOutOfRange, 0..reader.at, "a character's code is at most 255");
    }
    reader.escape(0, [code]);
}

fn control_bytes(reader: &mut Reader<'_>) {
    for (at, &byte) in reader.text[..reader.at].iter().enumerate() {
        if byte.is_ascii_control() && byte != b'\t' {
            let message = format_args!("a literal should hold only printable characters; write this one as `#{byte}`");
            reader.warning(Code::InvalidCharacter, at..at + 1, message);
        }
    }
}

/// Hints at `\n`, `\t` and `\r`, unless the backslashes look like those of a path, of TeX or of a drawing.
fn c_escapes(reader: &mut Reader<'_>) {
    let text = &reader.text[..reader.at];
    let code_at = |at: usize| named(&[(b'n', 10), (b'r', 13), (b't', 9)], text[at + 1]);
    let backslashes = || memchr::memchr_iter(b'\\', text);
    let is_drive = |at: usize| at == 3 && text[2] == b':';
    let starts_word = |at: usize| (at == 1 || text[at - 1] == b'.') && text[at + 2].is_ascii_lowercase();
    let has_extension =
        matches!(text, [.., b'.', a, b, c, _] if [a, b, c].iter().all(|letter| letter.is_ascii_alphabetic()));
    if has_extension || backslashes().any(|at| code_at(at).is_none() || is_drive(at) || starts_word(at)) {
        return;
    }
    for (at, code) in backslashes().filter_map(|at| Some((at, code_at(at)?))) {
        let shown = reader.show(at..at + 2);
        let message = format_args!("Pascal has no backslash escapes, so `{shown}` is two characters; write `#{code}`");
        reader.hint(Code::LiteralBackslash, at..at + 2, message);
    }
}
