//! What the compiler accepts with a warning.

use std::ops::Range;

use tree_sitter::Node;

use super::STRING_LIMIT;
use crate::dialect::rule::{Conditional, RuleContext, Rules};
use crate::text::{Code, advice, excerpt, lookalike};

const NAME_LIMIT: usize = 50;

pub(super) static RULES: Rules = Rules {
    is_suspect_literal: Some(|_, literal| literal.len() > STRING_LIMIT / 2),
    conditional: ["#if", "#end if"],
    spine: &[
        "source_file",
        "unit",
        "block",
        "if_statement",
        "elsif_clause",
        "else_clause",
        "loop_statement",
        "for_statement",
        "case_statement",
        "case_arm",
        "begin_statement",
        "procedure_declaration",
        "function_declaration",
        "process_declaration",
        "body_declaration",
        "module_declaration",
        "monitor_declaration",
        "class_declaration",
    ],
    ..Rules::new(
        &[
            ("=", equals),
            ("call_statement", second_statement),
            ("assignment_statement", second_statement),
            ("variable_declaration", |context, node| type_as_value(context, node, "value")),
            ("elseif", |context, node| misspelt(context, node.byte_range(), "elsif")),
            ("endif", |context, node| misspelt(context, node.byte_range(), "end if")),
            ("endloop", |context, node| misspelt(context, node.byte_range(), "end loop")),
            ("endfor", |context, node| misspelt(context, node.byte_range(), "end for")),
            ("#elseif", |context, node| misspelt(context, node.byte_range(), "#elsif")),
            ("if_directive", |context, node| condition_directive(context, node, Conditional::First)),
            ("elsif_directive", |context, node| condition_directive(context, node, Conditional::Later)),
            ("else_directive", |context, node| directive(context, node, Conditional::Later)),
            ("end_if_directive", end_if_directive),
            ("binary_expression", binary),
            ("procedure_declaration", procedure),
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
            r"<\s*[>%/]",
            r"[^\t\n\r \x22%-Z^_a-z|~]",
            r"/[*=]|\d{10}|\w{51}",
        ],
    )
};

fn misspelt(context: &mut RuleContext<'_>, range: Range<usize>, proper: &str) {
    let written = excerpt(&context.source[range.clone()], context.encoding);
    context
        .warning(Code::NonstandardSpelling, range, format_args!("`{written}` should be `{proper}`"))
        .sure_fix(proper);
}

fn equals<'a>(context: &mut RuleContext<'a>, token: Node<'a>) {
    if !matches!(context.ancestor_kind(0), "binary_expression" | "compound_operator") {
        let message = "`=` compares; write `:=` to assign";
        // After another statement on its line, as in `exit a = 1`, it is more likely a misplaced condition.
        let is_sure = context
            .ancestors
            .last()
            .is_some_and(|&parent| parent.kind() != "assignment_statement" || !follows_statement(context, parent));
        let warning = context.warning(Code::EqualsForAssignment, token.byte_range(), message);
        (warning.fix, warning.fix_is_sure) = (Some(":=".into()), is_sure);
    }
}

/// Statements need no separator, so many a habit from another language parses as two of them, as `print name` does.
fn second_statement<'a>(context: &mut RuleContext<'a>, statement: Node<'a>) {
    if follows_statement(context, statement) {
        context.suspect_line();
    }
}

fn follows_statement(context: &RuleContext<'_>, statement: Node<'_>) -> bool {
    let before = context.line_before(statement);
    !before.is_empty() && !before.ends_with(b" then") && !before.ends_with(b":")
}

/// The name of a type is an expression, so `var a := int` and `proc p : int` parse.
fn type_as_value<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>, field: &str) {
    if declaration.child_by_field_name(field).is_some_and(|value| value.kind() == "primitive_type") {
        context.suspect_line();
    }
}

fn procedure<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    type_as_value(context, declaration, "device");
    end_name(context, declaration);
}

fn binary<'a>(context: &mut RuleContext<'a>, expression: Node<'a>) {
    match expression.children_by_field_name("operator", &mut expression.walk()).collect::<Vec<_>>()[..] {
        [less, greater] if less.kind() == "<" => {
            let fix = not_equal(context.source, less.start_byte());
            let range = less.start_byte()..greater.end_byte();
            context.warning(Code::NonstandardSpelling, range, "`<>` should be `not=`").fix = Some(fix.into());
        }
        [plus] if plus.kind() == "+" => joined_length(context, expression, plus),
        _ => {}
    }
}

/// `not=` would run into a name right before it.
fn not_equal(source: &[u8], offset: usize) -> &'static str {
    if source[..offset].ends_with(b" ") { "not=" } else { "~=" }
}

fn end_if_directive<'a>(context: &mut RuleContext<'a>, node: Node<'a>) {
    directive(context, node, Conditional::End);
    if context.text(node).ends_with(b"endif") {
        misspelt(context, node.byte_range(), "#end if");
    }
}

