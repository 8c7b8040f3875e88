use std::ops::Range;

use super::JOINED_LIMIT;
use super::expander::LdMud;
use super::read::size_of;
use crate::literal::LiteralKind;
use crate::preprocess::{Operand, Preprocessing, scan_with};
use crate::text::{Code, Diagnostic, Severity};

pub(super) static PREPROCESSING: Preprocessing = Preprocessing {
    joins_neighbours: true,
    appends_numbers: true,
    character_hint: Some(gives_digits),
    joint: Some(r#""[\s()+\x1a\x80-\xff]*(?:b?"|[/\\0-9'].*)"#),
    refusal,
    ..Preprocessing::new(scan_with::<LdMud>)
};

fn gives_digits(value: u32) -> String {
    format!("a character is a number, so `+` joins it to the string as \"{value}\"; use double quotes")
}

fn refusal(operands: &[Operand<'_>], range: Range<usize>) -> Option<Diagnostic> {
    let is_bytes = |operand: &Operand<'_>| operand.kind == Some(LiteralKind::Bytes);
    if operands.iter().any(is_bytes) && !operands.iter().all(is_bytes) {
        return Some(Diagnostic::new(Severity::Error, Code::MixedChunks, range, "bytes join only with other bytes"));
    }
    operands.chunk_by(|_, next| next.is_neighbour).find_map(|chunks| {
        let sizes = chunks
            .iter()
            .flat_map(|chunk| chunk.units.iter().map(|&unit| size_of(unit, chunk.kind.unwrap_or(LiteralKind::String))));
        let size: usize = sizes.sum();
        let message = format_args!("this joins {size} bytes and the limit is {JOINED_LIMIT}; join the parts with `+`");
        let range = chunks[0].site.start..chunks[chunks.len() - 1].site.end;
        (size > JOINED_LIMIT).then(|| Diagnostic::new(Severity::Error, Code::LiteralTooLong, range, message))
    })
}
