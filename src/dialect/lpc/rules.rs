//! What the driver refuses and the grammar lets by, for the sake of speed or because of macros.

use std::ops::Range;

use tree_sitter::Node;

use super::{misspelt, placement};
use crate::dialect::rule::{Condition, Conditional, RuleContext, Rules, directive_starts_line};
use crate::text::{Code, Diagnostic, Severity};

pub(super) static RULES: Rules = Rules {
    prefixed_suspects: &[r"#[^']", r"\\\r?\n", r"\([:\[]", "function", placement::LATE_KEYWORDS],
    is_suspect_literal: Some(is_beside_name),
    optional_keywords: &[("bytes", placement::NO_BYTES_PRAGMA)],
    spine: &[
        "source_file",
        "function_definition",
        "function_prototype",
        "function_literal",
        "inline_closure",
        "closure_context",
        "parameter_list",
        "struct_definition",
        "struct_body",
        "block",
        "switch_block",
        "if_statement",
        "while_statement",
        "do_statement",
        "for_statement",
        "foreach_statement",
        "switch_statement",
        "macro_statement",
        "macro_invocation",
    ],
    ..Rules::new(
        &[
            ("concatenation", placement::concatenation),
            ("identifier", placement::keyword_as_name),
            ("switch_block", switch_block),
            ("mapping", mapping),
            ("line_splice", line_splice),
            ("variable_declaration", declaration),
            ("function_definition", misspelt::in_head),
            ("function_prototype", misspelt::in_head),
            ("inherit_declaration", inherit),
            ("struct_definition", misspelt::in_head),
            ("field_declaration", misspelt::in_head),
            ("macro_invocation", misspelt::in_head),
            ("parameter", misspelt::in_head),
            ("loop_variable", misspelt::in_head),
            ("macro_statement", macro_statement),
            ("expression_statement", misspelt::in_statement),
            ("preproc_include", directive_starts_line),
            ("preproc_define", directive_starts_line),
            ("preproc_undef", directive_starts_line),
            ("preproc_pragma", directive_starts_line),
            ("preproc_if", conditional),
            ("preproc_ifdef", conditional),
            ("preproc_elif", conditional),
            ("preproc_else", conditional),
            ("preproc_endif", conditional),
        ],
        &[],
    )
};

fn is_beside_name(source: &[u8], literal: Range<usize>) -> bool {
    let (before, after) = (source[..literal.start].trim_ascii_end(), source[literal.end..].trim_ascii_start());
    let may_be_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'/' | b'#' | 0x80..);
    (before.last().is_some_and(may_be_name) && !before.ends_with(b" return")) || after.first().is_some_and(may_be_name)
}

fn inherit<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    misspelt::in_head(context, declaration);
    placement::inherit(context, declaration);
}

fn macro_statement<'a>(context: &mut RuleContext<'a>, statement: Node<'a>) {
    let before = context.findings.len();
    misspelt::before_block(context, statement);
    if context.findings.len() == before {
        placement::nested_function(context, statement);
    }
}

fn declaration<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    let is_body = matches!(
        context.ancestor_kind(0),
        "if_statement" | "while_statement" | "do_statement" | "for_statement" | "foreach_statement"
    );
    let before = context.findings.len();
    misspelt::in_head(context, declaration);
    if context.findings.len() == before {
        variable_as_type(context, declaration);
    }
    if is_body && context.findings.len() == before && !misspelt::is_in_macro_call(context) {
        context.syntax_error(declaration.byte_range(), "a declaration cannot be a body; put it in braces");
    }
}

/// `a b = 1;` lacks an operator or a `;` if `a` is a variable.
fn variable_as_type<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    let word = context.first_word(declaration);
    if word.iter().any(u8::is_ascii_lowercase) && !misspelt::is_keyword(word) && !misspelt::is_in_macro_call(context) {
        let name = declaration.start_byte()..declaration.start_byte() + word.len();
        let message = format!(
            "`{}` is a variable, not a type; an operator or a `;` is missing after it",
            context.encoding.display(word)
        );
        context.report(
            Diagnostic::new(Severity::Error, Code::Syntax, name.clone(), message),
            Some(Condition::Declared(name, placement::VARIABLES)),
        );
    }
}

/// All entries have values or none has, though a macro may stand for some that have.
fn mapping<'a>(context: &mut RuleContext<'a>, mapping: Node<'a>) {
    let (mut has_pair, mut bare) = (false, None);
    for entry in mapping.named_children(&mut mapping.walk()) {
        has_pair |= entry.kind() == "pair";
        bare = bare.or(Some(entry).filter(|entry| entry.kind() == "string_literal"));
    }
    if let Some(bare) =
        bare.filter(|_| has_pair && !context.text(mapping).contains(&b'#') && !misspelt::is_in_macro_call(context))
    {
        context.syntax_error(bare.byte_range(), "the other keys of this mapping have values; a `:` is missing here");
    }
}

/// A macro or an included file may bring the first label.
fn switch_block<'a>(context: &mut RuleContext<'a>, block: Node<'a>) {
    let body = context.text(block).get(1..).unwrap_or_default().trim_ascii_start();
    if body.starts_with(b"case ") || body.first().is_none_or(|first| first.is_ascii_uppercase() || *first == b'#') {
        return;
    }
    let first = block.named_children(&mut block.walk()).find(|child| child.kind() != "comment");
    let may_be_label = |first: &Node<'_>| {
        matches!(first.kind(), "case_label" | "default_label" | "macro_statement")
            || first.is_extra()
            || context.text(*first).first().is_some_and(u8::is_ascii_uppercase)
    };
    if !first.as_ref().is_some_and(may_be_label) && !misspelt::is_in_macro_call(context) {
        context.syntax_error(first.unwrap_or(block).byte_range(), "a `switch` must start with `case` or `default`");
    }
}

fn conditional<'a>(context: &mut RuleContext<'a>, directive: Node<'a>) {
    directive_starts_line(context, directive);
    // `#if 0` takes in the directive that ends its text.
    match directive
        .children_by_field_name("directive", &mut directive.walk())
        .map(|word| word.kind())
        .collect::<Vec<_>>()[..]
    {
        ["if", "endif"] => {}
        ["if" | "ifdef" | "ifndef", ..] => context.conditional(Conditional::First),
        ["endif"] => context.conditional(Conditional::End),
        _ => context.conditional(Conditional::Later),
    }
}

fn line_splice<'a>(context: &mut RuleContext<'a>, splice: Node<'a>) {
    // A directive's tokens lie at most a condition's depth below it.
    let in_directive = context.ancestors.iter().rev().take(32).any(|node| node.kind().starts_with("preproc_"));
    if !in_directive {
        let backslash = splice.start_byte()..splice.start_byte() + 1;
        // Not sure, as a line of the macro above may have lost its own.
        context.syntax_error(backslash, "only a directive or a string goes on after `\\`; delete it").fix =
            Some("".into());
    }
}
