//! What a word in the text is, as far as its own file can tell.

use std::ops::Range;

use super::file::File;
use super::flag::Flag;
use super::kind::NameKind;
use super::table::{MarkKind, Use};
use crate::lexer::Class;

/// A name in code.
#[derive(Clone)]
pub(super) struct Mention {
    pub word: Range<usize>,
    pub role: Role,
    /// Its definition may follow it.
    pub is_forward: bool,
    /// It stands in a macro's body or a branch that is only tokens.
    pub is_loose: bool,
    /// The parser has not understood the code around it.
    pub is_unread: bool,
}

#[derive(Clone)]
pub(super) enum Role {
    /// With the index of the definition.
    Defines(usize),
    /// With the kind that its place suggests.
    Plain(NameKind),
    /// The names that lead to its object start with one of the kind `first`.
    Member { object: Vec<Range<usize>>, first: NameKind },
    /// A function or variable that some object is asked for by its name, as the program runs.
    ByName { receiver: Receiver, kind: NameKind, is_string: bool },
    /// With what stands before the `::`.
    Qualified(Range<usize>),
}

/// The object that is asked.
#[derive(Clone)]
pub(super) enum Receiver {
    This,
    /// The value of this code.
    Code(Range<usize>),
    Unknown,
}

#[derive(Clone)]
pub(super) enum WordKind {
    Name(Mention),
    /// It stands in a macro's arguments, and the expansion repeats it. Only as a macro does it mean anything here.
    Argument(Mention),
    /// With the range of the literal.
    Literal(Range<usize>),
    /// Text that may be code, but has no tokens.
    Unread,
    Other,
}

impl Mention {
    /// A word of sound code.
    pub fn new(word: Range<usize>, role: Role) -> Self {
        Self { word, role, is_forward: false, is_loose: false, is_unread: false }
    }
}

impl File {
    pub fn word_kind(&self, word: Range<usize>) -> WordKind {
        let table = &self.table;
        if self.text.replaced_at(word.start).is_some() {
            self.word_of_invocation(word)
        } else if table.literal_at(word.start).is_none() && self.is_in_misread_literal(word.start) {
            WordKind::Unread
        } else if let Some(index) = table.definitions_in(word.clone()).next() {
            let is_stray = table.definitions[index].is_stray;
            WordKind::Name(Mention { is_unread: is_stray, ..Mention::new(word, Role::Defines(index)) })
        } else if let Some(found) = table.uses[table.uses_in(word.clone())].first() {
            WordKind::Name(self.mention(found))
        } else if let Some(literal) = table.literal_at(word.start) {
            WordKind::Literal(literal.range())
        } else if table.marks_of(MarkKind::Unread).any(|text| text.contains(word.start)) {
            WordKind::Unread
        } else {
            WordKind::Other
        }
    }

    /// Whether a byte stands between quotes on a broken line, where the parser may have paired the quotes wrongly.
    fn is_in_misread_literal(&self, offset: usize) -> bool {
        let (text, errors) = (&self.text, &self.table.errors);
        if errors.is_empty() {
            return false;
        }
        let line = text.line_at(offset);
        let is_around = |(class, token): (Class, Range<usize>)| {
            matches!(class, Class::Literal(_)) && token.contains(&offset) && token.end < line.end
        };
        errors.iter().any(|error| error.start() <= line.end && line.start <= error.end())
            && text.lexer().tokens(&text.bytes, line.clone(), text.encoding).any(is_around)
    }

    /// A word in the use of a macro, which the parser has not seen.
    fn word_of_invocation(&self, word: Range<usize>) -> WordKind {
        let as_macro = Mention::new(word.clone(), Role::Plain(NameKind::Macro));
        match self.token_at(word.start) {
            Some((Class::Comment, _)) | None => WordKind::Other,
            _ if !self.text.copies(&word, &self.path).is_empty() => WordKind::Argument(as_macro),
            Some((Class::Literal(_), literal)) => WordKind::Literal(literal),
            _ if !self.text.is_name(&word) => WordKind::Other,
            // The macro drops this argument, but another definition of it may not.
            _ => WordKind::Name(Mention { role: self.role_of(&word), is_loose: true, ..as_macro }),
        }
    }

    pub fn mention(&self, found: &Use) -> Mention {
        let (word, has) = (found.name.range(), |flag| found.flags.has(flag));
        let role = match found.kind {
            Some(NameKind::Field) => {
                let object = Some(found.related.range()).filter(|name| !name.is_empty());
                Role::Member { object: Vec::from_iter(object), first: NameKind::Type }
            }
            kind if has(Flag::ByTokens) || has(Flag::Loose) || has(Flag::Member) => match self.role_of(&word) {
                Role::Plain(own) if own != NameKind::Macro => Role::Plain(kind.unwrap_or(own)),
                role => role,
            },
            Some(kind) => Role::Plain(kind),
            None => Role::Plain(if found.is_called() { NameKind::Function } else { NameKind::Variable }),
        };
        let is_loose = has(Flag::Loose);
        Mention { word, role, is_forward: has(Flag::Forward) || is_loose, is_loose, is_unread: has(Flag::Unread) }
    }

    /// The role of a word, which may be empty, by the tokens around it.
    pub fn role_of(&self, word: &Range<usize>) -> Role {
        let (text, naming) = (&self.text, self.text.naming());
        if let Some(selector) = self.selector_before(word.start) {
            if naming.calls_by_name && self.kind_of(word) == NameKind::Function {
                let receiver = self.operand_before(selector.start).map_or(Receiver::Unknown, Receiver::Code);
                return Role::ByName { receiver, kind: NameKind::Function, is_string: false };
            }
            let object = self.chain(0..selector.start);
            let first = object.first().map_or(NameKind::Variable, |first| self.kind_of(first));
            return Role::Member { object, first };
        }
        let rest = text.bytes[word.end..].trim_ascii_start();
        match self.token_before(word.start) {
            // This names a file, unless it is a macro.
            _ if !naming.qualifiers.is_empty()
                && rest.starts_with(b"::")
                && !rest.starts_with(b":::")
                && !word.is_empty() =>
            {
                Role::Plain(NameKind::Macro)
            }
            Some(colons) if !naming.qualifiers.is_empty() && text.bytes[colons.clone()].ends_with(b"::") => {
                let is_qualifier = |token: &Range<usize>| text.is_name(token) || text.bytes[token.start] == b'"';
                let qualifier =
                    self.token_before(colons.start).filter(|token| colons.len() == 2 && is_qualifier(token));
                Role::Qualified(qualifier.unwrap_or(colons.start..colons.start))
            }
            Some(prefix) if text.is_among(&prefix, naming.routine_prefixes) => Role::Plain(NameKind::Function),
            _ => Role::Plain(self.kind_of(word)),
        }
    }

    pub fn kind_of(&self, word: &Range<usize>) -> NameKind {
        if self.text.next_byte(word.end) == Some(b'(') { NameKind::Function } else { NameKind::Variable }
    }
}
