//! The heading of the routine whose arguments are being typed.

use std::ops::Range;

use super::cursor::Cursor;
use super::hover::{comment, likeliest};
use super::kind::NameKind;
use super::mention::Role;
use super::place::DefinitionRef;

/// The call that a cursor is in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// One for each way to call the routine. Never empty.
    pub headings: Vec<Heading>,
    /// How many arguments stand before the cursor's.
    pub argument: usize,
    /// As in a [`Description`](super::Description).
    pub comment: String,
}

/// The declaration of a routine or macro, on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// Such as `int min(int a, int b)`.
    pub text: String,
    /// Where each parameter stands in `text`.
    pub parameters: Vec<Range<usize>>,
    /// Whether the last parameter stands for any number of arguments.
    pub is_variadic: bool,
}

impl Cursor<'_> {
    /// The innermost call around the cursor whose routine is known. Its brackets need not be closed.
    pub fn call(&self) -> Option<Call> {
        let (resolver, main_file) = (&self.resolver, &self.resolver.main_file);
        main_file.openings(self.offset).find_map(|opening| {
            let (mention, resolution) =
                resolver.name_at(&resolver.place(self.offset), main_file.callee(&opening.bracket)?)?;
            let summary = self.summary(&mention, &resolution);
            let (shown, note) =
                summary.as_ref().map_or((1, None), |summary| (summary.kinds.found.len(), summary.note()));
            let mut resolution = summary.map_or_else(|| likeliest(resolution), |summary| summary.kinds);
            // A heading that is being typed is no call.
            resolution.found.retain(|_| !matches!(mention.role, Role::Defines(_)));
            let mut own: Vec<_> = resolution.found.iter().filter_map(Heading::of).collect();
            own.sort_by_key(|heading| shown == 1 && heading.parameters.is_empty());
            let builtins = resolution
                .builtins
                .iter()
                .flat_map(|builtin| &builtin.signatures)
                .filter(|signature| signature.text.contains('('));
            let builtins = builtins.map(|signature| Heading {
                text: signature.text.into(),
                parameters: signature.parameters.clone(),
                is_variadic: false,
            });
            let mut headings: Vec<_> = own.into_iter().take(shown).chain(builtins).collect();
            for Heading { text, parameters, is_variadic } in &mut headings {
                *is_variadic =
                    parameters.last().is_some_and(|last| resolver.naming.is_variadic(text[last.clone()].as_bytes()));
            }
            (!headings.is_empty()).then(|| Call {
                headings,
                argument: opening.commas,
                comment: note.unwrap_or_else(|| comment(&resolution)),
            })
        })
    }
}

impl Heading {
    fn of(found: &DefinitionRef) -> Option<Self> {
        let (file, definition) = (found.file(), found.definition());
        let mut indices: Vec<_> = file.table.in_scope(file.table.own_scope(definition)?, None).collect();
        indices.sort_unstable();
        let all = indices.iter().map(|&index| &file.table.definitions[index]);
        let parameters: Vec<_> =
            all.filter(|own| own.kind == NameKind::Parameter && own.node != definition.node).collect();
        let end = match (definition.kind, parameters.last()) {
            (NameKind::Module | NameKind::Class | NameKind::Struct, _) | (NameKind::Macro, None) => return None,
            (NameKind::Macro, Some(last)) => last.node.end(),
            _ => definition.heading.end(),
        };
        let (mut heading, mut done) =
            (Self { text: String::new(), parameters: Vec::new(), is_variadic: false }, definition.heading.start());
        for (position, own) in parameters.iter().enumerate() {
            let shares = |other: Option<usize>| {
                other.and_then(|at| parameters.get(at)).is_some_and(|other| other.node == own.node)
            };
            let is_listed =
                definition.kind == NameKind::Macro || shares(position.checked_sub(1)) || shares(Some(position + 1));
            let span = if is_listed { own.name } else { own.node };
            if span.start() >= done && span.end() <= end {
                heading.push(&file.text.string(done..span.start()));
                let start = heading.text.len();
                heading.push(&file.text.string(span.range()));
                heading.parameters.push(start..heading.text.len());
                done = span.end();
            }
        }
        heading.push(&file.text.string(done..end));
        Some(heading)
    }

    /// Adds code, with one blank for each run of white space.
    pub(super) fn push(&mut self, code: &str) {
        for character in code.chars() {
            if !character.is_whitespace() {
                self.text.push(character);
            } else if !self.text.ends_with(' ') {
                self.text.push(' ');
            }
        }
    }
}
