use crate::dialect::naming::enclosed;
use crate::dialect::{NameChecks, Naming};
use crate::text::Severity;

pub(super) static NAMING: Naming = Naming {
    // Nothing is checked before a statement runs, and the folder that a script runs in is not known.
    checks: NameChecks {
        undeclared: Severity::Hint,
        misuse: Some(Severity::Hint),
        counted_builtins: None,
        missing_file: Severity::Hint,
        constant: &["const", "final"],
        spreading: &["unroll"],
        ..NameChecks::UNCERTAIN
    },
    query: include_str!("names.scm"),
    keywords: "break by case catch const continue default do else exit final finally for global if import in include
        instanceof new restricted return save switch synchronized this try typedef while",
    is_extra_letter: |byte| byte == b'$',
    selectors: &["."],
    this: Some("this"),
    global: Some("global"),
    types_apart: true,
    binds_late: true,
    reflection: &["defined", "eval"],
    evaluators: &["eval", "execute"],
    path_in: |text| enclosed(text, b'"', b'"'),
    link_words: &[("include", true)],
    ..Naming::PLAIN
};
