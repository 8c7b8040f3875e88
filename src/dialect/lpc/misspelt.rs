//! Names that parse only because they could be macros, and are one edit from a keyword that would fit.

use std::ops::Range;

use tree_sitter::Node;

use crate::dialect::rule::{Condition, RuleContext};
use crate::dialect::syntax::is_one_edit_from;
use crate::lexer::Class;
use crate::text::{Code, Diagnostic, Severity};

const TYPES: &[&str] = &[
    "int",
    "void",
    "string",
    "object",
    "mixed",
    "mapping",
    "float",
    "status",
    "closure",
    "symbol",
    "bytes",
    "lwobject",
    "coroutine",
];
const MODIFIERS: &[&str] = &[
    "private",
    "protected",
    "public",
    "static",
    "nomask",
    "nosave",
    "varargs",
    "virtual",
    "visible",
    "deprecated",
    "struct",
];
const HEADS: &[&str] = &["if", "while", "foreach", "switch", "else if"];
const JUMPS: &[&str] = &["return", "break", "continue"];
/// The kinds of node that declare a macro, and those that declare any name that an expression can use.
pub(super) const MACROS: &[&str] = &["preproc_define"];
pub(super) const DECLARING: &[&str] =
    &["preproc_define", "function_definition", "function_prototype", "declarator", "parameter", "loop_variable"];
/// A shorter word is too near to too many others.
const MIN_SURE_LETTERS: usize = 3;
/// A shorter word before a value is as likely the name of a function.
const MIN_RETURN_LETTERS: usize = 5;

/// Checks the words before a declared name.
pub(super) fn in_head<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    if !has_unknown_word_before_name(context, declaration) {
        return;
    }
    let children: Vec<_> = declaration.children(&mut declaration.walk()).collect();
    let is_typed = declaration.child_by_field_name("type").is_some() || declaration.kind() == "inherit_declaration";
    let is_plain =
        matches!(children[..], [.., word, _, _] if word.kind() != ",") && !context.text(declaration).contains(&b'=');
    for word in children.iter().filter(|word| declaration.child_by_field_name("name") != Some(**word)) {
        let fitting = match (word.kind(), declaration.kind(), context.ancestor_kind(0)) {
            ("macro_modifier", "variable_declaration" | "macro_invocation", _) if !is_typed => {
                [TYPES, MODIFIERS, &["inherit"]]
            }
            ("macro_modifier", ..) => [MODIFIERS, if is_typed { &[] } else { TYPES }, &[]],
            ("type_identifier", "variable_declaration", _) => {
                [TYPES, if is_plain { &JUMPS[..1] } else { &[] }, &["else"]]
            }
            ("type_identifier", ..) => [TYPES, &[], &[]],
            _ => continue,
        };
        report(context, word.byte_range(), &fitting.concat(), false);
    }
}

/// Nearly every head is keywords and one name, which its tokens show faster than the tree.
fn has_unknown_word_before_name(context: &RuleContext<'_>, declaration: Node<'_>) -> bool {
    let tokens = context.tokens(declaration).filter(|(_, text)| *text != b"*");
    let words = tokens.take_while(|(class, _)| matches!(class, Class::Word));
    words.skip_while(|(_, word)| is_keyword(word)).nth(1).is_some()
}

/// Checks the word in `fi (x) { }`.
pub(super) fn before_block<'a>(context: &mut RuleContext<'a>, statement: Node<'a>) {
    let start = statement.start_byte();
    let name = start..start + context.first_word(statement).len();
    if let word @ (b"elif" | b"elsif") = &context.source[name.clone()] {
        let message = format!("`{}` is not a keyword; write `else if`", word.escape_ascii());
        let error = Diagnostic::new(Severity::Error, Code::MisspeltKeyword, name.clone(), message);
        context.report(error, Some(Condition::Undeclared(name, MACROS))).fix = Some("else if".into());
    } else {
        report(context, name, HEADS, false);
    }
}

/// `retrun -1;`, `retrun "a";`, `brak;` and `strng *a;` are all expressions.
pub(super) fn in_statement<'a>(context: &mut RuleContext<'a>, statement: Node<'a>) {
    let mut tokens = context.tokens(statement);
    let Some((Class::Word, word)) = tokens.next() else { return };
    let fitting = match tokens.next().map_or(&b""[..], |(_, next)| next) {
        b";" => JUMPS,
        b"*" => TYPES,
        // A function may well be called `returns`.
        b"-" | b"(" | b"::" | [b'"', ..] if word.len() >= MIN_RETURN_LETTERS && !word.starts_with(b"return") => {
            &JUMPS[..1]
        }
        _ => return,
    };
    report(context, statement.start_byte()..statement.start_byte() + word.len(), fitting, true);
}

fn report(context: &mut RuleContext<'_>, name: Range<usize>, fitting: &[&str], is_operand: bool) {
    let Ok(word) = str::from_utf8(&context.source[name.clone()]) else { return };
    let mut meant = fitting.iter().filter(|keyword| is_one_edit_from(word, keyword));
    let is_lower_case = word.bytes().skip(1).all(|byte| byte.is_ascii_lowercase());
    if let Some(keyword) = meant.next().filter(|_| is_lower_case && !is_in_macro_call(context)) {
        let message = format_args!("`{word}` is not a keyword; write `{keyword}`");
        let diagnostic = Diagnostic::new(Severity::Error, Code::MisspeltKeyword, name.clone(), message);
        // Only an expression can start with a variable or a function.
        let kinds = if is_operand { DECLARING } else { MACROS };
        let diagnostic = context.report(diagnostic, Some(Condition::Undeclared(name, kinds)));
        (diagnostic.fix, diagnostic.fix_is_sure) =
            (Some(keyword.to_string()), word.len() >= MIN_SURE_LETTERS && meant.next().is_none());
    }
}

/// A macro's arguments may be anything.
pub(super) fn is_in_macro_call(context: &RuleContext<'_>) -> bool {
    let inner =
        context.ancestors.iter().rev().take_while(|node| !matches!(node.kind(), "function_literal" | "inline_closure"));
    inner.take(64).any(|node| node.kind() == "argument_list")
}

pub(super) fn is_keyword(word: &[u8]) -> bool {
    TYPES.iter().chain(MODIFIERS).any(|keyword| keyword.as_bytes() == word)
}
