//! Beginners' mistakes, and which fixes may be applied unseen.

use std::path::Path;
use std::sync::Arc;

use tree_sitter_unquote::{Analysis, Diagnostic, Dialect, Overlay, Settings, Severity, Workspace};

use crate::support::{path, read};

/// A user follows this many fixes in a row.
const ROUNDS: usize = 4;

/// The errors and warnings of a file in a mudlib that includes nothing by itself.
fn faults_of(dialect: Dialect, name: &str, source: &str) -> Vec<Diagnostic> {
    let files = Overlay::default();
    for name in ["secure/master.c", "secure/simul_efun.c", "b.c"] {
        files.insert(Path::new("/m").join(name), "void create() { }\n");
    }
    let (workspace, document) = (Workspace::new(Arc::new(files), Settings::default()), read(dialect, source));
    let mut found = Analysis::new(&workspace, &Path::new("/m").join(name), &document).unwrap().diagnostics(&document);
    found.retain(|found| found.severity > Severity::Hint);
    found
}

/// The text after the fix of its first fault, and so on. With `only_sure`, the first sure fix is taken each time.
fn followed(dialect: Dialect, source: &str, only_sure: bool) -> String {
    let mut text = source.to_string();
    for _ in 0..ROUNDS {
        let first = faults_of(dialect, "a", &text).into_iter().find(|found| found.fix_is_sure || !only_sure);
        let Some(Diagnostic { range, fix: Some(fix), .. }) = first else { break };
        text.replace_range(range, &fix);
    }
    text.split_whitespace().collect()
}

fn without(text: &str, open: char, close: char) -> String {
    let parts = text.split(open).map(|part| part.split_once(close).map_or(part, |(_, rest)| rest));
    parts.collect::<String>().replace(['«', '»', '⟨', '⟩'], "")
}

