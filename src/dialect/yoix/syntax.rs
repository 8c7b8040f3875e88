//! What the repair of a syntax error needs to know beyond the grammar.

use crate::dialect::Syntax;

pub(super) const SYNTAX: Syntax =
    Syntax { named_tokens: &[("this", "this"), ("global", "global"), ("wildcard", ".*")], ..Syntax::LIKE_C };
