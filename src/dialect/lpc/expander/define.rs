//! Reads a `#define` by LDMud's rules.

use std::ops::Range;

use crate::lexer;
use crate::preprocess::{Directive, Macro, MacroRole, Macros, MappedText};
use crate::text::{Code, Encoding};

pub(super) const MAX_PARAMETERS: usize = 24;
/// In bytes. The driver keeps a body with two bytes for each use of a parameter.
const MAX_BODY: usize = 4093;
const MAX_NAME: usize = 255;

/// Reads the definition whose name starts at `start`. Each of the `splices`, where lines were joined, ends a word.
pub(super) fn read(text: &MappedText, splices: &[usize], start: usize) -> Directive {
    let bytes = &text.bytes[..];
    let word = |at: usize| {
        let splice = splices.get(splices.partition_point(|&splice| splice <= at));
        at..at + lexer::word(&bytes[at..splice.copied().unwrap_or(bytes.len())], Encoding::UTF_8)
    };
    let after_blanks = |at: usize| at + lexer::blanks(&bytes[at..], Encoding::UTF_8);
    let spelling = |range: Range<usize>| String::from_utf8_lossy(&bytes[range]);
    let too_many =
        |what: &str, most| Directive::Invalid(Code::ExpansionLimit, format!("a macro has at most {most} {what}"));
    let name = word(start);
    if name.is_empty() {
        return Directive::Ignored;
    }
    let (mut at, mut parameters) = (name.end, None);
    if bytes.get(at) == Some(&b'(') && !splices.contains(&at) {
        let names: &mut Vec<String> = parameters.insert(Vec::new());
        at = after_blanks(at + 1);
        while bytes.get(at) != Some(&b')') {
            if !names.is_empty() {
                if bytes.get(at) != Some(&b',') {
                    return Directive::Invalid(Code::Syntax, "a macro's parameters are names between commas".into());
                }
                at = after_blanks(at + 1);
            }
            names.push(spelling(word(at)).into());
            at = after_blanks(word(at).end);
        }
        at += 1;
    }
    if parameters.as_ref().is_some_and(|names| names.len() > MAX_PARAMETERS) {
        return too_many("parameters", MAX_PARAMETERS);
    }
    let (body, mut slots) = (at, Vec::new());
    while let Some(names) = parameters.as_ref().filter(|_| at < bytes.len()) {
        let found = word(at);
        let number = names.iter().position(|name| !name.is_empty() && *name.as_bytes() == bytes[found.clone()]);
        slots.extend(number.map(|number| (found.start - body..found.end - body, number)));
        at = found.end.max(at + Encoding::UTF_8.first_char(&bytes[at..]).map_or(1, |(_, length)| length));
    }
    let replaced: usize = slots.iter().map(|(range, _)| range.len()).sum();
    if bytes.len() - body - replaced + 2 * slots.len() > MAX_BODY {
        return too_many("bytes in its body", MAX_BODY);
    }
    if name.len() > MAX_NAME {
        return too_many("bytes in its name", MAX_NAME);
    }
    let offset = |at: usize| text.origins[at].offset as usize;
    Directive::Define(Macros::of(Macro {
        name: spelling(name.clone()).into(),
        name_range: offset(name.start)..offset(name.end - 1) + 1,
        parameters,
        body: text.part(body..bytes.len()),
        slots,
        role: MacroRole::Written,
    }))
}

/// Whether two definitions differ only in the names of their parameters.
pub(super) fn are_same(a: &Macro, b: &Macro) -> bool {
    fn parts(definition: &Macro) -> impl Iterator<Item = (&[u8], Option<usize>)> {
        let Macro { body, slots, .. } = definition;
        let starts = [0].into_iter().chain(slots.iter().map(|(range, _)| range.end));
        let ends = slots.iter().map(|(range, number)| (range.start, Some(*number))).chain([(body.len(), None)]);
        starts.zip(ends).map(|(start, (end, number))| (&body.bytes[start..end], number))
    }
    let count = |definition: &Macro| definition.parameters.as_ref().map(Vec::len);
    a.role != MacroRole::Computed && count(a) == count(b) && parts(a).eq(parts(b))
}
