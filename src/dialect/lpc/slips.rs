//! Directives that are half typed, and habits from other languages.

use crate::dialect::Slip;

pub(super) const SLIPS: &[Slip] = &[
    Slip::new(r"^#\s*include\s*<[^<>\s]+()(?:\s+/[/*].*)?\s*\n", ">", "the file's name has no `>` after it"),
    Slip::new(r"^#\s*include\s*(<)\s*\n", "<x>", "a file's name is missing after `<`").without_fix(),
    Slip::new(r"^#\s*include\s*()[\w./-]+>", "<", "the file's name has no `<` before it"),
    Slip::new(r"^#\s*include\s+([\w/-]+\.\w+)\s*\n", "<$1>", "a file's name needs `<>` or double quotes around it"),
    Slip::new(r#"^()include\s*[<"].*\n"#, "#", "`include` is a directive; write `#include`"),
    Slip::new(r"^(#\s*)inherit\b", "", "`inherit` is no directive; delete the `#`"),
    Slip::new(r"^(#)\s*\n", "#echo", "a directive's name is missing after `#`").without_fix(),
    Slip::new(r"^#\s*define\s+\w+\([\w\s,]*?\w()\s+\w[\w\s,]*\)", ",", "`,` is missing").costing(Slip::POSSIBLE),
    Slip::new(r"^(#\s*(\w+))", "#echo ", "there is no directive `#$2`").without_fix().costing(Slip::AFTER_RESPELLINGS),
    Slip::new(r"^#\s*define\s+\w+(\([^)\n\\]*\)?)\n?", "()", "a macro's parameters are names between commas")
        .without_fix()
        .costing(Slip::LAST_RESORT),
    Slip::new(r#"('(\w[^'"\\\n]+)').*\n"#, "\"$2\"", "single quotes hold one character; a string needs double quotes"),
];
