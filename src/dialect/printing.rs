//! How a dialect's programs put a message together, besides `+`.

use super::FormatSyntax;

/// Words are in lower case, and match in any case.
pub(crate) struct Printing {
    pub format: Option<FormatSyntax>,
    /// The syntax of a format that reads values from a text.
    pub scan_format: Option<FormatSyntax>,
    /// The functions that return their first argument with its specifiers filled in.
    pub formatters: &'static [&'static str],
    /// The functions that take their first argument apart by the pattern after it.
    pub scanners: &'static [&'static str],
    /// The routines and statements that print a list of values. A `:` after a value starts its width.
    pub list_printers: &'static [&'static str],
    /// The operators that the preprocessor's tokens do not show as such.
    pub operators: &'static [&'static str],
    /// Whether an operand directly after another starts a new statement. If not, it follows a cast or a macro.
    pub has_open_statements: bool,
}

impl Printing {
    pub const PLAIN: Self = Self {
        format: None,
        scan_format: None,
        formatters: &[],
        scanners: &[],
        list_printers: &[],
        operators: &[],
        has_open_statements: false,
    };
}
