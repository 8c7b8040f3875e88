//! The ways to write a literal.

use super::{LiteralKind, Reader, Unit, Writer};

/// One way to write a literal.
pub(crate) struct Form {
    pub name: &'static str,
    pub kind: LiteralKind,
    pub opener: &'static str,
    pub closer: &'static str,
    pub unit: Unit,
    /// The most bytes that a value may have.
    pub limit: Option<usize>,
    pub implicit_nul: bool,
    /// A value of exactly one unit makes it a character.
    pub single_is_character: bool,
    pub purpose: Purpose,
    /// Reads from after the opener to the literal's end.
    pub read: fn(&mut Reader<'_>),
    /// Writes a value, or says why this form cannot hold it.
    pub write: fn(&mut Writer<'_>) -> Result<(), String>,
}

/// When the encoder picks a form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A way to write any text.
    Text,
    /// Stands for the same text, but is picked only if no other form will do.
    Special,
    /// Has another type, so it never replaces another form.
    Distinct,
}

impl Form {
    pub const fn new(
        name: &'static str,
        kind: LiteralKind,
        opener: &'static str,
        unit: Unit,
        read: fn(&mut Reader<'_>),
        write: fn(&mut Writer<'_>) -> Result<(), String>,
    ) -> Self {
        let purpose = Purpose::Text;
        Self {
            name,
            kind,
            opener,
            closer: opener,
            unit,
            limit: None,
            implicit_nul: false,
            single_is_character: false,
            purpose,
            read,
            write,
        }
    }

    pub const fn limit(self, bytes: usize) -> Self {
        Self { limit: Some(bytes), ..self }
    }

    pub const fn purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    pub const fn implicit_nul(self) -> Self {
        Self { implicit_nul: true, ..self }
    }

    pub const fn single_is_character(self) -> Self {
        Self { single_is_character: true, ..self }
    }

    pub const fn closed_by(self, closer: &'static str) -> Self {
        Self { closer, ..self }
    }

    pub fn kind_for(&self, units: usize) -> LiteralKind {
        if self.single_is_character && units == 1 { LiteralKind::Character } else { self.kind }
    }
}

/// Returns the form with the longest opener that `text` starts with.
#[inline]
pub(crate) fn form_at(forms: &'static [Form], text: &[u8]) -> Option<&'static Form> {
    let first = text.first()?;
    let opens = |opener: &[u8]| opener[0] == *first && (opener.len() == 1 || text.starts_with(opener));
    forms.iter().filter(|form| opens(form.opener.as_bytes())).max_by_key(|form| form.opener.len())
}
