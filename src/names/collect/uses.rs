//! The names that are used, and the arguments of those that are called.

use std::ops::Range;

use super::Walk;
use crate::names::flag::{Flag, Flags};
use crate::names::kind::NameKind;
use crate::names::rules::Step;
use crate::names::table::{Span, Use};

impl Walk<'_> {
    /// Notes the use that the node at the end of the path is, or what that node says of the last use.
    pub(super) fn note_use(&mut self, step: Step<'_>) {
        let Step { node, captures, .. } = step;
        if captures.has(Flag::Ignore) {
            return;
        }
        if captures.has(Flag::Words) || (node.is_error() && node.child_count() == 0) {
            let flags = captures.flags.with(Flags::of(&[Flag::ByTokens]));
            self.text.words_in(node.byte_range()).for_each(|word| self.push_use(word, captures.refers, flags));
        } else if captures.has(Flag::Name) && !node.is_missing() {
            self.push_use(node.byte_range(), captures.refers, captures.flags);
        } else if captures.has(Flag::Arguments) {
            self.note_arguments();
        }
        if let [.., list, _] = self.path[..]
            && list.captures.has(Flag::Arguments)
            && (node.is_extra() || captures.has(Flag::Spread))
        {
            self.correct_count(list.node.byte_range().into(), captures.has(Flag::Comment));
        }
    }

    fn push_use(&mut self, name: Range<usize>, kind: Option<NameKind>, flags: Flags) {
        let owner = match (kind, &self.path[..]) {
            (Some(NameKind::Field), [.., literal, _, _]) => literal.node.child_by_field_name("name"),
            _ => None,
        };
        let related = owner.map_or(name.end..name.end, |owner| owner.byte_range()).into();
        self.table.uses.push(Use { name: name.into(), related, argument_count: None, kind, flags });
    }

    /// Gives the list at the end of the path to the name before it, if that is what is called.
    fn note_arguments(&mut self) {
        let [.., call, list] = self.path[..] else { return };
        let callee = call.node.child_by_field_name("function").map(|callee| callee.end_byte());
        if let Some(last) = self.table.uses.last_mut().filter(|last| Some(last.name.end()) == callee) {
            last.related = list.node.byte_range().into();
            last.argument_count = list.node.named_child_count().try_into().ok().filter(|_| !list.node.has_error());
        }
    }

    /// A comment is no argument. A directive or a spread array leaves their number open.
    fn correct_count(&mut self, list: Span, is_comment: bool) {
        let before = self.table.uses_in(0..list.start());
        if let Some(call) = self.table.uses[before].last_mut().filter(|call| call.related == list) {
            call.argument_count = call.argument_count.filter(|_| is_comment).map(|count| count.saturating_sub(1));
        }
    }
}
