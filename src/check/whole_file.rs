//! The checks that no one node can make.

use std::ops::Range;

use super::declarations::Declarations;
use super::slips::SlipFinder;
use crate::dialect::{Condition, Conditional, Finding, FindingKind};
use crate::document::Document;
use crate::text::{Code, Diagnostic, Severity};

/// A longer line is not searched for slips.
const MAX_LINE_BYTES: usize = 1024;

/// Those reports whose condition holds, the conditionals that do not pair up, and the slips on suspect lines.
pub(super) fn of_findings(document: &Document, findings: &[Finding]) -> Vec<Diagnostic> {
    let mut findings: Vec<_> = findings.iter().collect();
    findings.sort_by_key(|finding| finding.node.start);
    let names = findings.iter().filter_map(|finding| match &finding.kind {
        FindingKind::Report(_, Some(Condition::Declared(name, _) | Condition::Undeclared(name, _))) => {
            Some(name.clone())
        }
        _ => None,
    });
    let (source, declarations) =
        (document.source(), Declarations::of(document, names.map(|name| &document.source()[name])));
    let (mut diagnostics, mut open) = (Vec::new(), Vec::new());
    let [opener, closer] = document.dialect().spec().rules.conditional;
    let unbalanced = |finding: &Finding, message| {
        let line = source[finding.node.clone()].split(|&byte| byte == b'\n').next().unwrap_or_default();
        let range = finding.node.start..finding.node.start + line.trim_ascii_end().len();
        Diagnostic::new(Severity::Error, Code::UnbalancedConditional, range, message)
    };
    for &finding in &findings {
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
            FindingKind::Conditional(Conditional::Later) | FindingKind::SuspectLine => {}
            FindingKind::Conditional(Conditional::End) => open.truncate(open.len() - 1),
        }
    }
    diagnostics
        .extend(open.into_iter().map(|finding| unbalanced(finding, format!("this conditional has no `{closer}`"))));
    // A slip explains whatever else the rules have found on its line.
    let (lines, slips): (Vec<_>, Vec<_>) = parsed_slips(document, &findings).into_iter().unzip();
    let line_at = |offset: usize| lines.get(lines.partition_point(|line| line.end < offset));
    diagnostics.retain(|found| line_at(found.range.start).is_none_or(|line| found.range.start < line.start));
    diagnostics.extend(slips);
    diagnostics
}

/// The first known slip on each suspect line, with that line. The findings are in order.
fn parsed_slips(document: &Document, findings: &[&Finding]) -> Vec<(Range<usize>, Diagnostic)> {
    let source = document.source();
    let suspects = findings.iter().filter(|finding| matches!(finding.kind, FindingKind::SuspectLine));
    let mut lines: Vec<_> = suspects.filter_map(|finding| code_line(source, finding.node.start)).collect();
    lines.dedup();
    if lines.is_empty() {
        return Vec::new();
    }
    let finder = SlipFinder::new(document);
    let is_in_comment = |offset: usize| {
        let node = document.tree().root_node().descendant_for_byte_range(offset, offset + 1);
        node.is_some_and(|node| node.kind() == "comment")
    };
    let is_inside = |kind: &str, offset: usize| {
        let node = document.tree().root_node().descendant_for_byte_range(offset, offset + 1);
        std::iter::successors(node, tree_sitter::Node::parent).any(|node| node.kind() == kind)
    };
    let first_slip = |line: Range<usize>| {
        let found = finder.in_line(line.clone(), |slip| slip.severity_if_parsed.is_some(), || None, || ());
        let found = found.into_iter().find(|found| {
            let start = found.whole.start;
            !is_in_comment(start) && found.slip.enclosing_kind.is_none_or(|kind| is_inside(kind, start))
        })?;
        let mut diagnostic =
            Diagnostic::new(found.slip.severity_if_parsed?, Code::MisreadLine, found.wrong, found.message);
        diagnostic.fix = String::from_utf8(found.right).ok().filter(|_| found.slip.is_fix);
        Some((line, diagnostic))
    };
    lines.into_iter().filter_map(first_slip).collect()
}

/// The line that holds an offset, without the white space at its ends. `None` if it is too long.
fn code_line(source: &[u8], offset: usize) -> Option<Range<usize>> {
    let near = offset.saturating_sub(MAX_LINE_BYTES)..source.len().min(offset + MAX_LINE_BYTES);
    let start = memchr::memrchr(b'\n', &source[near.start..offset]).map_or(near.start, |at| near.start + at + 1);
    let end = memchr::memchr(b'\n', &source[offset..near.end]).map_or(near.end, |at| offset + at);
    let line = Some(&source[start..end]).filter(|line| line.len() < MAX_LINE_BYTES)?;
    let start = end - line.trim_ascii_start().len();
    Some(start..start + line.trim_ascii().len())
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
