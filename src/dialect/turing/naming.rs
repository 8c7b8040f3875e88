use crate::dialect::naming::enclosed;
use crate::dialect::{NameChecks, Naming};
use crate::text::Severity;

pub(super) static NAMING: Naming = Naming {
    checks: NameChecks {
        undeclared: Severity::Error,
        knows_all_builtins: true,
        imported_builtins: &["GUI"],
        misuse: Some(Severity::Error),
        counted_builtins: None,
        significant_length: 50,
        overriding: &["body"],
        pervasive: &["pervasive", "*"],
        writable_parameter: &["var"],
        address_functions: &["addr", "cheat", "sizeof"],
        is_single_pass: true,
        ..NameChecks::UNCERTAIN
    },
    condition_words: &[],
    query: include_str!("names.scm"),
    keywords: "addressint all and array assert begin bind bits body boolean by case char cheat checked class close
        collection condition const decreasing deferred div else elseif elsif end endfor endif endloop enum exit export
        external false fcn flexible for fork forward free function get handler if implement import in include inherit
        init int int1 int2 int4 invariant label loop mod module monitor nat nat1 nat2 nat4 new not objectclass of opaque
        open or packed pause pervasive pointer post pre priority proc procedure process put quit read real real4 real8
        record register rem result return seek self set shl shr signal skip string tag tell then timeout to true type
        unchecked union unit unqualified var wait when write xor",
    suffixes: &["@"],
    this: Some("self"),
    calls_bare_names: true,
    shares_parameters: true,
    forbids_hiding: true,
    path_in: |text| enclosed(text, b'"', b'"'),
    link_words: &[
        ("include", true),
        ("import", false),
        ("inherit", false),
        ("implement", false),
        ("by", false),
        ("in", false),
    ],
    ..Naming::PLAIN
};
