//! Words and definitions that the grammar takes where the driver does not.

use tree_sitter::Node;

use super::misspelt::{DECLARING, MACROS, is_in_macro_call};
use crate::dialect::rule::{Condition, RuleContext};
use crate::dialect::syntax::is_one_edit_from;
use crate::text::{Code, Diagnostic, Severity};

/// These keywords came late, so the grammar also takes them as the names that they are in older code.
pub(super) const LATE_KEYWORDS: &str =
    r"\b(?:async|await|bytes|coroutine|decltype|deprecated|lpctype|lwobject|visible|yield)\b";
pub(super) const NO_BYTES_PRAGMA: &str = "no_bytes_type";

pub(super) const VARIABLES: &[&str] = &["declarator", "parameter", "loop_variable"];

/// Reports a keyword that is declared as a name.
pub(super) fn keyword_as_name<'a>(context: &mut RuleContext<'a>, name: Node<'a>) {
    let word = context.text(name);
    let condition = match word {
        b"bytes" => Condition::Holds(|_, source, _| memchr::memmem::find(source, NO_BYTES_PRAGMA.as_bytes()).is_none()),
        b"async" | b"await" | b"coroutine" | b"decltype" | b"deprecated" | b"lpctype" | b"lwobject" | b"visible"
        | b"yield" => Condition::Undeclared(name.byte_range(), MACROS),
        _ => return,
    };
    let declares = |parent: &Node<'_>| {
        let is_declaration = DECLARING.contains(&parent.kind()) || parent.kind() == "field_declaration";
        is_declaration
            && !MACROS.contains(&parent.kind())
            && parent.children_by_field_name("name", &mut parent.walk()).any(|own| own == name)
    };
    if context.ancestors.last().is_some_and(declares) && !is_in_macro_call(context) {
        let message = format!("`{}` is a keyword; choose another name", word.escape_ascii());
        context.report(Diagnostic::new(Severity::Error, Code::Syntax, name.byte_range(), message), Some(condition));
    }
}

pub(super) fn inherit<'a>(context: &mut RuleContext<'a>, declaration: Node<'a>) {
    let message = "an `inherit` cannot follow a function; move it to the top of the file";
    let error = Diagnostic::new(Severity::Error, Code::Syntax, declaration.byte_range(), message);
    context.report(error, Some(Condition::Holds(follows_function)));
}

/// Whether a function is defined between the definition at an offset and the `inherit` before it. One in another branch
/// of a conditional may be off, so it does not count.
fn follows_function(root: Node<'_>, _: &[u8], offset: usize) -> bool {
    let mut cursor = root.walk();
    cursor.goto_first_child_for_byte(offset);
    while cursor.goto_previous_sibling() {
        match cursor.node().kind() {
            "function_definition" => return true,
            "inherit_declaration" | "preproc_elif" | "preproc_else" | "preproc_endif" => return false,
            _ => {}
        }
    }
    false
}

/// `init() { }` among statements is a macro with a body, or else a function inside another.
pub(super) fn nested_function<'a>(context: &mut RuleContext<'a>, statement: Node<'a>) {
    let (word, start) = (context.first_word(statement), statement.start_byte());
    let Some(arguments) = statement.child_by_field_name("arguments") else { return };
    let is_at_margin = context.source[..start].ends_with(b"\n");
    let looks_like_head = is_at_margin || arguments.named_child_count() == 0;
    let has_block = statement.child_by_field_name("body").is_some_and(|body| body.kind() == "block");
    if looks_like_head && has_block && word.iter().any(u8::is_ascii_lowercase) && !is_in_macro_call(context) {
        let (name, text) = (start..start + word.len(), context.encoding.display(word).to_string());
        let message = format!("a function cannot be defined inside another; close the one before `{text}` with `}}`");
        let fix = (is_at_margin && context.ancestor_kind(1) == "function_definition").then(|| format!("}}\n{text}"));
        context.needs_macro(name.clone(), message, Condition::Undeclared(name, MACROS)).fix = fix;
    }
}

/// Only a macro may stand beside a string. One in capitals is taken on trust.
pub(super) fn concatenation<'a>(context: &mut RuleContext<'a>, concatenation: Node<'a>) {
    let parts: Vec<_> = concatenation.children(&mut concatenation.walk()).filter(|part| !part.is_extra()).collect();
    let is_string = |part: Option<&Node<'_>>| part.is_some_and(|part| part.child_by_field_name("open").is_some());
    for (at, part) in parts.iter().enumerate().filter(|(_, part)| part.kind() == "identifier") {
        let (name, text) = (part.byte_range(), context.encoding.display(context.text(*part)).to_string());
        let (last, next) = (parts[..at].last(), parts.get(at + 1));
        if !text.contains(char::is_lowercase) || !(is_string(last) || is_string(next)) {
            continue;
        }
        let joined = format!("{}{text}{}", last.map_or("", |_| "+ "), next.map_or("", |_| " +"));
        let message = format!("`{text}` is a variable; join it to the string with `+`");
        let error = Diagnostic::new(Severity::Error, Code::Syntax, name.clone(), message);
        context.report(error, Some(Condition::Declared(name.clone(), VARIABLES))).fix = Some(joined.clone());

        if at == 0 || next.is_some_and(|next| !is_string(Some(next))) {
            context.suspect_line();
        }
        let undeclared = Condition::Undeclared(name.clone(), DECLARING);
        let (before, after) = (&context.source[..name.start], &context.source[name.end..]);
        if !text.starts_with(char::is_lowercase) || is_argument_of_macro(context) || is_misspelt_return(context, *part)
        {
            continue;
        } else if is_string(last) && is_string(next) && before.ends_with(b" \"") && after.starts_with(b"\"") {
            let message = format!(r#"these quotes around `{text}` end the string; a quote inside one is written `\"`"#);
            context.needs_macro(name.start - 1..name.end + 1, message, undeclared).fix = Some(format!(r#"\"{text}\""#));
        } else {
            let message = format!("only a macro may stand beside a string; join `{text}` to it with `+`");
            context.needs_macro(name, message, undeclared).fix = Some(joined);
        }
    }
}

/// `retur "text";` is reported as a misspelt keyword, and one mistake should give one error.
fn is_misspelt_return(context: &RuleContext<'_>, name: Node<'_>) -> bool {
    let mut starting_here = context.ancestors.iter().rev().take_while(|node| node.start_byte() == name.start_byte());
    let Some(statement) = starting_here.find(|node| node.kind() == "expression_statement") else { return false };
    let is_before_quote = context.tokens(*statement).nth(1).is_some_and(|(_, next)| next.starts_with(b"\""));
    let is_misspelt = |word: &str| {
        word.bytes().all(|byte| byte.is_ascii_lowercase())
            && !word.starts_with("return")
            && is_one_edit_from(word, "return")
    };
    is_before_quote && str::from_utf8(context.text(name)).is_ok_and(is_misspelt) && !is_in_macro_call(context)
}

/// A macro may drop its argument, or put it inside a string.
fn is_argument_of_macro(context: &RuleContext<'_>) -> bool {
    let mut calls = context.ancestors.iter().rev().take(16).filter_map(|node| node.child_by_field_name("function"));
    calls.any(|function| context.text(function).first().is_some_and(u8::is_ascii_uppercase))
}
