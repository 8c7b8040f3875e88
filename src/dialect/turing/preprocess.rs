use std::ops::Range;

use super::STRING_LIMIT;
use crate::literal::LiteralKind;
use crate::preprocess::{Operand, PlainScanner, Preprocessing};
use crate::text::{Code, Diagnostic, Severity};

const SCANNER: PlainScanner = PlainScanner {
    keywords: &["put", "result", "label", "if", "elsif", "when", "assert", "case", "and", "or", "not", "in"],
    names_file: Some("include"),
    ..PlainScanner::BARE
};

pub(super) static PREPROCESSING: Preprocessing = Preprocessing {
    // A string is cut at its NUL.
    joint: Some(r#"["'][\x00-\x20()+]*(?:["']|[%/].*)|(?:\\0|\^[ @`\x80-\xff]).*"#),
    refusal,
    ..Preprocessing::new(|scan, sink| SCANNER.scan(scan, sink))
};

fn refusal(operands: &[Operand<'_>], range: Range<usize>) -> Option<Diagnostic> {
    for Operand { units, site, .. } in operands.iter().filter(|operand| operand.kind == Some(LiteralKind::Character)) {
        if let Some(byte) = units.iter().find(|&&byte| byte == 0 || byte == 128) {
            let message = format_args!("`+` makes a string of this, and no string can hold the byte {byte}");
            return Some(Diagnostic::new(Severity::Error, Code::InvalidCharacter, site.clone(), message));
        }
        if units.len() > STRING_LIMIT {
            let message =
                format_args!("`+` makes a string of this, and no string holds more than {STRING_LIMIT} bytes");
            return Some(Diagnostic::new(Severity::Error, Code::LiteralTooLong, site.clone(), message));
        }
    }
    let size: usize = operands.iter().map(|operand| operand.units.len()).sum();
    let message = format_args!("this joins {size} bytes and a string holds {STRING_LIMIT}, so the program aborts here");
    (size > STRING_LIMIT).then(|| Diagnostic::new(Severity::Warning, Code::LiteralTooLong, range, message))
}
