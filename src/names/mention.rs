//! What a word in the text is, as far as its own file can tell.

use std::ops::Range;

use super::NameKind;
use super::file::File;
use super::rules::{Flag, Rules, Step};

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
    Member { object: Vec<Range<usize>>, first: NameKind, is_call: bool },
    /// With what stands before the `::`.
    Qualified(Range<usize>),
}

#[derive(Clone)]
pub(super) enum WordKind {
    Name(Mention),
    /// With the range of the literal.
    Literal(Range<usize>),
    /// Text that may be code, but has no tokens.
    Unread,
    Other,
}

impl File {
    /// The name that the cursor is in or touches.
    pub fn mention_at(&self, offset: usize) -> Option<Mention> {
        [Some(offset), offset.checked_sub(1)].into_iter().flatten().find_map(|at| {
            match self.spot(self.text.word_at(at)?) {
                WordKind::Name(mention) => Some(mention),
                _ => None,
            }
        })
    }

    pub fn spot(&self, word: Range<usize>) -> WordKind {
        let path = self.text.path(word.start);
        let Some(leaf) = path.last() else { return WordKind::Other };
        let any = |flag| path.iter().any(|step| step.marks.has(flag));
        if let Some(literal) = self.text.literal_in(&path) {
            return WordKind::Literal(literal);
        } else if leaf.marks.has(Flag::Unread) {
            return WordKind::Unread;
        } else if any(Flag::Ignore) || !(leaf.marks.has(Flag::Name) || leaf.node.is_error()) {
            return WordKind::Other;
        }
        let is_broken = path.iter().any(|step| step.node.is_error());
        let is_loose = any(Flag::Loose);
        let role = match self.table.definitions_in(word.start..word.end).next() {
            Some(index) => Role::Defines(index),
            None => self.role_in(&path, &word, is_broken || is_loose),
        };
        let (is_forward, is_unread) = (leaf.marks.has(Flag::Forward) || is_loose, is_broken || any(Flag::Unread));
        WordKind::Name(Mention { word, role, is_forward, is_loose, is_unread })
    }

    fn role_in(&self, path: &[Step<'_>], word: &Range<usize>, is_doubtful: bool) -> Role {
        let kind = path.iter().rev().find_map(|step| step.marks.refers);
        match (kind, self.role_of(word), path) {
            (Some(NameKind::Field), _, [.., literal, _, _]) => {
                let name = literal.node.child_by_field_name("name").map(|name| name.byte_range());
                Role::Member { object: Vec::from_iter(name), first: NameKind::Type, is_call: false }
            }
            (_, Role::Member { .. }, [.., leaf])
                if !is_doubtful && leaf.field != Rules::of(self.text.dialect).field("member") =>
            {
                Role::Plain(kind.unwrap_or(NameKind::Variable))
            }
            (Some(kind), Role::Plain(own), _) if own != NameKind::Macro => Role::Plain(kind),
            (_, role, _) => role,
        }
    }

    /// The role of a word, which may be empty, by the tokens around it.
    pub fn role_of(&self, word: &Range<usize>) -> Role {
        let (text, naming) = (&self.text, self.text.naming());
        if let Some(selector) = text.selector_before(word.start) {
            let object = text.chain(0..selector.start);
            let first = object.first().map_or(NameKind::Variable, |first| self.kind_of(first));
            return Role::Member { object, first, is_call: self.kind_of(word) == NameKind::Function };
        }
        let rest = text.source[word.end..].trim_ascii_start();
        match text.token_before(word.start) {
            // This names a file, unless it is a macro.
            _ if !naming.qualifiers.is_empty()
                && rest.starts_with(b"::")
                && !rest.starts_with(b":::")
                && !word.is_empty() =>
            {
                Role::Plain(NameKind::Macro)
            }
            Some(colons) if !naming.qualifiers.is_empty() && text.is_among(&colons, &["::"]) => {
                let is_qualifier = |token: &Range<usize>| text.is_name(token) || text.source[token.start] == b'"';
                let qualifier = text.token_before(colons.start).filter(is_qualifier);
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
