//! The compiler's tokens, as far as constants depend on them.

use std::ops::Range;

use super::MappedText;
use crate::literal::{Context, Form, LiteralKind, Purpose};
use crate::text::Encoding;

#[derive(Clone)]
pub(crate) struct Token {
    pub kind: TokenKind,
    /// Its bytes in the main file, or those of the macro use or the directive that brought it in.
    pub site: Range<usize>,
    pub via: TokenSource,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenSource {
    Source,
    Macro,
    Header,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    Sure,
    /// The token is right, but the compiler may skip its branch.
    Conditional,
    /// The compiler may have something else here.
    Doubtful,
}

#[derive(Clone)]
pub(crate) enum TokenKind {
    Text(Chunk),
    Integer(i64),
    /// A name that is no macro, as far as is known.
    Name,
    /// Any other end of an operand, or a keyword whose parentheses are its own.
    Operand,
    /// A use of a macro that gives no token.
    Nothing,
    /// A place where the compiler may go another way.
    Boundary,
    Plus,
    Open,
    Close,
    /// Anything else. It may hold the operand before or after it more tightly than `+` does.
    Other {
        binds_left: bool,
        binds_right: bool,
        /// 1 for an opening brace and -1 for a closing one.
        nesting: i8,
    },
    /// A keyword after which a string is part of a type.
    Typed,
}

impl TokenKind {
    pub const LOOSE: Self = Self::binding(false, false);

    const fn binding(binds_left: bool, binds_right: bool) -> Self {
        Self::Other { binds_left, binds_right, nesting: 0 }
    }

    /// The kind of an operator or a bracket. The dialects agree on all that matters here.
    #[inline]
    pub fn of_punctuation(token: &[u8]) -> Self {
        let brace = |nesting| Self::Other { binds_left: false, binds_right: false, nesting };
        match token {
            b"(" => Self::Open,
            b")" => Self::Close,
            b"{" => brace(1),
            b"}" => brace(-1),
            b"]" => Self::Operand,
            b"[" => Self::binding(true, false),
            b"++" | b"--" | b"->" | b"::" | b"*" | b"/" | b"%" | b"." | b"@" => Self::binding(true, true),
            b"-" | b"!" | b"~" => Self::binding(false, true),
            b"+" => Self::Plus,
            _ => Self::LOOSE,
        }
    }

    /// A character is no string where it is a number.
    pub fn is_string(&self) -> bool {
        let is_number = |form: &Form| form.kind == LiteralKind::Character && form.purpose == Purpose::Distinct;
        matches!(self, Self::Text(chunk) if !is_number(chunk.form))
    }

    /// Whether nothing after it depends on what came before it.
    pub fn is_loose(&self) -> bool {
        matches!(self, Self::Other { binds_right: false, .. })
    }

    pub fn nesting(&self) -> i8 {
        match self {
            Self::Open => 1,
            Self::Close => -1,
            Self::Other { nesting, .. } => *nesting,
            _ => 0,
        }
    }
}

/// One pair of quotes.
#[derive(Clone)]
pub(crate) struct Chunk {
    pub form: &'static Form,
    pub spelling: Spelling,
}

impl Chunk {
    /// Its text and how to read that, given the bytes of its token's site.
    pub fn text<'a>(&'a self, site: &'a [u8], encoding: Encoding, in_macro: bool) -> (&'a [u8], Context) {
        match &self.spelling {
            Spelling::Site => (site, Context { form: self.form, encoding, in_macro }),
            Spelling::Elsewhere(text) => {
                (&text.bytes, Context { form: self.form, encoding: Encoding::UTF_8, in_macro: false })
            }
        }
    }
}

#[derive(Clone)]
pub(crate) enum Spelling {
    /// The token's site.
    Site,
    Elsewhere(Box<MappedText>),
}
