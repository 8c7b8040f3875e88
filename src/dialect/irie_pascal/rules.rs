//! What the manual's grammar refuses and ours lets by, for the sake of a better message.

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
    let operator = |node: Node<'a>| node.child_by_field_name("operator");
    let family = |operator: Node<'a>| match operator.kind() {
        "=" | "<>" | "<" | "<=" | ">" | ">=" | "in" => Some("comparison"),
        "shl" | "shr" => Some("shift"),
        _ => None,
    };
    if let Some(outer) = operator(expression)
        && let Some(name) = family(outer)
        && expression.child_by_field_name("left").and_then(operator).and_then(family) == Some(name)
    {
        context.syntax_error(outer.byte_range(), format_args!("{name}s do not chain; put each {name} in parentheses"));
    }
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
