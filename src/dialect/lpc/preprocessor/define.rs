//! `#define`.

use std::ops::Range;
use std::sync::Arc;

use super::directive::{Directive, Text};
use super::{Preprocessor, STEP_WORK, lexer, predefined};
use crate::preprocess::{Action, BindingId, Macro, MacroRole, Macros, Mode, Origin};
use crate::text::{Code, Encoding, Severity};

pub(super) const MAX_PARAMETERS: usize = 24;
/// In bytes. The driver keeps a body with two bytes for each use of a parameter.
const MAX_BODY: usize = 4093;
const MAX_NAME: usize = 255;

/// Reads the definition whose name starts at `start`.
pub(super) fn read(text: &Text, start: usize) -> Directive {
    let bytes = &text.mapped.bytes[..];
    let word = |at: usize| {
        let splice = text.splices.get(text.splices.partition_point(|&splice| splice <= at));
        at..at + lexer::word(&bytes[at..splice.copied().unwrap_or(bytes.len())], Encoding::UTF_8)
    };
    let after_blanks = |at: usize| at + lexer::blanks(&bytes[at..], Encoding::UTF_8);
    let spelling = |range: Range<usize>| String::from_utf8_lossy(&bytes[range]);
    let over =
        |action: &str, most| Directive::Invalid(Code::ExpansionLimit, format!("a macro has at most {most} {action}"));
    let name = word(start);
    if name.is_empty() {
        return Directive::Ignored;
    }
    let (mut at, mut parameters) = (name.end, None);
    if bytes.get(at) == Some(&b'(') && !text.splices.contains(&at) {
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
        return over("parameters", MAX_PARAMETERS);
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
        return over("bytes in its body", MAX_BODY);
    }
    if name.len() > MAX_NAME {
        return over("bytes in its name", MAX_NAME);
    }
    let offset = |at: usize| text.mapped.origins[at].offset as usize;
    Directive::Define(Macros::of(Macro {
        name: spelling(name.clone()).into(),
        name_range: offset(name.start)..offset(name.end - 1) + 1,
        parameters,
        body: text.mapped.part(body..bytes.len()),
        slots,
        role: MacroRole::Written,
    }))
}

/// Whether two definitions differ only in the names of their parameters.
fn are_same(a: &Macro, b: &Macro) -> bool {
    fn parts(definition: &Macro) -> impl Iterator<Item = (&[u8], Option<usize>)> {
        let Macro { body, slots, .. } = definition;
        let starts = [0].into_iter().chain(slots.iter().map(|(range, _)| range.end));
        let ends = slots.iter().map(|(range, number)| (range.start, Some(*number))).chain([(body.len(), None)]);
        starts.zip(ends).map(|(start, (end, number))| (&body.bytes[start..end], number))
    }
    let count = |definition: &Macro| definition.parameters.as_ref().map(Vec::len);
    a.role != MacroRole::Computed && count(a) == count(b) && parts(a).eq(parts(b))
}

impl Preprocessor<'_, '_> {
    pub(super) fn define(&mut self, macros: &Arc<Macros>, range: Range<usize>) {
        let (definition, state, journal) = (macros.first(), self.scan.state, self.scan.journal());
        let name = &definition.name;
        let earlier = match journal.binding(name.as_bytes(), state.step) {
            // A header that was lost since may have undefined it.
            Some(earlier) => earlier.definition.filter(|_| earlier.is_sure && state.lost < Some(earlier.place.step)),
            None => predefined::definition(name)
                .filter(|_| !self.may_have_unknown_macros())
                .map(|earlier| (earlier, Origin::NOWHERE)),
        };
        let mut clashes = false;
        if let Some((earlier, origin)) = earlier.filter(|_| !self.may_be_off()) {
            let place = match origin {
                Origin::NOWHERE => "by the driver".into(),
                _ => format!("in {}", self.place(journal.header(origin.file), origin.offset as usize)),
            };
            clashes = !are_same(earlier, definition);
            let (severity, how) =
                if clashes { (Severity::Error, "with another body") } else { (Severity::Warning, "in the same way") };
            let message = format_args!("`{name}` is already defined {place}, {how}; `#undef` it first");
            let is_within_file = self.input.is_in_main() && journal.header(origin.file).is_none();
            if is_within_file || self.scan.host.is_some_and(|host| host.is_whole()) {
                self.report(severity, Code::RedefinedMacro, message);
            }
            self.scan.work += 8 * STEP_WORK;
        }
        let step = self.record(Action::Define(macros.clone()), range.clone());
        if clashes {
            self.record(Action::Doubt(name.clone(), Some(BindingId { step, index: 0 })), range);
        }
    }

    /// Notes what the body of a definition in the main file holds.
    pub(super) fn defer_body(&mut self, definition: &Macro, directive: Range<usize>) {
        let (bytes, origins) = (&definition.body.bytes, &definition.body.origins);
        let offset = |at: usize| directive.start + origins[at].offset as usize;
        if !bytes.is_empty() {
            self.scan.defer(Mode::Body, offset(0)..directive.end);
        }
        for (slot, _) in &definition.slots {
            let is_escaped = bytes[..slot.start].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
            if is_escaped {
                let name = String::from_utf8_lossy(&bytes[slot.clone()]);
                let message =
                    format_args!("the argument replaces the `{name}` of this escape too; rename the parameter");
                let escape = offset(slot.start - 1)..offset(slot.end - 1) + 1;
                self.scan.report(Severity::Hint, Code::ParameterInEscape, escape, message);
            }
        }
    }
}