/// Each line of the dialect's file is a model-labelled case with `«wrong»⟨right⟩` in it, or only `«wrong»` if no fix may
/// be offered. `⏎` ends a line. A case stands for the `…` of the frame, or is a whole file if it starts with `@`.
fn assert_fixes_lead_to_what_was_meant(dialect: Dialect, frame: &str) {
    let margin = frame.split('…').next().unwrap().rsplit('\n').next().unwrap();
    let mut failures = Vec::new();
    for case in std::fs::read_to_string(path(&format!("test/slips/{dialect}.txt"))).unwrap().lines() {
        let file = match case.strip_prefix('@') {
            Some(whole) => whole.replace('⏎', "\n") + "\n",
            None => frame.replace('…', &case.replace('⏎', &format!("\n{margin}"))),
        };
        let source = without(&file, '⟨', '⟩');
        let meant = if case.contains('⟨') { without(&file, '«', '»') } else { source.clone() };
        let [written, meant] = [&source, &meant].map(|text| text.split_whitespace().collect::<String>());
        let faults = faults_of(dialect, "a", &source);
        let is_harmless = [&written, &meant].contains(&&followed(dialect, &source, true));
        if faults.is_empty() || !is_harmless || followed(dialect, &source, false) != meant {
            failures.push(format!("{case} gives {:?}", faults.first()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn turing() {
    let frame = "var m := 5\nvar name := \"Al\"\nvar list : array 1 .. 3 of int\n…\n";
    assert_fixes_lead_to_what_was_meant(Dialect::Turing, frame);
}

#[test]
fn irie_pascal() {
    let frame = "program p;\nvar a, b: integer;\n  v: array [1..3] of integer;\nbegin\n  a := 1; b := 2;\n  …\nend.\n";
    assert_fixes_lead_to_what_was_meant(Dialect::IriePascal, frame);
}

#[test]
fn lpc() {
    assert_fixes_lead_to_what_was_meant(Dialect::Lpc, "#define OWNER \"ann\"\nint n;\nvoid f(string arg)\n{\n  …\n}\n");
}

#[test]
fn statements_that_share_a_line_are_no_slip() {
    let declarations = "var m, n := 1\nvar p : ^int\nproc print\nend print\nproc next\nend next\n";
    let lines = [
        "put \"a\" print",
        "put \"a\" m := 1",
        "put m n += 1",
        "print next",
        "cls Window.Close (m) Input.Pause",
        "cls delay (1)",
        "m := 1; ^p := 2",
        "loop if m = 1 then exit end if next end loop",
        "if m = 1 then cls else m := 2 end if",
        "/* a\nprint m */ cls",
    ];
    for line in lines {
        assert_eq!(faults_of(Dialect::Turing, "a", &format!("{declarations}{line}\n")), [], "{line}");
    }
}

#[test]
fn an_assignment_may_follow_the_return_of_a_procedure() {
    let faults = faults_of(Dialect::Turing, "a", "var x := 0\nprocedure p\n  return x = 1\nend p\n");
    assert!(faults.iter().all(|found| found.severity != Severity::Error), "{faults:?}");
}

#[test]
fn a_half_typed_line_names_the_next_token_and_has_no_fix() {
    let [error] = faults_of(Dialect::Turing, "a", "proc move\n  if a > 1").try_into().unwrap();
    assert_eq!((error.message.as_str(), error.fix), ("`then` is missing", None));
}

#[test]
fn no_fix_is_sure_where_the_file_may_not_be_what_it_seems() {
    let has_sure_fix = |name, source: &str| faults_of(Dialect::Lpc, name, source).iter().any(|found| found.fix_is_sure);
    let typo = "void f(int t) {\n  write(t)\n  write(t);\n}\n";
    assert!(has_sure_fix("a.c", typo));
    assert!(has_sure_fix("a.c", &format!("#include <gone.h>\n#ifdef A\n#endif\nvoid g() {{\n}}\n{typo}")));
    let doubtful = [
        ("a.h", typo.into()),
        ("a.c", format!("{typo}string s = \"one\ntwo\";\n")),
        ("a.c", format!("#ifndef __PIKE__\nvoid g() {{\n}}\n{typo}#endif\n")),
        ("a.c", "void f() {\n#ifndef A\n  write(1,\n#endif\n#ifndef B\n  write(2,\n#endif\n  3);\n}\n".into()),
        ("a.c", "#include <gone.h>\nstring f(string t) {\n  return t + crlf crlf;\n}\n".into()),
        ("a.c", "#include <gone.h>\nvoid f() {\n  write(1, eol; 2);\n}\n".into()),
    ];
    for (name, source) in doubtful {
        assert!(!faults_of(Dialect::Lpc, name, &source).is_empty() && !has_sure_fix(name, &source), "{source}");
    }
}

/// Each case is a text with a sure fix, and one like it whose author may have meant something else.
fn assert_only_first_is_sure(dialect: Dialect, frame: &str, cases: &[(&str, &str)]) {
    let is_sure = |case: &str| {
        let faults = faults_of(dialect, "a", &frame.replace('…', &case.replace('⏎', "\n")));
        assert!(!faults.is_empty(), "{case}");
        faults.iter().any(|found| found.fix_is_sure)
    };
    let found = cases.iter().map(|(plain, doubtful)| (plain, is_sure(plain), doubtful, is_sure(doubtful)));
    let failures: Vec<_> = found.filter(|found| !found.1 || found.3).collect();
    assert!(failures.is_empty(), "{failures:?}");
}

#[test]
fn no_fix_is_sure_where_lpc_may_mean_something_else() {
    let cases = [
        ("each(a, x);⏎each(x, a)⏎write(x);", "each(x, a)⏎write(x);"),
        ("walk(x, a)⏎write(x);", "if (x) x++;⏎elif (x < 0)⏎write(x);"),
        ("if (x) x++;⏎else x = 0⏎write(x);", "if (x) x++;⏎else x == 0⏎write(x);"),
        ("if (x)⏎  write(x)⏎x = 2;", "if (x)⏎  write(x)⏎  x = 2;"),
        ("if (x) {⏎  x++;⏎  x = 2⏎  x++;⏎}", "if (x)⏎  x++;⏎  x = 2⏎x++;"),
        ("x = a // the first one⏎write(x);", "x = a // 2;⏎write(x);"),
        ("x = random 6);", "x = random 6 + 1);"),
    ];
    assert_only_first_is_sure(Dialect::Lpc, "void walk(int x, mixed a) {\n…\n}\n", &cases);
}

#[test]
fn no_fix_is_sure_where_pascal_may_mean_something_else() {
    let cases = [
        ("while x < 9⏎  x := 9;", "while x < 9 {⏎  x := 9;⏎}⏎y := 1"),
        ("if x < 9⏎  x := 9;", "if x < 9⏎{⏎  x := 9;⏎}⏎y := 1"),
        ("while x < 9⏎  x := 9;⏎y := 1", "while x < 9⏎  x := 9;⏎  y := 1"),
        ("x := y // the first one⏎y := 1", "x := y // 2⏎y := 1"),
        ("if x > 1 // a note⏎  y := 1", "if x // 2 > 1 then⏎  y := 1"),
        ("if x > 1 then⏎  if y > 1 then x := 1;⏎  else x := 2", "if x > 1 then⏎  if y > 1 then x := 1;⏎else x := 2"),
        ("b = (x = y)", "b = b = false"),
        ("writeln x - y)", "x := abs x - y)"),
    ];
    let frame = "program p;\nvar x, y: integer; b: boolean;\nbegin\n…\nend.\n";
    assert_only_first_is_sure(Dialect::IriePascal, frame, &cases);
}

#[test]
fn no_fix_is_sure_where_turing_may_mean_something_else() {
    let cases = [
        ("b = 1 <= 2", "b = b = false"),
        (
            "loop⏎  if b then⏎    cls⏎  end for⏎  cls⏎end loop",
            "for i : 1 .. 3⏎  if b then⏎    cls⏎  end for⏎  cls⏎end if",
        ),
        ("if b⏎  cls⏎end if", "if b⏎include \"b.c\"⏎end if"),
    ];
    assert_only_first_is_sure(Dialect::Turing, "var b := true\n…\n", &cases);
}
