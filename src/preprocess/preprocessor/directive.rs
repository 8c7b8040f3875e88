//! A directive as it is written, before anything is known about the macros around it.

use std::sync::Arc;

use crate::lexer;
use crate::preprocess::{Macros, MappedText};
use crate::text::{Code, Encoding};

pub(crate) struct DirectiveLine {
    pub directive: Directive,
    /// The number of bytes from the `#` to the line feed that ends the directive.
    pub length: usize,
}

pub(crate) enum Directive {
    /// It holds exactly one definition.
    Define(Arc<Macros>),
    Undefine(Arc<str>),
    If(Test),
    Elif(Test),
    Else,
    Endif,
    Include(MappedText),
    /// It gives a predefined macro a new value, as `#line` does.
    Predefine(Arc<Macros>),
    Ignored,
    Invalid(Code, String),
    /// The compiler has no directive of this name.
    Unknown(String),
}

pub(crate) enum Test {
    /// A name, and whether it must be defined or must not.
    Defined(String, bool),
    Expression(MappedText),
}

impl Test {
    /// `!defined(NAME)` is a case of its own, because it may be an include guard.
    pub fn new(text: MappedText) -> Self {
        let parts = [&b"!"[..], b"defined", b"("];
        let inner = parts.iter().try_fold(&text.bytes[..], |rest, part| rest.trim_ascii().strip_prefix(*part));
        let name = inner.and_then(|inner| inner.strip_suffix(b")")).map(<[u8]>::trim_ascii);
        match name.filter(|name| !name.is_empty() && lexer::word(name, Encoding::UTF_8) == name.len()) {
            Some(name) => Self::Defined(String::from_utf8_lossy(name).into(), false),
            None => Self::Expression(text),
        }
    }
}
