//! Withdraws the sureness of fixes, whether a rule or a repair has made them, that only look right by themselves.

use std::collections::HashSet;

use crate::document::Document;
use crate::text::Diagnostic;

/// An assignment is read at most this far.
const MAX_VALUE_BYTES: usize = 1024;

pub(super) fn withdraw(document: &Document, all: &mut [Diagnostic]) {
    let source = document.source();
    let follows_end = |found: &Diagnostic| source[..found.range.start].trim_ascii_end().ends_with(b"end");
    let ends = all.iter().filter(|found| follows_end(found));
    let lacking: HashSet<_> = ends.filter_map(|found| Some(found.fix.clone()?.into_bytes())).collect();
    for found in all.iter_mut().filter(|found| found.fix_is_sure) {
        // If one block has the `end` that another lacks, the lines may have changed places, and not the words.
        let may_be_moved = follows_end(found) && lacking.contains(&source[found.range.clone()]);
        let is_assignment = found.fix.as_deref().is_some_and(|fix| fix.trim() == ":=");
        found.fix_is_sure = !(may_be_moved || is_assignment && has_second_equals(document, found.range.end));
    }
}

/// In `a = b = 0`, the second `=` may be meant to assign too.
fn has_second_equals(document: &Document, offset: usize) -> bool {
    let rest = &document.source()[offset..];
    let length = rest.iter().take(MAX_VALUE_BYTES).take_while(|&&byte| byte != b'\n').count();
    let code = document.dialect().spec().lexer().masked(&rest[..length], document.encoding());
    let (mut depth, mut last) = (0, b' ');
    code.into_iter().take_while(|&byte| byte != b';').any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        let before = std::mem::replace(&mut last, byte);
        byte == b'=' && depth == 0 && !b"<>~".contains(&before)
    })
}
