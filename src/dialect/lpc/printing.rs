use crate::dialect::{FormatSyntax, Printing};

pub(super) const PRINTING: Printing = Printing {
    format: Some(FormatSyntax {
        modifiers: b"0123456789.:* +-|$=#@",
        conversions: b"sdiboxXeEfgGcOQ",
        has_pad_strings: true,
    }),
    formatters: &["sprintf"],
    ..Printing::PLAIN
};