fn directive<'a>(context: &mut RuleContext<'a>, directive: Node<'a>, part: Conditional) {
    context.conditional(part);
    let rest = &context.source[directive.end_byte()..];
    let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    if !matches!(rest[blanks..], [] | [b'\r' | b'\n' | b'%' | 0x1a, ..] | [b'/', b'*', ..]) {
        let end = directive.end_byte();
        context.warning(Code::CodeAfterDirective, end..end + blanks, "a directive needs a line of its own").fix =
            Some("\n".into());
    }
}

fn condition_directive<'a>(context: &mut RuleContext<'a>, node: Node<'a>, part: Conditional) {
    directive(context, node, part);
    let has_then = node.children(&mut node.walk()).any(|child| child.kind() == "then");
    if let Some(condition) = node.child_by_field_name("condition").filter(|_| !has_then) {
        let end = condition.end_byte();
        context.warning(Code::MissingThen, end..end, "write `then` after the condition").sure_fix(" then");
    }
}

fn joined_length<'a>(context: &mut RuleContext<'a>, sum: Node<'a>, plus: Node<'a>) {
    let length = |field| context.value_length(sum.child_by_field_name(field)?);
    if let Some(joined) =
        length("left").and_then(|left| Some(left + length("right")?)).filter(|&joined| joined > STRING_LIMIT)
    {
        let message =
            format_args!("these literals join to {joined} bytes and a string holds {STRING_LIMIT}; keep them apart");
        context.warning(Code::LiteralTooLong, plus.byte_range(), message);
    }
}

fn stray_character<'a>(context: &mut RuleContext<'a>, stray: Node<'a>) {
    context.suspect_line();
    let (source, start) = (context.source, stray.start_byte());
    let Some((character, _)) = context.encoding.first_char(context.text(stray)) else { return };
    let (range, message, fix) = match lookalike(character) {
        Some((name, plain)) => {
            (stray.byte_range(), format!("the compiler skips {name}; {}", advice(plain)), Some(plain))
        }
        None if source[start..].starts_with(b"!=") => (
            start..start + 2,
            "the compiler skips `!`, so this means `=`; write `not=`".into(),
            Some(not_equal(source, start)),
        ),
        None => (stray.byte_range(), format!("the compiler skips `{character}`; delete it"), None),
    };
    context.warning(Code::StrayCharacter, range, message).fix = fix.map(Into::into);
}

fn name<'a>(context: &mut RuleContext<'a>, name: Node<'a>) {
    if name.byte_range().len() > NAME_LIMIT {
        let message = format_args!("only the first {NAME_LIMIT} characters of a name count; shorten it");
        context.warning(Code::NameTooLong, name.byte_range(), message);
    }
}

fn end_name<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    let significant = |text: &'a [u8]| &text[..text.len().min(NAME_LIMIT)];
    if let [Some(declared), Some(name)] = ["name", "end_name"].map(|field| declaration.child_by_field_name(field))
        && significant(context.text(declared)) != significant(context.text(name))
    {
        let declared = String::from_utf8_lossy(context.text(declared));
        if context.line_before(name).is_empty() {
            // A name on a later line is meant as the next statement.
            let end = declaration.children(&mut declaration.walk()).filter(|child| child.kind() == "end").last();
            let end = end.map_or(name.start_byte(), |keyword| keyword.end_byte());
            let message = format_args!("`end` needs the name of what it ends; write `end {declared}`");
            context.warning(Code::WrongEndName, end..end, message).fix = Some(format!(" {declared}"));
        } else {
            let message = format_args!("this ends `{declared}`; write that name");
            // It is not sure, as the slip may as well be in the declaration.
            context.warning(Code::WrongEndName, name.byte_range(), message).fix = Some(declared.to_string());
        }
    }
}

fn number<'a>(context: &mut RuleContext<'a>, number: Node<'a>) {
    let text = String::from_utf8_lossy(context.text(number));
    let (base, digits) = match text.split_once('#') {
        Some((base, digits)) => (base.parse().unwrap_or(0), digits),
        None if text.bytes().all(|byte| byte.is_ascii_digit()) => (10, &*text),
        None => return,
    };
    if !(2..=36).contains(&base) || !digits.chars().all(|digit| digit.is_digit(base)) {
        context
            .syntax_error(number.byte_range(), "write a base from 2 to 36 and only digits of that base, as in `16#FF`");
    } else if u32::from_str_radix(digits, base).is_err() && !number.is_missing() {
        context.syntax_error(
            number.byte_range(),
            format_args!("an integer is at most {}; write a real, such as `5e9`", u32::MAX),
        );
    }
}

fn nested_comment<'a>(context: &mut RuleContext<'a>, comment: Node<'a>) {
    let Some(body) = context.text(comment).strip_prefix(b"/*") else { return };
    if let Some(at) = memchr::memmem::find(body.strip_suffix(b"*/").unwrap_or(body), b"/*") {
        let start = comment.start_byte() + 2 + at;
        context.warning(Code::NestedComment, start..start + 2, "comments do not nest; close the one before with `*/`");
    }
}
