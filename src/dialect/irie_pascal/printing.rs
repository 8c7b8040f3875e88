use crate::dialect::Printing;

pub(super) const PRINTING: Printing = Printing {
    list_printers: &["write", "writeln"],
    operators: &["div", "mod", "shl", "shr", "and", "or", "xor", "not", "in", "^"],
    has_open_statements: true,
    ..Printing::PLAIN
};
