//! Finds the templates in the preprocessor's tokens. It needs no tree, so it sees through macros and is quick.

use super::template::{Span, Template};
use crate::dialect::{Printing, Spec};
use crate::literal::{Reader, Units, Value};
use crate::preprocess::{Chunk, Mode, Scan, Token, TokenKind, TokenSource};

/// In deeper brackets no templates are joined, as each level would copy all their parts.
const MAX_DEPTH: usize = 64;

/// What a list of expressions is for.
#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    /// The top level, a block, an index or an array.
    #[default]
    Other,
    /// Parentheses that only group.
    Grouping,
    Call,
    /// The arguments of a function that returns its format filled in.
    FormatCall,
    /// The arguments of a function that takes a text apart by a pattern.
    ScanCall,
    /// The arguments of a routine that prints them one after another.
    PrintCall,
    /// The same list without brackets, as after `put`.
    PrintStatement,
}

/// The expressions within one pair of brackets.
#[derive(Default)]
struct List {
    role: Role,
    opener: Option<Span>,
    items: Vec<Template>,
    /// The start of the current item, if an operator that is looser than `+` has made it a hole.
    opaque_item: Option<Span>,
    /// The operands of `+` before the current one.
    sum: Option<Template>,
    operand: Option<Template>,
    /// An operator that is tighter than `+` works on the operand, so its text is not printed as it stands.
    is_computed: bool,
    /// The rest of the item is a field width.
    is_width: bool,
}

pub(super) struct TemplateBuilder {
    spec: &'static Spec,
    pub found: Vec<Template>,
    /// The templates that read a message, and do not print one.
    pub patterns: Vec<Template>,
    list: List,
    outer: Vec<List>,
    /// If the last token has ended an operand, the role of a `(` that follows it.
    after_operand: Option<Role>,
    is_after_text: bool,
    /// Where the last token ends in the expanded text.
    expanded_end: usize,
}

fn append(template: &mut Option<Template>, next: Template) {
    match template {
        Some(template) => template.append(next),
        None => *template = Some(next),
    }
}

fn is_among(words: &[&str], token: &[u8]) -> bool {
    words.iter().any(|word| token.eq_ignore_ascii_case(word.as_bytes()))
}

/// The text of a literal. One with a faulty escape still gives the rest.
fn text_of(scan: &Scan<'_>, token: &Token, chunk: &Chunk) -> String {
    let (text, context) = chunk.text(&scan.source[token.site.clone()], scan.encoding, scan.mode == Mode::Body);
    let mut scratch = Vec::new();
    let reader = Reader::run(text, context, &mut scratch, false);
    let value = |units| Value { units, unit: chunk.form.unit, encoding: context.encoding }.text();
    value(Units::Narrow(&text[reader.borrowed.clone()])).into_owned() + &value(Units::Wide(reader.units))
}

impl TemplateBuilder {
    pub fn new(spec: &'static Spec) -> Self {
        let (found, patterns, list, outer) = Default::default();
        Self { spec, found, patterns, list, outer, after_operand: None, is_after_text: false, expanded_end: 0 }
    }

    /// Takes the next token of a scan that keeps its expanded text.
    pub fn push(&mut self, scan: &Scan<'_>, token: &Token) {
        let expanded = scan.expanded.as_deref().unwrap_or_default();
        let start = std::mem::replace(&mut self.expanded_end, expanded.len()).min(expanded.len());
        let span = Span { site: token.site.clone(), expanded: start..expanded.len() };
        let spelling = match token.via {
            _ if matches!(token.kind, TokenKind::Nothing | TokenKind::Boundary) || token.site.is_empty() => return,
            TokenSource::Source => &scan.source[token.site.clone()],
            TokenSource::Macro => &expanded[start + scan.lexer.trivia(&expanded[start..], scan.encoding)..],
            // A header is searched as a file of its own.
            TokenSource::Header => return self.end_statement(),
        };
        let Printing { format, operators, list_printers, .. } = &self.spec.printing;
        let after_operand = self.after_operand.take();
        match (&token.kind, spelling) {
            (TokenKind::Text(chunk), _) if token.kind.is_string() => {
                self.add_operand(Template::literal(&text_of(scan, token, chunk), span, format.as_ref()), after_operand);
                self.after_operand = Some(Role::Call);
            }
            (TokenKind::Open, _) => {
                // Turing takes a substring with parentheses.
                self.list.is_computed |= self.is_after_text;
                self.open(after_operand.unwrap_or(Role::Grouping), span);
            }
            (_, b"[" | b"{") => {
                self.list.is_computed |= after_operand.is_some();
                self.open(Role::Other, span);
            }
            (_, b")" | b"]" | b"}") => self.close(&span),
            (TokenKind::Plus, _) if self.spec.preprocessing.adds_text => self.end_operand(),
            (_, b",") => self.end_item(),
            (_, b";") => self.end_statement(),
            (_, b"..") if self.list.role == Role::PrintStatement => self.end_statement(),
            (_, b":") if matches!(self.list.role, Role::PrintCall | Role::PrintStatement) => {
                self.end_item();
                self.list.is_width = true;
            }
            (TokenKind::Other { binds_right: true, .. }, _) => self.add_tight_operator(span),
            _ if is_among(operators, spelling) => self.add_tight_operator(span),
            (TokenKind::Other { .. }, _) if is_among(list_printers, spelling) => {
                self.end_statement();
                self.open(Role::PrintStatement, span);
            }
            (TokenKind::Other { .. }, [b'a'..=b'z' | b'A'..=b'Z', ..]) => self.end_statement(),
            (TokenKind::Other { .. } | TokenKind::Plus, _) => self.add_loose_operator(span),
            _ => {
                self.add_operand(Template::hole(span), after_operand);
                self.after_operand = Some(self.role_of_call(spelling));
            }
        }
        self.is_after_text = token.kind.is_string();
    }

