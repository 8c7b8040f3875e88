//! Semantic tokens, for just the names that the highlight queries get wrong.

use std::ops::Range;

use lsp_types::{
    Position, SemanticToken, SemanticTokenType as Type, SemanticTokens, SemanticTokensDelta, SemanticTokensEdit,
    SemanticTokensFullDeltaResult, SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions,
};
use tree_sitter_unquote::NameKind as Kind;

use super::analysis::OpenAnalysis;
use super::buffer::Buffer;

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

/// The protocol counts an edit of the tokens in numbers, and each token has this many.
const NUMBERS: usize = 5;

pub(super) fn options() -> SemanticTokensOptions {
    let token_types = LEGEND.iter().map(|(name, _)| name.clone()).collect();
    SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        range: Some(true),
        ..SemanticTokensOptions::default()
    }
}

/// The tokens of the names that overlap a range of a document.
pub(super) fn tokens(buffer: &Buffer, analysis: &mut OpenAnalysis, range: Range<usize>) -> Vec<SemanticToken> {
    let (positions, mut last) = (buffer.positions(), Position::default());
    let token = |(name, kind): (Range<usize>, Kind)| {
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
    let names = analysis.analysis.misleading_names(&buffer.document).into_iter();
    names.filter(|(name, _)| name.start < range.end && range.start < name.end).filter_map(token).collect()
}

/// The tokens of a whole document that the client has, so that it need only be sent what differs.
#[derive(Default)]
pub(super) struct SentTokens {
    /// How many results have been sent. It is the id of the last.
    count: u64,
    data: Vec<SemanticToken>,
}

impl SentTokens {
    pub fn full(&mut self, data: Vec<SemanticToken>) -> SemanticTokens {
        *self = Self { count: self.count + 1, data };
        SemanticTokens { result_id: Some(self.count.to_string()), data: self.data.clone() }
    }

    pub fn delta(&mut self, previous: &str, data: Vec<SemanticToken>) -> SemanticTokensFullDeltaResult {
        if self.count == 0 || previous != self.count.to_string() {
            return self.full(data).into();
        }
        let old = std::mem::replace(&mut self.data, data);
        let (new, is_same) = (&self.data, |(old, new): &(&SemanticToken, &SemanticToken)| old == new);
        let start = old.iter().zip(new).take_while(is_same).count();
        let kept = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_same).count();
        let edit = SemanticTokensEdit {
            start: (start * NUMBERS) as u32,
            delete_count: ((old.len() - kept - start) * NUMBERS) as u32,
            data: Some(new[start..new.len() - kept].into()),
        };
        self.count += 1;
        SemanticTokensDelta {
            result_id: Some(self.count.to_string()),
            edits: Vec::from_iter((old != *new).then_some(edit)),
        }
        .into()
    }
}
