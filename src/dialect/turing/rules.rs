//! What the compiler accepts with a warning.

use std::ops::Range;

use tree_sitter::Node;

use super::STRING_LIMIT;
use crate::dialect::rule::{Conditional, Lint, Rules};
use crate::text::{Code, advice, excerpt, lookalike};

const NAME_LIMIT: usize = 50;

pub(super) static RULES: Rules = Rules {
    is_suspect_literal: Some(|_, literal| literal.len() > STRING_LIMIT / 2),
    conditional: ["#if", "#end if"],
    ..Rules::new(
        &[
            ("=", equals),
            ("elseif", |lint, node| misspelt(lint, node.byte_range(), "elsif")),
            ("endif", |lint, node| misspelt(lint, node.byte_range(), "end if")),
            ("endloop", |lint, node| misspelt(lint, node.byte_range(), "end loop")),
            ("endfor", |lint, node| misspelt(lint, node.byte_range(), "end for")),
            ("#elseif", |lint, node| misspelt(lint, node.byte_range(), "#elsif")),
            ("if_directive", |lint, node| condition_directive(lint, node, Conditional::First)),
            ("elsif_directive", |lint, node| condition_directive(lint, node, Conditional::Later)),
            ("else_directive", |lint, node| directive(lint, node, Conditional::Later)),
            ("end_if_directive", end_if_directive),
            ("binary_expression", binary),
            ("procedure_declaration", end_name),
            ("function_declaration", end_name),
            ("process_declaration", end_name),
            ("body_declaration", end_name),
            ("module_declaration", end_name),
            ("monitor_declaration", end_name),
            ("class_declaration", end_name),
            ("stray_character", stray_character),
            ("identifier", name),
            ("type_identifier", name),
            ("number_literal", number),
            ("comment", nested_comment),
        ],
        &[
            r"[^-+*/:<>=~]=",
            r"elseif|end(?:if|loop|for)",
            r"\b(?:proc|procedure|fcn|function|process|body|module|monitor|class)\b",
            r"<\s*[>%/]",
            r"[^\t\n\r \x22%-Z^_a-z|~]",
            r"/[*=]|\d{10}|\w{51}",
        ],
    )
};

fn misspelt(lint: &mut Lint<'_>, range: Range<usize>, proper: &str) {
    let written = excerpt(&lint.source[range.clone()], lint.encoding);
    lint.warning(Code::NonstandardSpelling, range, format_args!("`{written}` should be `{proper}`")).sure_fix(proper);
}

fn equals<'a>(lint: &mut Lint<'a>, token: Node<'a>) {
    if !matches!(lint.ancestor_kind(0), "binary_expression" | "compound_operator") {
        let message = "`=` compares; write `:=` to assign";
        lint.warning(Code::EqualsForAssignment, token.byte_range(), message).sure_fix(":=");
    }
}

fn binary<'a>(lint: &mut Lint<'a>, expression: Node<'a>) {
    match expression.children_by_field_name("operator", &mut expression.walk()).collect::<Vec<_>>()[..] {
        [less, greater] if less.kind() == "<" => {
            // `not=` would run into a name before it.
            let fix = if lint.source[..less.start_byte()].ends_with(b" ") { "not=" } else { "~=" };
            let range = less.start_byte()..greater.end_byte();
            lint.warning(Code::NonstandardSpelling, range, "`<>` should be `not=`").fix = Some(fix.into());
        }
        [plus] if plus.kind() == "+" => joined_length(lint, expression, plus),
        _ => {}
    }
}

fn end_if_directive<'a>(lint: &mut Lint<'a>, node: Node<'a>) {
    directive(lint, node, Conditional::End);
    if lint.text(node).ends_with(b"endif") {
        misspelt(lint, node.byte_range(), "#end if");
    }
}

fn directive<'a>(lint: &mut Lint<'a>, directive: Node<'a>, part: Conditional) {
    lint.conditional(part);
    let rest = &lint.source[directive.end_byte()..];
    let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    if !matches!(rest[blanks..], [] | [b'\r' | b'\n' | b'%' | 0x1a, ..] | [b'/', b'*', ..]) {
        let end = directive.end_byte();
        lint.warning(Code::CodeAfterDirective, end..end + blanks, "a directive needs a line of its own").fix =
            Some("\n".into());
    }
}

