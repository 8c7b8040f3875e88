//! Where a Yoix script finds the files that it includes.

use crate::dialect::Layout;

pub(super) static LAYOUT: Layout = Layout { include_line: Some(r"\binclude\b"), ..Layout::PLAIN };
