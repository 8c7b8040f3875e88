use crate::dialect::naming::enclosed;
use crate::dialect::{Naming, Qualifier};

pub(super) static NAMING: Naming = Naming {
    query: include_str!("names.scm"),
    keywords: "async await break bytes case catch closure continue coroutine decltype default deprecated do else float
        for foreach function if in inherit int lpctype lwobject mapping mixed nomask nosave object private protected
        public return static status string struct switch symbol varargs virtual visible void while yield",
    directives: "include define undef if ifdef ifndef elif else endif pragma echo line",
    macro_tests: &["if", "ifdef", "ifndef", "elif", "undef"],
    is_preprocessed: true,
    is_extra_letter: |byte| byte == b'$' || !byte.is_ascii(),
    suffixes: &["*"],
    routines_apart: true,
    types_apart: true,
    calls_by_name: true,
    reflection: &["symbol_variable", "variable_exists"],
    storage: (&["save_object", "restore_object"], &["nosave", "static"]),
    qualifiers: &[
        ("efun", Qualifier::Builtin),
        ("sefun", Qualifier::Ambient),
        ("lfun", Qualifier::Routine),
        ("var", Qualifier::Variable),
    ],
    routine_prefixes: &["#'"],
    hides,
    path_in: |text| enclosed(text, b'"', b'"').or_else(|| enclosed(text, b'<', b'>')),
    link_words: &[("include", true), ("inherit", false)],
    ..Naming::PLAIN
};

/// In `private functions public variables inherit`, a modifier holds for the kind after it.
fn hides(words: &[&[u8]], is_routine: bool) -> bool {
    let wanted: &[u8] = if is_routine { b"functions" } else { b"variables" };
    let is_kind = |word: &&[u8]| matches!(*word, b"functions" | b"variables" | b"structs");
    let mut groups = words.split_inclusive(is_kind);
    groups.any(|group| {
        group.contains(&&b"private"[..]) && group.last().is_some_and(|last| *last == wanted || !is_kind(last))
    })
}
