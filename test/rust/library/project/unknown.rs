//! What a mudlib hides behind macros or in its master is never taken for absent.

use std::path::Path;

use tree_sitter_unquote::{Analysis, Code, Dialect, Settings};

use super::workspace;
use crate::support::read;

/// The text of each report with this code in `/m/d/a.c`. `files` are laid over a mudlib with an empty master.
fn reported(code: Code, source: &str, files: &[(&str, &str)]) -> Vec<String> {
    let mudlib = [("/m/secure/master.c", ""), ("/m/secure/simul_efun.c", ""), ("/m/d/a.c", source)];
    let (workspace, _) = workspace(&[&mudlib, files].concat(), Settings::default());
    let document = read(Dialect::Lpc, source);
    let found = Analysis::new(&workspace, Path::new("/m/d/a.c"), &document).unwrap().diagnostics(&document);
    found.into_iter().filter(|found| found.code == code).map(|found| source[found.range].into()).collect()
}

#[test]
fn a_macro_may_give_several_arguments() {
    let count = |body: &str| {
        let source = format!("#define XY {body}\nvoid g(mixed a, mixed b) {{}}\nvoid f() {{ g(XY); }}");
        reported(Code::ArgumentCount, &source, &[]).len()
    };
    assert_eq!([r#""a","b""#, "1, 2", "({ 1 }), (2)"].map(count), [0; 3]);
    assert_eq!([r#""a,b""#, "({ 1, 2 })", "1, 2, 3"].map(count), [1; 3]);
}
