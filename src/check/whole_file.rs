//! The checks that no one node can make.

use super::declarations::Declarations;
use crate::dialect::{Condition, Conditional, Finding, FindingKind};
use crate::document::Document;
use crate::text::{Code, Diagnostic, Severity};

/// Those reports whose condition holds, and the conditionals that do not pair up.
pub(super) fn of_findings(document: &Document, findings: &[Finding]) -> Vec<Diagnostic> {
    let mut findings: Vec<_> = findings.iter().collect();
    findings.sort_by_key(|finding| finding.node.start);
    let names = findings.iter().filter_map(|finding| match &finding.kind {
        FindingKind::Report(_, Some(Condition::Declared(name, _) | Condition::Undeclared(name, _))) => {
            Some(name.clone())
        }
        _ => None,
    });
    let (source, declarations) = (document.source(), Declarations::of(document, names));
    let (mut diagnostics, mut open) = (Vec::new(), Vec::new());
    let [opener, closer] = document.dialect().spec().rules.conditional;
    let unbalanced = |finding: &Finding, message| {
        let line = source[finding.node.clone()].split(|&byte| byte == b'\n').next().unwrap_or_default();
        let range = finding.node.start..finding.node.start + line.trim_ascii_end().len();
        Diagnostic::new(Severity::Error, Code::UnbalancedConditional, range, message)
    };
    for finding in findings {
        match &finding.kind {
            FindingKind::Report(diagnostic, None) => diagnostics.push(diagnostic.clone()),
            FindingKind::Report(diagnostic, Some(condition)) => {
                let holds = match condition {
                    Condition::Declared(name, kinds) => declarations.has(&source[name.clone()], kinds),
                    Condition::Undeclared(name, kinds) => !declarations.has(&source[name.clone()], kinds),
                    Condition::Holds(test) => test(document.tree().root_node(), source, finding.node.start),
                };
                diagnostics.extend(holds.then(|| diagnostic.clone()));
            }
            FindingKind::Conditional(Conditional::First) => open.push(finding),
            FindingKind::Conditional(_) if open.is_empty() => {
                diagnostics.push(unbalanced(finding, format!("this has no `{opener}` before it")))
            }
            FindingKind::Conditional(Conditional::Later) => {}
            FindingKind::Conditional(Conditional::End) => open.truncate(open.len() - 1),
        }
    }
    diagnostics
        .extend(open.into_iter().map(|finding| unbalanced(finding, format!("this conditional has no `{closer}`"))));
    diagnostics
}

/// In a file of old Mac line ends, a comment or directive would run to the end of the file.
pub(super) fn lone_carriage_return(document: &Document) -> Option<Diagnostic> {
    let (source, spec) = (document.source().trim_ascii_end(), document.dialect().spec());
    if !spec.needs_line_feeds || memchr::memchr(b'\n', source).is_some() {
        return None;
    }
    let in_code = |&at: &usize| document.literal_at(at).is_none();
    let opener = memchr::memchr_iter(b'#', source)
        .find(in_code)
        .or_else(|| memchr::memmem::find_iter(source, spec.line_comment).find(in_code))?;
    let at = opener + memchr::memchr(b'\r', &source[opener..])?;
    let message = "a carriage return alone ends no line; save the file with LF or CRLF";
    Some(Diagnostic::new(Severity::Warning, Code::LoneCarriageReturns, at..at + 1, message))
}

/// The grammars let an unclosed comment run to the end of the file.
pub(super) fn unclosed_comment(document: &Document) -> Option<Diagnostic> {
    let (source, spec) = (document.source(), document.dialect().spec());
    let last = document.tree().root_node().descendant_for_byte_range(source.len().checked_sub(1)?, source.len())?;
    let text = &source[Some(last).filter(|last| last.is_extra() && last.child_count() == 0)?.byte_range()];
    let &(opener, closer) = spec.block_comments.iter().find(|(opener, _)| text.starts_with(opener.as_bytes()))?;
    let is_closed = spec.block_comments.iter().any(|(_, closer)| text[opener.len()..].ends_with(closer.as_bytes()));
    let (range, message) = (
        last.start_byte()..last.start_byte() + opener.len(),
        format!("this comment is never closed; end it with `{closer}`"),
    );
    (!is_closed).then(|| Diagnostic::new(spec.unclosed_comment, Code::UnclosedComment, range, message))
}

/// For a tree with an error that the grammar's tables alone do not refuse.
pub(super) fn first_error_node(document: &Document) -> Option<Diagnostic> {
    let mut node = Some(document.tree().root_node()).filter(|root| root.has_error())?;
    while let Some(child) = node.children(&mut node.walk()).find(|child| child.has_error()).filter(|_| !node.is_error())
    {
        node = child;
    }
    let message =
        if node.is_missing() { format!("`{}` is missing", node.kind()) } else { "this does not fit here".into() };
    Some(Diagnostic::new(Severity::Error, Code::Syntax, node.start_byte()..node.start_byte(), message))
}
