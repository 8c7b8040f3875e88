//! The table of dialects. No other module asks which one it has.

mod bar;
mod detect;
mod irie_pascal;
mod lpc;
mod spec;
mod tables;
mod turing;
mod yoix;

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

pub use detect::Detection;
pub(crate) use spec::{Form, Purpose, Spec, Spelling};
pub(crate) use tables::{NodeRole, Tables};
use tree_sitter::Language;

use crate::grammars::Grammar;
use crate::{Error, Unit};

macro_rules! dialects {
    ($($variant:ident $module:ident $doc:literal,)*) => {
        /// One of the languages.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            $(#[doc = $doc] $variant,)*
        }

        impl Dialect {
            /// Every dialect.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that [`FromStr`], the command line and the grammar use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($module),)*
                }
            }

            pub(crate) fn spec(self) -> &'static Spec {
                match self {
                    $(Self::$variant => &$module::SPEC,)*
                }
            }
        }
    };
}

dialects! {
    Bar bar "BAR, the implementation files of the Binary Artifact Reference.",
    IriePascal irie_pascal "Irie Pascal: ISO 7185 with Irie Tools' extensions.",
    Lpc lpc "LPC as LDMud 3.6 compiles it.",
    Turing turing "Turing 4.1 and Object Oriented Turing.",
    Yoix yoix "Yoix 2.3.1.",
}

impl Dialect {
    /// Its parser, node types and queries.
    pub fn grammar(self) -> &'static Grammar {
        self.spec().grammar
    }

    /// Its parser, for [`tree_sitter::Parser::set_language`].
    pub fn language(self) -> Language {
        self.grammar().language.into()
    }

    /// The file extensions that no well-known language has too, in lower case and without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        self.spec().extensions
    }

    /// The file extensions that it shares with other languages, such as `c` for LPC.
    pub fn shared_extensions(self) -> &'static [&'static str] {
        self.spec().shared_extensions
    }

    /// Regexes for a line that only this dialect would have, which tell its files from others with a shared extension.
    pub fn signs(self) -> &'static [&'static str] {
        self.spec().signs
    }

    /// Regexes for a line that only another language with one of its shared extensions would have.
    pub fn foreign_signs(self) -> &'static [&'static str] {
        self.spec().foreign_signs
    }

    /// What starts a comment that runs to the end of the line.
    pub fn line_comment(self) -> &'static str {
        self.spec().line_comment
    }

    /// The opener and closer of each kind of block comment.
    pub fn block_comments(self) -> &'static [(&'static str, &'static str)] {
        self.spec().block_comments
    }

    /// The names of the ways to write a literal, as [`encode`](crate::encode) takes them.
    pub fn forms(self) -> impl Iterator<Item = &'static str> {
        self.spec().forms.iter().map(|form| form.name)
    }

    /// Whether the compiler reads characters, so that values depend on the file's encoding. The others read bytes.
    pub fn reads_text(self) -> bool {
        self.spec().forms.iter().any(|form| form.unit != Unit::Byte)
    }

    pub(crate) fn tables(self) -> &'static Tables {
        static TABLES: [OnceLock<Tables>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        TABLES[self as usize].get_or_init(|| Tables::new(self.spec()))
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL
            .iter()
            .copied()
            .find(|dialect| dialect.name() == name)
            .ok_or_else(|| Error::UnknownDialect(name.into()))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
