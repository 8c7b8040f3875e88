//! What is left of a text to compare, once it may have been wrapped again, capitalised or stripped of its colours.

use std::ops::Range;

/// The rest of a longer message is ignored, which bounds the time that one comparison takes.
const MAX_LETTERS: usize = 1000;

/// A character that is neither white space nor part of a colour code.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    /// In lower case.
    pub character: char,
    pub follows_space: bool,
    /// Its offset in the visible text.
    pub offset: usize,
}

/// A text without colour codes and control characters, and with one blank for each run of white space.
pub(super) fn visible(mut text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    while let Some(character) = text.chars().next() {
        let colour = colour_code(text.as_bytes());
        if character.is_whitespace() {
            shown.extend((!shown.ends_with(' ')).then_some(' '));
        } else if colour.is_none() && !character.is_control() {
            shown.push(character);
        }
        text = &text[colour.unwrap_or(character.len_utf8())..];
    }
    shown
}

/// The length of the colour code at the start of `text`.
fn colour_code(text: &[u8]) -> Option<usize> {
    let run = |from: usize, test: fn(&u8) -> bool| from + text[from..].iter().take_while(|byte| test(byte)).count();
    let is_parameter = |byte: &u8| byte.is_ascii_digit() || *byte == b';';
    match text {
        [0x1b, b'[', ..] => {
            Some(run(2, is_parameter) + 1).filter(|&end| text.get(end - 1).is_some_and(u8::is_ascii_alphabetic))
        }
        // Pasting often loses the escape character, and leaves the rest.
        [b'[', b'0'..=b'9', ..] => Some(run(1, is_parameter) + 1).filter(|&end| text.get(end - 1) == Some(&b'm')),
        // This is the `%^RED%^` of many mudlibs.
        [b'%', b'^', ..] => {
            let end = run(2, |byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || *byte == b'_');
            Some(if text[end..].starts_with(b"%^") { end + 2 } else { 2 })
        }
        _ => None,
    }
}

/// The letters of a [`visible`] text. `%` is left out, so that it does not matter whether a format doubles it.
pub(super) fn letters(text: &str) -> impl Iterator<Item = Letter> {
    text.char_indices().filter(|(_, character)| !matches!(character, ' ' | '%')).map(|(offset, character)| Letter {
        character: lower_case(character),
        follows_space: text[..offset].trim_end_matches('%').ends_with(' '),
        offset,
    })
}

pub(super) fn lower_case(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

/// The text that is searched for.
pub(super) struct Message {
    text: String,
    pub letters: Vec<Letter>,
    /// The offset at which the text of the letters ends.
    end: usize,
}

impl Message {
    pub fn new(message: &str) -> Self {
        let text = visible(message);
        let mut letters: Vec<_> = letters(&text).take(MAX_LETTERS + 1).collect();
        let end = letters.get(MAX_LETTERS).map_or(text.len(), |letter| letter.offset);
        letters.truncate(MAX_LETTERS);
        Self { text, letters, end }
    }

    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether white space or an end of the message comes before the letter at `index`.
    pub fn has_space_at(&self, index: usize) -> bool {
        index == 0 || self.letters.get(index).is_none_or(|letter| letter.follows_space)
    }

    /// Whether a word starts or ends before the letter at `index`. Scripts without spaces can break anywhere.
    pub fn has_break_at(&self, index: usize) -> bool {
        self.has_space_at(index)
            || !self.letters[index - 1..=index].iter().all(|letter| letter.character.is_ascii_alphanumeric())
    }

    /// The text of some letters, as the user gave it.
    pub fn text_of(&self, letters: Range<usize>) -> &str {
        let offset = |index: usize| self.letters.get(index).map_or(self.end, |letter| letter.offset);
        self.text[offset(letters.start)..offset(letters.end)].trim()
    }
}
