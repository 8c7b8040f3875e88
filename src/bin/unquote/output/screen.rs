//! Keeps users' text from acting on a terminal.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::Status;

/// A visible stand-in for a character that would move the cursor, start an escape sequence or reorder text.
pub fn visible(character: char) -> char {
    match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// As [`visible`], but keeps tabs and line feeds.
pub fn visible_in_text(character: char) -> char {
    if matches!(character, '\t' | '\n') { character } else { visible(character) }
}

pub fn one_line(text: &str) -> String {
    let is_plain = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if is_plain { text.into() } else { text.chars().map(visible).collect() }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Prints a message on standard error. If that is closed, there is nobody to tell.
pub fn tell(message: impl Display) {
    let text: String = message.to_string().chars().map(visible_in_text).collect();
    let _ = writeln!(io::stderr(), "unquote: {text}");
}

pub fn print(bytes: &[u8]) -> anyhow::Result<Status> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    stdout.flush()?;
    Ok(Status::Fine)
}

/// An absolute path, from the current folder if it lies below that.
pub fn from_here(path: &Path) -> String {
    let inner = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    inner.map_or(path, |inner| if inner == Path::new("") { Path::new(".") } else { inner }).display().to_string()
}
