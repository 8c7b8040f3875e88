//! What the driver refuses and the grammar lets by, as it would have to ask the scanner at every token.

use tree_sitter::Node;

use crate::lint::{Lint, Rule};

pub(super) const RULES: &[(&str, Rule)] = &[
    ("line_splice", line_splice),
    ("preproc_include", directive),
    ("preproc_define", directive),
    ("preproc_undef", directive),
    ("preproc_if", directive),
    ("preproc_ifdef", directive),
    ("preproc_elif", directive),
    ("preproc_else", directive),
    ("preproc_endif", directive),
    ("preproc_pragma", directive),
];

fn directive<'a>(lint: &mut Lint<'a>, directive: Node<'a>) {
    lint.directive_starts_line(directive);
}

fn line_splice<'a>(lint: &mut Lint<'a>, splice: Node<'a>) {
    // A directive's tokens lie at most a condition's depth below it.
    let in_directive = lint.ancestors.iter().rev().take(32).any(|node| node.kind().starts_with("preproc_"));
    if !in_directive {
        let backslash = splice.start_byte()..splice.start_byte() + 1;
        lint.syntax_error(backslash, "only a directive or a string goes on behind `\\`; delete it").fix =
            Some(String::new());
    }
}
