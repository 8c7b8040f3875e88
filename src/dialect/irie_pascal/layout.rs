//! Where a Pascal program finds the files that it includes.

use crate::dialect::Layout;

pub(super) static LAYOUT: Layout =
    Layout { windows_paths: true, include_line: Some(r"(\{|\(\*)\$[Ii][ \t]"), has_bare_paths: true, ..Layout::PLAIN };
