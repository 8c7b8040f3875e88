//! The comment `unquote: allow(CODE)`, which silences a code on its line, or on the next if it stands alone.

use std::ops::Range;

use memchr::{memchr, memmem, memrchr};

use crate::document::Document;
use crate::text::{Code, Diagnostic};

const MARK: &str = "unquote:";
/// No list of codes is longer than this.
const MAX_LIST: usize = 400;

pub(super) fn apply_comments(document: &Document, diagnostics: &mut Vec<Diagnostic>) {
    let source = document.source();
    let marks = memmem::find_iter(source, MARK).take_while(|_| !diagnostics.is_empty());
    let allowed: Vec<_> = marks.filter_map(|at| allowance(document, at)).collect();
    diagnostics.retain(|diagnostic| {
        let start = diagnostic.range.start;
        let earlier = allowed[..allowed.partition_point(|(lines, _)| lines.start <= start)].iter().rev();
        !earlier.take_while(|(lines, _)| start <= lines.end).any(|(_, codes)| codes.contains(&diagnostic.code))
    });
}

/// The lines that the mark at `offset` applies to, without the last line end, and the codes that it names.
fn allowance(document: &Document, offset: usize) -> Option<(Range<usize>, Vec<Code>)> {
    let source = document.source();
    let node = document.tree().root_node().descendant_for_byte_range(offset, offset + MARK.len())?;
    let comment = Some(node.byte_range()).filter(|_| node.kind() == "comment")?;
    let list =
        source[offset + MARK.len()..comment.end.min(offset + MAX_LIST)].trim_ascii_start().strip_prefix(b"allow")?;
    let list = list.trim_ascii_start().strip_prefix(b"(")?;
    let names = str::from_utf8(&list[..memchr(b')', list)?]).ok()?;
    let codes = names.split(',').filter_map(|name| name.trim().parse().ok()).collect();

    let line_end = |offset: usize| memchr(b'\n', &source[offset..]).map_or(source.len(), |at| offset + at);
    let (start, end) = (memrchr(b'\n', &source[..comment.start]).map_or(0, |at| at + 1), line_end(comment.end - 1));
    let is_blank = |range: Range<usize>| source.get(range).is_none_or(|text| text.trim_ascii().is_empty());
    let stands_alone = is_blank(start..comment.start) && is_blank(comment.end..end);
    // Further comments may stand between it and its line.
    let next_code =
        || comment.end + document.dialect().spec().lexer().trivia(&source[comment.end..], document.encoding());
    Some((start..if stands_alone { line_end(next_code()) } else { end }, codes))
}
