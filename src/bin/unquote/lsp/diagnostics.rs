//! The library's diagnostics in the protocol's shape.

use std::ops::Range;

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location, NumberOrString};
use tree_sitter_unquote::{Code, Diagnostic, Severity};

use super::buffer::Buffer;

/// More would only slow the editor down.
pub(super) const MAX_DIAGNOSTICS: usize = 1000;

pub(super) fn for_client(buffer: &Buffer, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    lsp_types::Diagnostic {
        range: buffer.positions().range(diagnostic.range.clone()),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            _ => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().into())),
        source: Some("unquote".into()),
        message: diagnostic.message.clone(),
        related_information: diagnostic.opener.clone().map(|opener| {
            let location = Location::new(buffer.uri.clone(), buffer.positions().range(opener));
            vec![DiagnosticRelatedInformation { location, message: "it is opened here".into() }]
        }),
        ..lsp_types::Diagnostic::default()
    }
}

/// Editors dim what is tagged as unnecessary.
pub(super) fn dimmed(buffer: &Buffer, lines: Range<usize>) -> lsp_types::Diagnostic {
    let shown = buffer.document.source()[lines.clone()].trim_ascii_end().len();
    lsp_types::Diagnostic {
        range: buffer.positions().range(lines.start..lines.start + shown),
        severity: Some(DiagnosticSeverity::HINT),
        code: Some(NumberOrString::String(Code::SkippedBranch.name().into())),
        source: Some("unquote".into()),
        message: "this branch is off".into(),
        tags: Some(vec![DiagnosticTag::UNNECESSARY]),
        ..lsp_types::Diagnostic::default()
    }
}
