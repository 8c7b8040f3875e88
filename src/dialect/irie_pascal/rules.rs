//! What the manual's grammar refuses and ours lets by, for the sake of a better message.

use std::ops::Range;

use tree_sitter::Node;

use crate::dialect::rule::{RuleContext, Rules};

pub(super) static RULES: Rules = Rules::new(
    &[("binary_expression", chain), ("unary_expression", sign)],
    // A comparison that another may follow in its expression, a shift, and a sign before what may be or hide another.
    &[
        r"(?i)(?:[^:][<>=]|\bin\b)[^;<>=]+?(?:[^:;][<>=]|\bin\b)[^;]*",
        r"[<>=]\s*['\x22#{/(]",
        r"(?i)sh[lr]",
        r"[-+]\s*(?:[-+\[{/]|\([.*])",
    ],
);

/// Comparisons and shifts do not chain.
fn chain<'a>(context: &mut RuleContext<'a>, expression: Node<'a>) {
    let Some(name) = family(expression) else { return };
    let is_outermost = context.ancestors.last().is_none_or(|&parent| family(parent) != Some(name));
    if !is_outermost || expression.child_by_field_name("left").and_then(family) != Some(name) {
        return;
    }
    match parenthesized_comparisons(context, expression) {
        Some(fix) => {
            let message = "`and` and `or` bind more tightly than a comparison; put each comparison in parentheses";
            context.syntax_error(expression.byte_range(), message).fix = Some(fix);
        }
        None => {
            let operator = expression.child_by_field_name("operator").unwrap_or(expression).byte_range();
            context.syntax_error(operator, format_args!("{name}s do not chain; put each {name} in parentheses"));
        }
    }
}

fn family(expression: Node<'_>) -> Option<&'static str> {
    match expression.child_by_field_name("operator")?.kind() {
        "=" | "<>" | "<" | "<=" | ">" | ">=" | "in" => Some("comparison"),
        "shl" | "shr" => Some("shift"),
        _ => None,
    }
}

/// Gives `(a > 1) and (b > 1)` for `a > 1 and b > 1`, and `None` unless an `and` or `or` stands between the comparisons.
fn parenthesized_comparisons(context: &RuleContext<'_>, expression: Node<'_>) -> Option<String> {
    // The tokens at the top level of the expression, split at each `and` and `or`.
    let (mut operands, mut depth) = (vec![(expression.start_byte()..expression.start_byte(), 0)], 0);
    for (_, range) in context.token_ranges(expression) {
        let token = context.source[range.clone()].to_ascii_lowercase();
        match &token[..] {
            b"(" | b"[" | b"(." => depth += 1,
            b")" | b"]" | b".)" => depth -= 1,
            b"and" | b"or" if depth == 0 => {
                operands.push((range.end..range.end, 0));
                continue;
            }
            _ => {}
        }
        let (operand, comparisons) = operands.last_mut()?;
        let is_second_half = token == b">" && context.source[..range.start].ends_with(b"<");
        let compares = matches!(&token[..], b"=" | b"<" | b"<=" | b">" | b">=" | b"in") && !is_second_half;
        *comparisons += usize::from(compares && depth == 0);
        *operand = if Range::is_empty(operand) { range } else { operand.start..range.end };
    }
    let (mut fix, mut copied) = (Vec::new(), expression.start_byte());
    for (operand, _) in operands.iter().filter(|(_, comparisons)| *comparisons == 1) {
        fix.extend([&context.source[copied..operand.start], b"(", &context.source[operand.clone()], b")"].concat());
        copied = operand.end;
    }
    fix.extend(&context.source[copied..expression.end_byte()]);
    let is_mended =
        family(expression) == Some("comparison") && operands.iter().all(|(_, comparisons)| *comparisons <= 1);
    String::from_utf8(fix).ok().filter(|_| is_mended)
}

fn sign<'a>(context: &mut RuleContext<'a>, expression: Node<'a>) {
    let is_signed =
        |node: Node<'a>| node.kind() == "unary_expression" && matches!(context.text(node), [b'+' | b'-', ..]);
    match expression.child_by_field_name("operand").filter(|_| is_signed(expression)) {
        Some(operand) if is_signed(operand) => {
            let second = operand.start_byte()..operand.start_byte() + 1;
            context.syntax_error(second, "a sign cannot follow a sign; put the second in parentheses");
        }
        Some(operand) if operand.kind() == "set_constructor" => {
            context.syntax_error(expression.start_byte()..expression.start_byte() + 1, "a set has no sign");
        }
        _ => {}
    }
}
