use crate::dialect::{FormatSyntax, Printing};

pub(super) const PRINTING: Printing = Printing {
    format: Some(FormatSyntax { modifiers: b"0123456789. +-#'", conversions: b"cdeEfgGoOsSxX", ..FormatSyntax::PLAIN }),
    scan_format: Some(FormatSyntax {
        modifiers: b"0123456789*'",
        conversions: b"ncsxXoudieEfgG",
        without_value: b"*",
        has_sets: true,
        ..FormatSyntax::PLAIN
    }),
    formatters: &["strfmt"],
    ..Printing::PLAIN
};
