//! What the interpreter's parser refuses and the grammar lets by.

use tree_sitter::Node;

use crate::dialect::rule::{RuleContext, Rules};

pub(super) static RULES: Rules = Rules::new(
    &[("identifier", name), ("type_identifier", name), ("assignment_expression", assignment)],
    &[
        r"\b(?:class|extends|locked|private|protected|public|static|super|throw|void)\b",
        // A name that is declared stands after a type or a comma, or before parameters.
        r"[\w,/]\s*\b(?:abort|defined|EOF|eval|execute|FALSE|false|NULL|null|std(?:err|in|out)|toString|TRUE|true|unroll|yoix)\b",
        r"\b(?:abort|defined|EOF|eval|execute|FALSE|false|NULL|null|std(?:err|in|out)|toString|TRUE|true|unroll|yoix)\s*[(/]",
        // An assignment that is an operand has an operator or a cast before its left side.
        r"[-+*/%&|^<>=!~)][^;,{}=]*[^-+*/%&|^<>=!;,{}]\s*[-+*/%&|^<>]*=[^=~]",
    ],
);

fn name<'a>(context: &mut RuleContext<'a>, name: Node<'a>) {
    let Ok(text) = str::from_utf8(context.text(name)) else { return };
    match text {
        "class" | "extends" | "locked" | "private" | "protected" | "public" | "static" | "super" | "throw" | "void" => {
            context.syntax_error(
                name.byte_range(),
                format_args!("`{text}` is reserved and has no use; choose another name"),
            );
        }
        "abort" | "defined" | "EOF" | "eval" | "execute" | "FALSE" | "false" | "NULL" | "null" | "stderr" | "stdin"
        | "stdout" | "toString" | "TRUE" | "true" | "unroll" | "yoix" => {
            let scope = match context.ancestor_kind(0) {
                "declarator" => context.ancestor_kind(2),
                "function_definition" => context.ancestor_kind(1),
                _ => return,
            };
            let is_declared =
                context.ancestors.last().and_then(|parent| parent.child_by_field_name("name")) == Some(name);
            if is_declared && scope != "dictionary_initializer" {
                let message = format_args!("`{text}` can be declared only in a dictionary; choose another name");
                context.syntax_error(name.byte_range(), message);
            }
        }
        _ => {}
    }
}

fn assignment<'a>(context: &mut RuleContext<'a>, assignment: Node<'a>) {
    if matches!(context.ancestor_kind(0), "binary_expression" | "unary_expression" | "cast_expression") {
        context.syntax_error(assignment.byte_range(), "an assignment cannot be an operand; put it in parentheses");
    }
}
