//! Where a Turing program finds the files that it includes and imports.

use crate::dialect::Layout;

pub(super) static LAYOUT: Layout = Layout {
    windows_paths: true,
    include_line: Some(r"\binclude\b"),
    nearest: Some(("%oot/", "")),
    program_suffixes: &["", ".tu", ".t"],
    ..Layout::PLAIN
};
