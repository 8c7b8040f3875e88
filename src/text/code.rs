//! The kinds of diagnostic.

use std::fmt;
use std::str::FromStr;

use super::Error;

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
    GreedyHexEscape "greedy-hex-escape" "A hex escape takes in the letters after it.",
    UnbalancedConditional "unbalanced-conditional" "A conditional directive lacks its end, or its start.",
    MacroArguments "macro-arguments" "A macro is used without the arguments that it takes.",
    RedefinedMacro "redefined-macro" "A macro is defined again.",
    InvalidCondition "invalid-condition" "The compiler cannot work out the condition of an `#if`.",
    ExpansionLimit "expansion-limit" "Macros or includes do not end within the compiler's limits.",
    MissingInclude "missing-include" "An included file is in none of the project's folders.",
    UnreadableInclude "unreadable-include" "An included file is too large, or no regular file.",
    UndefinedMacro "undefined-macro" "A name beside a string is no macro.",
    SkippedBranch "skipped-branch" "A fault lies in a branch that is known to be off.",
    UndecidedBranch "undecided-branch" "A fault lies in a branch that is off unless a file that is not known turns it on.",
    CharacterPlusString "character-plus-string" "`+` takes a character beside a string for a number.",
    ParameterInEscape "parameter-in-escape" "A macro's parameter is replaced inside an escape.",
    OtherDriver "other-driver" "The file is LPC for FluffOS or MudOS.",
    MisspeltKeyword "misspelt-keyword" "A name could only be a macro, and is one edit from a keyword that fits.",
    UndeclaredName "undeclared-name" "A name is used where nothing declares it.",
    RedeclaredName "redeclared-name" "A name is declared a second time.",
    ArgumentCount "argument-count" "A routine is given too few or too many arguments.",
    ReadOnly "read-only" "Something is assigned to a constant, a loop's counter or a value parameter.",
    MissingFile "missing-file" "An inherit, import or include names a file that is not there.",
    FormatArguments "format-arguments" "A format does not match the arguments after it.",
    MisreadLine "misread-line" "A line parses, but not as what it is plainly meant to say.",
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
