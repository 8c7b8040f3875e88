//! What a string means where it stands: the name of a function, a path, or only text.

use std::ops::Range;

use super::kind::NameKind;
use super::mention::{Mention, Receiver, Role, WordKind};
use super::place::Place;
use super::query::{Query, Resolution};
use super::resolver::Resolver;
use crate::dialect::{self, ArgumentMeaning, SpecialArgument};

pub(super) enum StringRole {
    /// It is, or is a part of, the name of a function or variable of an object.
    Name { receiver: Receiver, kind: NameKind, is_whole: bool },
    /// It is compared, printed or used as a path, and so names nothing.
    Text,
    /// It is stored or passed on, and may be used in any way.
    Unknown,
}

impl Resolver<'_> {
    /// What a word of the part of `place` is. A string that names a function counts as a name.
    pub fn word_kind(&self, place: &Place, word: Range<usize>) -> WordKind {
        let kind = place.file().word_kind(word.clone());
        let WordKind::Literal(literal) = &kind else { return kind };
        let is_bare = word.start == literal.start + 1 && literal.end <= word.end + 1;
        match (is_bare && self.naming.calls_by_name).then(|| self.string_role(place, literal)) {
            Some(StringRole::Name { receiver, kind, is_whole: true }) => {
                WordKind::Name(Mention::new(word, Role::ByName { receiver, kind, is_string: true }))
            }
            _ => kind,
        }
    }

    pub fn string_role(&self, place: &Place, literal: &Range<usize>) -> StringRole {
        let (file, text) = (place.file(), &place.file().text);
        let before = file.token_before(literal.start);
        let after = file.tokens_in(literal.end..text.bytes.len()).next().map(|(_, token)| token);
        let is_compared = |token: &Option<Range<usize>>| {
            token.as_ref().is_some_and(|token| text.is_among(token, &["==", "!=", "case"]))
        };
        if is_compared(&before)
            || is_compared(&after)
            || after.as_ref().is_some_and(|token| text.is_among(token, self.naming.selectors))
        {
            return StringRole::Text;
        }
        // `object->"name"()` calls by name too.
        if let Some(selector) =
            file.selector_before(literal.start).filter(|_| text.next_byte(literal.end) == Some(b'('))
        {
            let receiver = file.operand_before(selector.start).map_or(Receiver::Unknown, Receiver::Code);
            return StringRole::Name { receiver, kind: NameKind::Function, is_whole: true };
        }
        let Some(opening) = file.openings(literal.start).next() else { return StringRole::Unknown };
        let specials = file.callee(&opening.bracket).map_or(&[][..], |callee| self.special_arguments(place, &callee));
        let Some(special) = specials.iter().find(|special| special.position == opening.commas) else {
            return StringRole::Unknown;
        };
        let (receiver, kind) = match special.meaning {
            ArgumentMeaning::Function(receiver) => (receiver, NameKind::Function),
            ArgumentMeaning::Variable(receiver) => (receiver, NameKind::Variable),
            // What is printed into a string may become a name.
            ArgumentMeaning::PrintFormat => return StringRole::Unknown,
            _ => return StringRole::Text,
        };
        let arguments = file.arguments(opening.bracket.start);
        let receiver = match receiver {
            dialect::Receiver::This => Receiver::This,
            dialect::Receiver::Argument(position) => {
                arguments.get(position).cloned().map_or(Receiver::This, Receiver::Code)
            }
            dialect::Receiver::Unknown => Receiver::Unknown,
        };
        StringRole::Name { receiver, kind, is_whole: arguments.get(special.position) == Some(literal) }
    }

    /// The special arguments of the function that a word calls. The project's library may wrap a built-in function,
    /// and then keeps its meaning.
    pub fn special_arguments(&self, place: &Place, callee: &Range<usize>) -> &'static [SpecialArgument] {
        let (file, place) = (place.file(), place.at(callee.start));
        let name = &file.text.bytes[callee.clone()];
        let specials = self.dialect.special_arguments(name);
        if specials.is_empty() {
            return specials;
        }
        let mention = match file.word_kind(callee.clone()) {
            WordKind::Name(mention) if matches!(mention.role, Role::Plain(_) | Role::Qualified(_)) => mention,
            _ => return &[],
        };
        let resolution = self.resolve(&place, &mention, Query::named(name).strict());
        let is_wrapped = || {
            let mut library = Resolution::default();
            self.library_routines(Query::named(name).of(NameKind::Function), &mut library);
            library.found.first().zip(resolution.found.first()).is_some_and(|(own, found)| own.key() == found.key())
        };
        if resolution.found.is_empty() || is_wrapped() { specials } else { &[] }
    }
}
