use crate::dialect::naming::enclosed;
use crate::dialect::{NameChecks, Naming};
use crate::text::Severity;

pub(super) static NAMING: Naming = Naming {
    // Only the rules of ISO 7185 could be measured, with another compiler.
    checks: NameChecks {
        possible_builtins: "assigned blockread blockwrite break byte cardinal clreol clrscr continue dec delay delete
            double exclude extended fillchar frac freemem getdate getmem gettime gotoxy hi high inc include insert int
            int64 ioresult keypressed lo longint longword low maxlongint move paramcount paramstr pchar pointer prd prr
            random randomize readkey readstr result setlength shortint single sizeof smallint str swap textbackground textcolor upcase
            val wherex wherey word writestr",
        has_routine_variables: false,
        misuse: Some(Severity::Error),
        counted_builtins: Some(
            "abs arctan chr cos eof eoln exp get ln odd ord pack page pred put round sin sqr sqrt succ trunc unpack",
        ),
        is_single_pass: true, ..NameChecks::UNCERTAIN
    },
    condition_words: &[],
    query: include_str!("names.scm"),
    keywords: "and and_then array begin case const div do downto else end external file for forward function goto if in
        label mod nil not of or or_else otherwise packed procedure program record repeat set shl shr then to type until
        var while with xor",
    ignores_case: true,
    selectors: &["."],
    suffixes: &["^", "@"],
    calls_bare_names: true,
    shares_parameters: true,
    path_in,
    ..Naming::PLAIN
};

/// The name in `{$I name}`. `{$I+}` is a switch.
fn path_in(directive: &[u8]) -> Option<&[u8]> {
    let text = directive.strip_prefix(b"{").or_else(|| directive.strip_prefix(b"(*"))?;
    let [b'$', b'I' | b'i', b' ' | b'\t', rest @ ..] = text else { return None };
    let name = rest.strip_suffix(b"}").or_else(|| rest.strip_suffix(b"*)")).unwrap_or(rest).trim_ascii();
    Some(enclosed(name, b'\'', b'\'').unwrap_or(name))
}
