//! The captures of `names.scm` that only say something of their node. docs/names.md explains each.

macro_rules! flags {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum Flag {
            $($variant,)*
        }

        impl Flag {
            pub fn captured_as(name: &str) -> Self {
                match name {
                    $($name => Self::$variant,)*
                    _ => unreachable!("the tests read every query: {name}"),
                }
            }
        }
    };
}

flags! {
    Arguments "arguments",
    Assigned "assigned",
    Base "base",
    ByTokens "by_tokens",
    Called "called",
    Case "case",
    Closure "closure",
    Comment "comment",
    Counter "counter",
    Declaration "declaration",
    Endif "endif",
    Export "export",
    Forward "forward",
    Global "global",
    If "if",
    Ignore "ignore",
    Implementation "implementation",
    Literal "literal",
    Loose "loose",
    Member "member",
    Name "name",
    Open "open",
    Outer "outer",
    Pinned "pinned",
    Prototype "prototype",
    Read "read",
    Setting "setting",
    Spread "spread",
    Statements "statements",
    Typed "typed",
    Unchecked "unchecked",
    Undefine "undefine",
    Unqualified "unqualified",
    Unread "unread",
    Unseen "unseen",
    Words "words",
}

/// A set of flags.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Flags(u64);

impl Flags {
    /// The flags that hold for all nodes below the one that has them.
    pub const INHERITED: Self =
        Self::of(&[Flag::ByTokens, Flag::Closure, Flag::Ignore, Flag::Loose, Flag::Unchecked, Flag::Unread]);

    pub const fn of(flags: &[Flag]) -> Self {
        match flags {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    pub fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u32) != 0
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn only(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}
