//! What there is to say about a place in the source.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::Error;

/// How much a diagnostic matters. The order is from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Legal, but likely not what was meant.
    Hint,
    /// The compiler warns, or the encoding had to be guessed.
    Warning,
    /// The compiler refuses it.
    Error,
}

impl Severity {
    /// `hint`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $doc:literal,)*) => {
        /// The kind of a diagnostic. Its severity may differ between dialects.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $doc] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The stable kebab-case name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" "The text does not fit the language's syntax.",
    UnclosedComment "unclosed-comment" "A block comment runs to the end of the file.",
    UnterminatedLiteral "unterminated-literal" "A literal has no closing delimiter.",
    EmptyLiteral "empty-literal" "A form that needs content has none.",
    LiteralTooLong "literal-too-long" "A value is over the compiler's limit.",
    InvalidEscape "invalid-escape" "The dialect has no such escape, or not in this form.",
    IncompleteEscape "incomplete-escape" "A numeric escape has too few digits.",
    EscapeOutOfRange "escape-out-of-range" "A numeric escape is too large for a code unit.",
    InvalidCharacter "invalid-character" "A character may not stand in the literal as it is.",
    MixedChunks "mixed-chunks" "A string chunk and a bytes chunk are joined.",
    LowByteDefect "low-byte-defect" "Yoix takes a character for the delimiter that shares its low byte.",
    GuessedEncoding "guessed-encoding" "A value depends on the guess that the file is Latin-1.",
    LoneCarriageReturns "lone-carriage-returns" "The lines end in a way that the compiler does not know.",
    EqualsForAssignment "equals-for-assignment" "`=` stands for `:=`.",
    NonstandardSpelling "nonstandard-spelling" "A keyword or operator is spelt as in another language.",
    StrayCharacter "stray-character" "The compiler skips a character that is no token.",
    WrongEndName "wrong-end-name" "The name after `end` is not that of its declaration.",
    NestedComment "nested-comment" "A comment opener stands inside a comment.",
    MissingThen "missing-then" "A conditional directive has no `then`.",
    CodeAfterDirective "code-after-directive" "Code shares a line with a conditional directive.",
    NameTooLong "name-too-long" "The compiler ignores the end of a long name.",
    DecimalEscape "decimal-escape" "An escape that looks octal is decimal.",
    DroppedBackslash "dropped-backslash" "A backslash starts no escape and is silently dropped.",
    LiteralBackslash "literal-backslash" "What looks like an escape is a backslash and a letter.",
    CaretControl "caret-control" "A caret makes a control character of what follows.",
    CutAtNul "cut-at-nul" "A string's value ends early, at a NUL.",
    ReservedCharacter "reserved-character" "The manual reserves a character that the compiler lets by.",
    NoUnicodeEscape "no-unicode-escape" "`\\u` is no escape.",
    RegexBackspace "regex-backspace" "`\\b` in a regex is a backspace, not a word boundary.",
    GreedyHexEscape "greedy-hex-escape" "A hex escape takes in the letters behind it.",
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|code| code.name() == name).ok_or_else(|| Error::UnknownCode(name.into()))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// An error, warning or hint at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What kind it is.
    pub code: Code,
    /// The source bytes that it is about; empty where something is missing.
    pub range: Range<usize>,
    /// What is wrong and what to write instead. It holds no control characters.
    pub message: String,
    /// The text to put in place of `range`, where the fix is plain.
    pub fix: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, code: Code, range: Range<usize>, message: impl fmt::Display) -> Self {
        let mut printable = String::new();
        for character in message.to_string().chars() {
            if character.is_control() {
                printable.extend(character.escape_debug());
            } else {
                printable.push(character);
            }
        }
        Self { severity, code, range, message: printable, fix: None }
    }
}

/// Names a character that is hard to recognise on a screen, and says what to write instead.
pub(crate) fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    // The C1 controls are what Windows-1252's punctuation becomes when it is read as Latin-1.
    match character {
        '\u{201c}' | '\u{201d}' | '\u{201e}' | '\u{93}' | '\u{94}' | '\u{84}' => Some(("a curly double quote", "\"")),
        '\u{2018}' | '\u{2019}' | '\u{201a}' | '\u{91}' | '\u{92}' | '\u{82}' => Some(("a curly single quote", "'")),
        '\u{2013}' | '\u{2014}' | '\u{2212}' | '\u{96}' | '\u{97}' => Some(("a typographic dash", "-")),
        '\u{a0}' => Some(("a no-break space", " ")),
        '\u{feff}' => Some(("a byte order mark", "")),
        '\u{1a}' => Some(("a Ctrl-Z", "")),
        '\0' => Some(("a NUL byte", "")),
        _ => None,
    }
}

/// The advice that goes with [`lookalike`]'s replacement.
pub(crate) fn advice(replacement: &str) -> String {
    match replacement {
        "" => "delete it".into(),
        _ => format!("write a plain `{replacement}`"),
    }
}
