use crate::dialect::{FormatSyntax, Printing};

pub(super) const PRINTING: Printing = Printing {
    format: Some(FormatSyntax {
        modifiers: b"0123456789.:* +-|$=#@",
        conversions: b"sdibBoxXeEfFgGcOQ",
        has_pad_strings: true,
        escapes: b"^",
        ..FormatSyntax::PLAIN
    }),
    scan_format: Some(FormatSyntax {
        modifiers: b"0123456789.*+!~",
        conversions: b"dDUst%",
        without_value: b"!~t%",
        ..FormatSyntax::PLAIN
    }),
    formatters: &["sprintf"],
    scanners: &["sscanf"],
    ..Printing::PLAIN
};
