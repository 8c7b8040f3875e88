//! Semantic tokens, for just the names that the highlight queries get wrong: the program's own that are spelled like
//! a built-in one, and those that look called and are no routine, as an element of a Turing array does.

use std::ops::Range;

use lsp_types::{
    Position, SemanticToken, SemanticTokenType as Type, SemanticTokens, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions,
};
use tree_sitter_unquote::{Document, NameKind as Kind};

use super::Question;
use crate::lsp::buffer::Buffer;

/// Editors ask after every change, so a longer document gets none.
const MAX_BYTES: usize = 500_000;

const LEGEND: &[(Type, &[Kind])] = &[
    (Type::VARIABLE, &[Kind::Variable]),
    (Type::PARAMETER, &[Kind::Parameter]),
    (Type::ENUM_MEMBER, &[Kind::Constant]),
    (Type::FUNCTION, &[Kind::Function]),
    (Type::PROPERTY, &[Kind::Field]),
    (Type::TYPE, &[Kind::Type, Kind::Struct, Kind::Enum, Kind::Class]),
    (Type::NAMESPACE, &[Kind::Module]),
    (Type::MACRO, &[Kind::Macro]),
];

pub(super) fn options() -> SemanticTokensOptions {
    let token_types = LEGEND.iter().map(|(name, _)| name.clone()).collect();
    SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    }
}

pub(super) fn tokens(Question { names, project, path, document, .. }: &Question, buffer: &Buffer) -> SemanticTokens {
    if document.source().len() > MAX_BYTES {
        return SemanticTokens::default();
    }
    let doubtful = doubtful_names(document);
    let offsets: Vec<_> = doubtful.iter().map(|name| name.start).collect();
    let (positions, mut last) = (buffer.positions(), Position::default());
    let token = |(name, kind): (Range<usize>, Option<Kind>)| {
        let kind = kind.filter(|kind| !matches!(kind, Kind::Function | Kind::Macro) || is_builtin(document, &name))?;
        let token_type = LEGEND.iter().position(|(_, kinds)| kinds.contains(&kind))? as u32;
        let lsp_types::Range { start, end } = positions.range(name);
        let before = std::mem::replace(&mut last, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character.saturating_sub(start.character),
            token_type,
            token_modifiers_bitset: 0,
        })
    };
    let kinds = names.declared_kinds(project, path, document, &offsets);
    SemanticTokens { result_id: None, data: doubtful.into_iter().zip(kinds).filter_map(token).collect() }
}

fn is_builtin(document: &Document, name: &Range<usize>) -> bool {
    str::from_utf8(&document.source()[name.clone()]).is_ok_and(|name| document.dialect().builtin(name).is_some())
}

fn doubtful_names(document: &Document) -> Vec<Range<usize>> {
    let (mut cursor, mut found) = (document.tree().walk(), Vec::new());
    loop {
        while cursor.goto_first_child() {}
        let (node, source) = (cursor.node(), document.source());
        if matches!(node.kind(), "identifier" | "type_identifier")
            && (source[node.end_byte()..].trim_ascii_start().starts_with(b"(")
                || is_builtin(document, &node.byte_range()))
            && !node.is_missing()
        {
            found.push(node.byte_range());
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return found;
            }
        }
    }
}