    /// Ends all that is still open, at the end of the text.
    pub fn finish(&mut self) {
        while !self.outer.is_empty() {
            self.end_statement();
            self.list = self.outer.pop().unwrap_or_default();
        }
        self.end_statement();
    }

    fn role_of_call(&self, name: &[u8]) -> Role {
        match &self.spec.printing {
            printing if is_among(printing.formatters, name) => Role::FormatCall,
            printing if is_among(printing.scanners, name) => Role::ScanCall,
            printing if is_among(printing.list_printers, name) => Role::PrintCall,
            _ => Role::Call,
        }
    }

    fn emit(&mut self, template: Template) {
        self.found.extend(Some(template).filter(Template::has_text));
    }

    fn add_operand(&mut self, operand: Template, after_operand: Option<Role>) {
        if after_operand.is_some() && self.spec.printing.has_open_statements {
            self.end_statement();
        }
        append(&mut self.list.operand, operand);
    }

    fn add_tight_operator(&mut self, span: Span) {
        append(&mut self.list.operand, Template::hole(span));
        self.list.is_computed = true;
    }

    fn add_loose_operator(&mut self, span: Span) {
        self.end_operand();
        let sum = self.list.sum.take();
        let first = sum.as_ref().map_or(&span, |sum| &sum.span);
        self.list.opaque_item = Some(self.list.opaque_item.as_ref().unwrap_or(first).to(&span));
        sum.into_iter().for_each(|sum| self.emit(sum));
    }

    fn end_operand(&mut self) {
        let is_computed = std::mem::take(&mut self.list.is_computed);
        let Some(mut operand) = self.list.operand.take() else { return };
        if is_computed {
            let hole = Template::hole(operand.span.clone());
            self.emit(std::mem::replace(&mut operand, hole));
        }
        append(&mut self.list.sum, operand);
    }

    fn end_item(&mut self) {
        self.end_operand();
        let mut item = self.list.sum.take();
        if let Some(start) = self.list.opaque_item.take() {
            let hole = Template::hole(item.as_ref().map_or(start.clone(), |sum| start.to(&sum.span)));
            item.replace(hole).into_iter().for_each(|sum| self.emit(sum));
        }
        let is_width = std::mem::take(&mut self.list.is_width);
        self.list.items.extend(item.filter(|_| !is_width));
    }

    fn end_statement(&mut self) {
        self.end_item();
        self.emit_items();
        if self.list.role == Role::PrintStatement {
            self.list = self.outer.pop().unwrap_or_default();
        }
    }

    /// Emits the items of the current list, and removes them.
    fn emit_items(&mut self) {
        let (items, role) = (&mut self.list.items, self.list.role);
        if role == Role::ScanCall {
            self.patterns.extend(items.drain(items.len().min(1)..).filter(Template::has_text));
        }
        let is_printed = matches!(role, Role::PrintCall | Role::PrintStatement);
        // Where lists are printed, a program's own routine may print its arguments too.
        let may_be_printed = role == Role::Call && !self.spec.printing.list_printers.is_empty() && items.len() > 1;
        if (is_printed || may_be_printed) && items.iter().any(Template::has_text) {
            let mut joined = None;
            items.iter().for_each(|item| append(&mut joined, item.clone()));
            self.found.extend(joined);
        }
        self.found.extend(items.drain(..).filter(|item| item.has_text() && !is_printed));
    }

    fn open(&mut self, role: Role, span: Span) {
        let role = if self.outer.len() < MAX_DEPTH { role } else { Role::Other };
        self.outer.push(std::mem::replace(&mut self.list, List { role, opener: Some(span), ..List::default() }));
    }

    fn close(&mut self, closer: &Span) {
        if self.list.role == Role::PrintStatement {
            self.end_statement();
        }
        self.end_item();
        let (items, role) = (&mut self.list.items, self.list.role);
        if let (Role::Call | Role::FormatCall, Some(format)) = (role, items.iter().position(Template::has_text)) {
            let (before, arguments) = items.split_at_mut(format + 1);
            before[format].bind(arguments);
        }
        let gives_first_item =
            role == Role::Grouping && items.len() == 1 || role == Role::FormatCall && !items.is_empty();
        let parts = if gives_first_item { items.remove(0).parts } else { Vec::new() };
        self.emit_items();
        let mut span = self.list.opener.as_ref().unwrap_or(closer).to(closer);
        self.list = self.outer.pop().unwrap_or_default();
        // The function's name is no part of what it returns.
        if let Some(name) = self.list.operand.take_if(|name| role == Role::FormatCall && !name.has_text()) {
            (span, self.list.is_computed) = (name.span.to(&span), false);
        }
        append(&mut self.list.operand, Template { parts, span });
        self.after_operand = Some(Role::Call);
    }
}
