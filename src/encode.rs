//! Writes values as literals.

use std::fmt;
use std::io::Write;

use crate::dialect::{Form, Purpose};
use crate::reader::Reader;
use crate::value::{Part, Units, is_visible};
use crate::{Dialect, Encoding, Error, Literal, Unit, Value};

/// The shortest readable source for `text` in a dialect, in one of its [`forms`](Dialect::forms) or in the best one.
///
/// Where one literal cannot hold the value and the language allows it, the result is several, joined by `+`. It is
/// meant for a UTF-8 file, and a dialect whose values are bytes gets the UTF-8 of `text`.
///
/// ```
/// use tree_sitter_unquote::{Dialect, encode};
///
/// assert_eq!(encode(Dialect::IriePascal, "it's\n", None)?, b"\"it's\"+#10");
/// assert_eq!(encode(Dialect::Yoix, "a\\b", Some("verbatim"))?, br"@<<a\b>>@");
/// # Ok::<(), tree_sitter_unquote::Error>(())
/// ```
///
/// # Errors
/// If there is no such form, or the dialect or form cannot hold the value.
pub fn encode(dialect: Dialect, text: &str, form: Option<&str>) -> Result<Vec<u8>, Error> {
    encode_as(dialect, form, |unit| {
        let mut units = Vec::with_capacity(text.len());
        text.chars().for_each(|character| unit.push(character, &mut units));
        units
    })
}

/// As [`encode`], for a value given as code units, which need not be valid text.
///
/// # Errors
/// If there is no such form, or the dialect or form cannot hold the value.
pub fn encode_units(dialect: Dialect, units: &[u32], form: Option<&str>) -> Result<Vec<u8>, Error> {
    encode_as(dialect, form, |_| units.to_vec())
}

fn encode_as(dialect: Dialect, name: Option<&str>, units: impl Fn(Unit) -> Vec<u32>) -> Result<Vec<u8>, Error> {
    let forms = dialect.spec().forms;
    if let Some(name) = name {
        let form = forms.iter().find(|form| form.name == name);
        let form = form.ok_or_else(|| Error::UnknownForm { dialect, name: name.into() })?;
        let refusal =
            |reason| Error::Unrepresentable(format!("{dialect}'s {name} form cannot hold this value: {reason}"));
        return write(form, &units(form.unit)).map_err(refusal);
    }
    let (mut written, mut reasons) = (Vec::new(), Vec::new());
    for form in forms.iter().filter(|form| form.purpose != Purpose::Distinct) {
        match write(form, &units(form.unit)) {
            Ok(source) => written.push((!is_readable(&source), form.purpose == Purpose::Special, source)),
            Err(reason) => reasons.push(format!("as {}, {reason}", form.name)),
        }
    }
    let best = written.into_iter().min_by_key(|(unreadable, special, source)| (*unreadable, *special, source.len()));
    let refusal = || Error::Unrepresentable(format!("{dialect} cannot hold this value: {}", reasons.join("; ")));
    best.map(|(.., source)| source).ok_or_else(refusal)
}

fn write(form: &'static Form, units: &[u32]) -> Result<Vec<u8>, String> {
    if let Some(unit) = units.iter().find(|&&unit| unit > form.unit.largest()) {
        return Err(format!("{unit:#x} is too large for a code unit"));
    }
    let value = Value { units: Units::Wide(units), unit: form.unit, encoding: Encoding::UTF_8 };
    let mut writer = Writer { value, form, source: Vec::with_capacity(units.len() + 8) };
    (form.write)(&mut writer)?;
    Ok(writer.source)
}

fn is_readable(source: &[u8]) -> bool {
    str::from_utf8(source).is_ok_and(|text| text.chars().all(|c| is_visible(c) || c == '\n' || c == '\t'))
}

/// Driven by a form's `write` function.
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

/// Another way to write a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// One of [`Dialect::forms`].
    pub form: &'static str,
    /// The text to put in place of the literal.
    pub source: String,
}

impl Literal<'_> {
    /// The readable ways to write this value as one literal that can take this one's place in a UTF-8 file.
    pub fn rewrites(&self) -> Vec<Rewrite> {
        let Some(value) = self.value() else { return Vec::new() };
        let (own, units) = (self.entry.form, value.units().collect::<Vec<_>>());
        let same_type =
            |form: &&Form| form.name == own.name || ![form.purpose, own.purpose].contains(&Purpose::Distinct);
        let rewrite = |form: &'static Form| {
            let source = write(form, &units).ok().filter(|source| source != self.text && is_readable(source))?;
            self.dialect.tables().form_at(&source).filter(|written| written.name == form.name)?;
            let context = crate::reader::Context { form, ..self.entry.context(Encoding::UTF_8) };
            let is_one_literal = Reader::run(&source, context, &mut Vec::new(), false).at == source.len();
            is_one_literal.then(|| Rewrite { form: form.name, source: String::from_utf8_lossy(&source).into_owned() })
        };
        self.dialect.spec().forms.iter().filter(same_type).filter_map(rewrite).collect()
    }
}
