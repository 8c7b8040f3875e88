//! Shows on hover what a name is, the value of the constant that it is in, and that of a literal.

use std::path::Path;

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};
use tree_sitter_unquote::{Constant, Escape, Expansion, Literal, LiteralKind, Piece, Unit, Value, shortened};

use super::buffer::Buffer;
use crate::output::screen::{counted, one_line};

const HOVER_CHARS: usize = 2000;
const ESCAPE_CHARS: usize = 40;
const MAX_PIECES: usize = 20;

/// Paragraphs about some bytes of the document.
pub(super) struct Section {
    pub range: std::ops::Range<usize>,
    pub paragraphs: Vec<String>,
}

pub(super) fn hover(
    buffer: &Buffer,
    expansion: Option<&Expansion>,
    position: Position,
    name: Option<Section>,
    markdown: bool,
) -> Option<Hover> {
    let (document, positions) = (&buffer.document, buffer.positions());
    let offset = positions.offset(position);
    let code = |text: &str| if markdown { code_span(text) } else { text.into() };
    let whole = expansion.and_then(|expansion| {
        let constant = expansion.constant_at(document, offset).filter(|constant| constant.literal().is_none())?;
        of_constant(&constant, expansion.project().root(), code)
    });
    let literal = document.literal_at(offset).map(|literal| of_literal(buffer, &literal, offset, code));
    // A string may name a function, and then has both.
    let sections: Vec<_> = whole.into_iter().chain(name).chain(literal).collect();
    let range = positions.range(sections.first()?.range.clone());
    let texts: Vec<_> = sections.iter().map(|section| section.paragraphs.join("\n\n")).collect();
    let kind = if markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = HoverContents::Markup(MarkupContent { kind, value: texts.join("\n\n---\n\n") });
    Some(Hover { contents, range: Some(range) })
}

fn of_constant(constant: &Constant<'_>, root: &Path, code: impl Fn(&str) -> String) -> Option<Section> {
    let (value, pieces) = (constant.value()?, constant.pieces());
    let item = |piece: &Piece<'_>| {
        let source = piece.encoding.display(&piece.source[piece.range.clone()]).to_string();
        let place = match piece.path {
            None => format!("line {}", piece.line()),
            Some(path) if path.as_os_str().is_empty() => "the project's settings".into(),
            Some(path) => {
                code(&one_line(&format!("{}:{}", path.strip_prefix(root).unwrap_or(path).display(), piece.line())))
            }
        };
        format!("- {} from {place}", code(&shortened(one_line(&source), ESCAPE_CHARS)))
    };
    let mut items: Vec<_> = pieces.iter().take(MAX_PIECES).map(item).collect();
    items.extend((pieces.len() > MAX_PIECES).then(|| format!("- and {} more", pieces.len() - MAX_PIECES)));
    let size = format!("{} constant, {}", constant.kind().name().replace('_', " "), length(value));
    let paragraphs = [code(&shortened(value, HOVER_CHARS)), size, items.join("\n")];
    Some(Section {
        range: constant.range(),
        paragraphs: paragraphs.into_iter().filter(|text| !text.is_empty()).collect(),
    })
}

fn of_literal(buffer: &Buffer, literal: &Literal<'_>, offset: usize, code: impl Fn(&str) -> String + Copy) -> Section {
    let mut paragraphs = Vec::new();
    if let Some(value) = literal.value() {
        paragraphs.push(code(&shortened(value, HOVER_CHARS)));
        paragraphs.push(size(literal, value));
        if let Some(escape) = literal.source_map().escapes().find(|escape| escape.source.contains(&offset)) {
            let source =
                buffer.document.encoding().display(&buffer.document.source()[escape.source.clone()]).to_string();
            paragraphs.push(format!(
                "{} {}",
                code(&shortened(one_line(&source), ESCAPE_CHARS)),
                meaning(&escape, value, code)
            ));
        }
    } else {
        let errors = literal.diagnostics().into_iter().max_by_key(|diagnostic| diagnostic.severity);
        paragraphs.push("The compiler refuses this literal.".into());
        paragraphs.extend(errors.map(|error| code(&one_line(&error.message))));
    }
    Section { range: literal.range(), paragraphs }
}

/// Nothing in a code span is Markdown, as long as its fence is longer than any run of backticks in it.
fn code_span(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

fn length(value: Value<'_>) -> String {
    let unit = match value.unit() {
        Unit::Byte => "byte",
        Unit::Utf16 => "UTF-16 unit",
        _ => "code point",
    };
    counted(value.len(), unit)
}

fn size(literal: &Literal<'_>, value: Value<'_>) -> String {
    let mut size = format!("{} literal, {}", literal.kind().name().replace('_', " "), length(value));
    if literal.has_implicit_nul() {
        size += " and a closing NUL";
    }
    match literal.limit() {
        Some(limit) => format!("{size}; uses {} of {} bytes", limit.used, limit.most),
        None if literal.kind() == LiteralKind::Character => size,
        None => size + "; no limit",
    }
}

fn meaning(escape: &Escape, value: Value<'_>, code: impl Fn(&str) -> String) -> String {
    let units = value.units().skip(escape.units.start).take(escape.units.len());
    let named = units.map(|unit| {
        let name = match (unit, char::from_u32(unit)) {
            (0, _) => "NUL".into(),
            (7, _) => "bell".into(),
            (8, _) => "backspace".into(),
            (9, _) => "tab".into(),
            (10, _) => "line feed".into(),
            (11, _) => "vertical tab".into(),
            (12, _) => "form feed".into(),
            (13, _) => "carriage return".into(),
            (27, _) => "escape".into(),
            (32, _) => "space".into(),
            (_, None) => "a surrogate".into(),
            (0x80.., _) if value.unit() == Unit::Byte => "a byte above ASCII".into(),
            (_, Some(character)) if character.is_control() => "a control character".into(),
            (_, Some(character)) => code(&one_line(&character.to_string())),
        };
        format!("{name} ({unit}, {unit:#04x})")
    });
    match named.collect::<Vec<_>>().as_slice() {
        [] => "adds nothing to the value".into(),
        names => format!("is {}", names.join(" and ")),
    }
}