fn condition_directive<'a>(lint: &mut Lint<'a>, node: Node<'a>, part: Conditional) {
    directive(lint, node, part);
    let has_then = node.children(&mut node.walk()).any(|child| child.kind() == "then");
    if let Some(condition) = node.child_by_field_name("condition").filter(|_| !has_then) {
        let end = condition.end_byte();
        lint.warning(Code::MissingThen, end..end, "write `then` after the condition").sure_fix(" then");
    }
}

fn joined_length<'a>(lint: &mut Lint<'a>, sum: Node<'a>, plus: Node<'a>) {
    let length = |field| lint.value_length(sum.child_by_field_name(field)?);
    if let Some(joined) =
        length("left").and_then(|left| Some(left + length("right")?)).filter(|&joined| joined > STRING_LIMIT)
    {
        let message =
            format_args!("these literals join to {joined} bytes and a string holds {STRING_LIMIT}; keep them apart");
        lint.warning(Code::LiteralTooLong, plus.byte_range(), message);
    }
}

fn stray_character<'a>(lint: &mut Lint<'a>, stray: Node<'a>) {
    let (source, start) = (lint.source, stray.start_byte());
    let Some((character, _)) = lint.encoding.first_char(lint.text(stray)) else { return };
    let (range, message, fix) = match lookalike(character) {
        Some((name, plain)) => {
            (stray.byte_range(), format!("the compiler skips {name}; {}", advice(plain)), Some(plain))
        }
        None if source[start..].starts_with(b"!=") => {
            (start..start + 2, "the compiler skips `!`, so this means `=`; write `not=`".into(), Some("~="))
        }
        None => (stray.byte_range(), format!("the compiler skips `{character}`; delete it"), None),
    };
    lint.warning(Code::StrayCharacter, range, message).fix = fix.map(Into::into);
}

fn name<'a>(lint: &mut Lint<'a>, name: Node<'a>) {
    if name.byte_range().len() > NAME_LIMIT {
        let message = format_args!("only the first {NAME_LIMIT} characters of a name count; shorten it");
        lint.warning(Code::NameTooLong, name.byte_range(), message);
    }
}

fn end_name<'a>(lint: &mut Lint<'a>, declaration: Node<'a>) {
    let significant = |text: &'a [u8]| &text[..text.len().min(NAME_LIMIT)];
    if let [Some(declared), Some(name)] = ["name", "end_name"].map(|field| declaration.child_by_field_name(field))
        && significant(lint.text(declared)) != significant(lint.text(name))
    {
        let declared = String::from_utf8_lossy(lint.text(declared));
        let message = format_args!("this ends `{declared}`; write that name");
        lint.warning(Code::WrongEndName, name.byte_range(), message).sure_fix(declared.to_string());
    }
}

fn number<'a>(lint: &mut Lint<'a>, number: Node<'a>) {
    let text = String::from_utf8_lossy(lint.text(number));
    let (base, digits) = match text.split_once('#') {
        Some((base, digits)) => (base.parse().unwrap_or(0), digits),
        None if text.bytes().all(|byte| byte.is_ascii_digit()) => (10, &*text),
        None => return,
    };
    if !(2..=36).contains(&base) || !digits.chars().all(|digit| digit.is_digit(base)) {
        lint.syntax_error(number.byte_range(), "write a base from 2 to 36 and only digits of that base, as in `16#FF`");
    } else if u32::from_str_radix(digits, base).is_err() && !number.is_missing() {
        lint.syntax_error(
            number.byte_range(),
            format_args!("an integer is at most {}; write a real, such as `5e9`", u32::MAX),
        );
    }
}

fn nested_comment<'a>(lint: &mut Lint<'a>, comment: Node<'a>) {
    let Some(body) = lint.text(comment).strip_prefix(b"/*") else { return };
    if let Some(at) = memchr::memmem::find(body.strip_suffix(b"*/").unwrap_or(body), b"/*") {
        let start = comment.start_byte() + 2 + at;
        lint.warning(Code::NestedComment, start..start + 2, "comments do not nest; close the one before with `*/`");
    }
}
