//! The record of what each use of a macro has expanded to. Names are resolved on that text.

use std::ops::Range;
use std::sync::Arc;

use super::{MappedText, Origin};
use crate::lexer::Class;

/// One use of a macro that does not itself come from a macro.
#[derive(Clone)]
pub(crate) struct MacroUse {
    /// The file that it stands in, numbered as in an [`Origin`].
    pub file: u32,
    /// The macro's name with its arguments, and any text after them that its expansion has taken in.
    pub range: Range<usize>,
    /// `None` if the use can stay as it is written: it gives only a constant, or it could not be expanded.
    pub expansion: Option<Expansion>,
    /// False if the compiler may expand it in another way.
    pub is_sure: bool,
}

/// The text that a use gives once no macro is left in it.
#[derive(Clone)]
pub(crate) struct Expansion {
    /// In UTF-8.
    pub text: Arc<[u8]>,
    /// Each run of bytes that were written side by side: its offset in the text, and where its first byte was written.
    pub runs: Vec<(u32, Origin)>,
}

impl MacroUse {
    /// Follows an edit of the main file elsewhere. `moved` says where an offset has gone.
    pub fn shift(&mut self, moved: impl Fn(usize) -> usize) {
        // Text that is typed just before a byte moves that byte.
        let moved_byte = |offset: usize| moved(offset + 1).saturating_sub(1);
        if self.file == Origin::MAIN {
            self.range = moved_byte(self.range.start)..moved(self.range.end);
        }
        let origins = self.expansion.iter_mut().flat_map(|expansion| &mut expansion.runs).map(|(_, origin)| origin);
        for origin in origins.filter(|origin| origin.file == Origin::MAIN) {
            *origin = Origin::new(Origin::MAIN, moved_byte(origin.offset as usize));
        }
    }
}

/// Collects the tokens of one use after another.
#[derive(Default)]
pub(crate) struct MacroUseBuilder {
    /// The name of the macro, while its use is being read.
    name: Option<Range<usize>>,
    text: MappedText,
    has_value: bool,
    /// It has given a word, a `;` or a `,` outside brackets, so it is more than one constant.
    has_code: bool,
    open_brackets: isize,
    has_failed: bool,
}

impl MacroUseBuilder {
    pub fn start(&mut self, name: Range<usize>) {
        let mut text = std::mem::take(&mut self.text);
        text.truncate(0);
        *self = Self { name: Some(name), text, ..Self::default() };
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.name.is_some()
    }

    /// Adds a token, which `copy` appends to the text.
    pub fn push(&mut self, class: Class, copy: impl FnOnce(&mut MappedText)) {
        let start = self.text.len();
        copy(&mut self.text);
        match (class, self.text.bytes[start]) {
            (Class::Literal(_) | Class::Number, _) => self.has_value = true,
            (Class::Word | Class::Operand, _) | (Class::Punctuation, b';') => self.has_code = true,
            (Class::Punctuation, b',') if self.open_brackets <= 0 => self.has_code = true,
            (Class::Punctuation, b'(' | b'[' | b'{') => self.open_brackets += 1,
            (Class::Punctuation, b')' | b']' | b'}') => self.open_brackets -= 1,
            _ => {}
        }
    }

    /// Notes that a macro in the use could not be expanded.
    pub fn fail(&mut self) {
        self.has_failed = true;
    }

    /// Ends the use at an offset of its file.
    pub fn finish(&mut self, file: u32, end: usize, is_sure: bool) -> MacroUse {
        let name = self.name.take().unwrap_or(end..end);
        let is_constant = self.has_value && !self.has_code && self.open_brackets == 0 && end == name.end;
        let expansion = (!is_constant && !self.has_failed)
            .then(|| Expansion { text: self.text.bytes.as_slice().into(), runs: self.text.runs() });
        MacroUse { file, range: name.start..end, expansion, is_sure: is_sure && !self.has_failed }
    }
}
