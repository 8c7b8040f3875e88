//! Shows a value inline where a literal is hard to read.

use lsp_types::{InlayHint, InlayHintLabel};
use tree_sitter_unquote::{Escape, Literal, LiteralKind, shortened};

use super::buffer::Buffer;

const INLAY_CHARS: usize = 40;
const MAX_INLAY_HINTS: usize = 2000;

pub(super) fn inlay_hints(buffer: &Buffer, range: lsp_types::Range) -> Vec<InlayHint> {
    let positions = buffer.positions();
    let hints = buffer.document.literals_in(positions.offsets(range)).filter(is_hard_to_read).filter_map(|literal| {
        let shown = shortened(literal.value()?, INLAY_CHARS);
        (shown.as_bytes() != literal.source()).then(|| InlayHint {
            position: positions.position(literal.range().end),
            label: InlayHintLabel::String(format!("= {shown}")),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: Some(true),
            padding_right: None,
            data: None,
        })
    });
    hints.take(MAX_INLAY_HINTS).collect()
}

fn is_hard_to_read(literal: &Literal<'_>) -> bool {
    let is_familiar = |escape: Escape| {
        let start = escape.source.start - literal.range().start;
        let source = &literal.source()[start..start + escape.source.len()];
        matches!(
            source,
            [b'\\', b'n' | b't' | b'r' | b'e' | b'\\' | b'"' | b'\'' | b'^' | b'#']
                | [b'\\', b'\r' | b'\n', ..]
                | b"''"
                | b"\"\""
        )
    };
    // Most literals are told without being read again.
    let may_hide_code = match literal.source() {
        [b'#', ..] => true,
        source => {
            memchr::memchr2_iter(b'\\', b'^', source).any(|at| !matches!(source[at..], [b'\\', b'n' | b't' | b'"', ..]))
        }
    };
    literal.kind() == LiteralKind::HexString || (may_hide_code && !literal.source_map().escapes().all(is_familiar))
}
