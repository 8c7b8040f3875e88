//! Writes values as literals.

use std::fmt;
use std::io::Write;

use super::{Form, Part, Units, Value, is_visible};
use crate::text::Encoding;

pub(crate) fn write(form: &'static Form, units: &[u32]) -> Result<Vec<u8>, String> {
    if let Some(unit) = units.iter().find(|&&unit| unit > form.unit.largest()) {
        return Err(format!("{unit:#x} is too large for a code unit"));
    }
    let value = Value { units: Units::Wide(units), unit: form.unit, encoding: Encoding::UTF_8 };
    let mut writer = Writer { value, form, source: Vec::with_capacity(units.len() + 8) };
    (form.write)(&mut writer)?;
    Ok(writer.source)
}

pub(crate) fn is_readable(source: &[u8]) -> bool {
    str::from_utf8(source).is_ok_and(|text| text.chars().all(|c| is_visible(c) || c == '\n' || c == '\t'))
}

/// The output of a form's `write` function, with the value that it is to spell.
pub(crate) struct Writer<'a> {
    pub value: Value<'a>,
    pub form: &'static Form,
    pub source: Vec<u8>,
}

impl<'a> Writer<'a> {
    /// The parts of the value, each with the one that follows it.
    pub fn parts(&self) -> impl Iterator<Item = (Part, Option<Part>)> + use<'a> {
        let mut parts = self.value.parts().peekable();
        std::iter::from_fn(move || Some((parts.next()?, parts.peek().copied())))
    }

    pub fn put(&mut self, text: impl fmt::Display) {
        write!(self.source, "{text}").expect("a Vec takes any bytes");
    }

    /// Writes the backslash escape for `unit` if `letters` has one, and tells whether it has.
    pub fn put_named(&mut self, unit: u32, letters: &[(u8, u8)]) -> bool {
        let found = letters.iter().find(|&&(_, named)| u32::from(named) == unit);
        found.inspect(|&&(letter, _)| self.source.extend([b'\\', letter])).is_some()
    }

    pub fn check_limit(&self) -> Result<(), String> {
        match self.form.limit.filter(|&limit| self.value.len() > limit) {
            Some(limit) => Err(format!("it has {} bytes and the limit is {limit}", self.value.len())),
            None => Ok(()),
        }
    }
}
