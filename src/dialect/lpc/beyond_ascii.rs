//! What may stand raw in a literal, in text and after a backslash.

use std::ops::Range;

use crate::literal::{LiteralKind as Kind, Reader};
use crate::text::{Code, Encoding};

pub(super) fn check_beyond_ascii(reader: &mut Reader<'_>, range: Range<usize>) {
    let (bytes, encoding) = (&reader.text[range.clone()], reader.context.encoding);
    let span =
        |at: usize| range.start + at..range.start + at + encoding.first_char(&bytes[at..]).map_or(0, |first| first.1);
    if reader.context.form.kind == Kind::Bytes {
        if let Some(at) = bytes.iter().position(|byte| !byte.is_ascii()) {
            reader.error(
                Code::InvalidCharacter,
                span(at),
                "a bytes literal holds only ASCII; write escapes such as `\\xe9`",
            );
        }
    } else if let (Encoding::UTF_8, Err(error)) = (encoding, str::from_utf8(bytes)) {
        let message = "this is not valid UTF-8; name the file's encoding with --encoding";
        reader.error(Code::InvalidCharacter, span(error.valid_up_to()), message);
    }
}
