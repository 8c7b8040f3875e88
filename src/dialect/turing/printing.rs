use crate::dialect::Printing;

pub(super) const PRINTING: Printing = Printing {
    list_printers: &["put"],
    operators: &["div", "mod", "rem", "shl", "shr", "and", "or", "xor", "not", "in", "^", "#"],
    has_open_statements: true,
    ..Printing::PLAIN
};
