use crate::dialect::{FormatSyntax, Printing};

pub(super) const PRINTING: Printing = Printing {
    format: Some(FormatSyntax {
        modifiers: b"0123456789.* +-#'",
        conversions: b"cdeEfgGoOsSxX",
        has_pad_strings: false,
    }),
    formatters: &["strfmt"],
    ..Printing::PLAIN
};
