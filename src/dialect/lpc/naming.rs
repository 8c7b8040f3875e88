use crate::dialect::naming::enclosed;
use crate::dialect::{NameChecks, Naming, Qualifier, Visibility};
use crate::text::Severity;

pub(super) static NAMING: Naming = Naming {
    checks: NameChecks {
        undeclared: Severity::Error,
        knows_all_builtins: true,
        // The closure of the unary minus has a name, and is no efun.
        possible_builtins: "negate",
        builtin_test: Some("__EFUN_DEFINED__"),
        misuse: Some(Severity::Error),
        counted_builtins: None,
        checks_only_typed_calls: true,
        saves_types: Some(["save_types", "no_save_types"]),
        varargs: &["varargs"],
        sealed: &["nomask"],
        always_visible: &["public"],
        finds_members_late: true,
        body_shares_scope: true,
        ..NameChecks::UNCERTAIN
    },
    query: include_str!("names.scm"),
    keywords: "async await break bytes case catch closure continue coroutine decltype default deprecated do else float
        for foreach function if in inherit int lpctype lwobject mapping mixed nomask nosave object private protected
        public return static status string struct switch symbol varargs virtual visible void while yield",
    directives: "include define undef if ifdef ifndef elif else endif pragma echo line",
    macro_tests: &["if", "ifdef", "ifndef", "elif", "undef"],
    is_preprocessed: true,
    is_extra_letter: |byte| byte == b'$' || !byte.is_ascii(),
    reserved_letters: "$",
    suffixes: &["*"],
    routines_apart: true,
    types_apart: true,
    calls_by_name: true,
    this_object: Some("this_object"),
    writing_words: &["foreach", "sscanf", "parse_command"],
    has_virtual_routines: true,
    embedded_call: Some("@@"),
    closure_starts: &["#'", "'", "(:", "function ", "lambda("],
    introspection: &[
        "call_out_info",
        "functionlist",
        "input_to_info",
        "query_actions",
        "struct_info",
        "to_mapping",
        "to_struct",
        "variable_list",
    ],
    implicit_parameters: &["$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9"],
    no_parameters: Some("void"),
    variadic_marks: &["...", "varargs"],
    storage: (&["save_object", "restore_object"], &["nosave", "static"]),
    qualifiers: &[
        ("efun", Qualifier::Builtin),
        ("sefun", Qualifier::Ambient),
        ("lfun", Qualifier::Routine),
        ("var", Qualifier::Variable),
    ],
    routine_prefixes: &["#'"],
    visibility,
    path_in: |text| enclosed(text, b'"', b'"').or_else(|| enclosed(text, b'<', b'>')),
    link_words: &[("include", true), ("inherit", false)],
    ..Naming::PLAIN
};

/// In `private functions public variables inherit`, a modifier holds for the kind after it.
fn visibility(words: &[&[u8]], is_routine: bool) -> Option<Visibility> {
    let wanted: &[u8] = if is_routine { b"functions" } else { b"variables" };
    let is_kind = |word: &&[u8]| matches!(*word, b"functions" | b"variables" | b"structs");
    let groups = words.split_inclusive(is_kind);
    let own = groups.filter(|group| group.last().is_some_and(|last| *last == wanted || !is_kind(last)));
    let meant = own.flatten().filter_map(|word| match *word {
        b"private" => Some(Visibility::Private),
        b"protected" => Some(Visibility::Protected),
        // For a variable, `static` means `nosave`.
        b"static" if is_routine => Some(Visibility::Protected),
        b"public" | b"visible" => Some(Visibility::Public),
        _ => None,
    });
    meant.min()
}
