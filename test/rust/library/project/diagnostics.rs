use tree_sitter_unquote::{Dialect, Settings};

use super::{expand, named, workspace};

/// Each diagnostic as its severity, code and line.
fn found_in(flags: Settings, files: &[(&str, &str)], dialect: Dialect, source: &str) -> Vec<String> {
    let (document, mut expansion) = expand(&workspace(files, flags).0, dialect, "/m/a.c", source);
    let diagnostics = expansion.diagnostics(&document, document.diagnostics());
    let line = |offset| source[..offset].matches('\n').count() + 1;
    diagnostics.iter().map(|found| format!("{} {} {}", found.severity, found.code, line(found.range.start))).collect()
}

fn found(source: &str) -> Vec<String> {
    found_in(named(), &[], Dialect::Lpc, source)
}

const NONE: [&str; 0] = [];

#[test]
fn code_that_parses_once_expanded_has_no_error_but_a_typo_has() {
    let macros = "#define begin {\n#define is ==\n#define DROP(x)\n";
    let sound = "void f() begin\n    if (a is b) DROP(? ?);\n}\n";
    assert_ne!(tree_sitter_unquote::Document::new(Dialect::Lpc, sound).unwrap().diagnostics(), []);
    assert_eq!(found(&format!("{macros}{sound}void g() {{\n    a = 1;\n}}\n")), NONE);
    let faulty = format!("{macros}void f() {{\n    if (a is b) c();\n}}\nvoid g() {{\n    a = 1\n    b = 2;\n}}\n");
    assert_eq!(found(&faulty), ["error syntax 8"]);
    let unclosed = found("#define F(a) a\nint f() {\n    return F(1;\n}\n");
    assert!(!unclosed.is_empty() && unclosed.iter().all(|found| found.starts_with("error syntax")), "{unclosed:?}");
    let variable = "#define A 1\nstring name;\nvoid f() {\n}\nvoid g() {\n    h(A, \"a\" name \"b\");\n}\n";
    assert_eq!(found(variable), ["error syntax 6"]);
}

#[test]
fn a_fault_in_a_branch_that_is_off_is_a_hint() {
    let source = |test: &str| format!("{test}\nint a = 1 1;\n#endif\n");
    assert_eq!(found(&source("#ifdef U")), ["hint skipped-branch 2"]);
    assert_eq!(found(&source("#ifndef U")), ["error syntax 2"]);
    assert_eq!(found(&source("#ifdef __TLS__")), ["error syntax 2"]);
    let mudlib = [("/m/obj/master.c", ""), ("/m/obj/simul_efun.c", "")];
    let after_lost = |files, test: &str| {
        found_in(Settings::default(), files, Dialect::Lpc, &source(&format!("#include <gone.h>\n{test}")))
    };
    assert_eq!(after_lost(&mudlib, "#ifdef U"), ["warning undecided-branch 3"]);
    assert_eq!(after_lost(&mudlib, "#ifndef U"), ["error syntax 3"]);
    assert_eq!(after_lost(&[], "#ifdef U"), ["error syntax 3"]);
}

#[test]
fn macros_are_judged_as_the_driver_judges_them() {
    for (source, expected) in [
        ("#define F(a) a\nint a = F(1, 2);", "error macro-arguments 2"),
        ("#define F(a) a\nint a = F;", "error macro-arguments 2"),
        ("#define F(a) (a + 1\nint a = F(1);", "error syntax 2"),
        ("#define A 1 /* open\nint a = A;", "error unclosed-comment 1"),
        ("#define A 1\nint a = A + \\\n2;", "error syntax 2"),
        ("#define A 1\n#define B 2\nint a = A B;", "error syntax 3"),
        ("#define NOW ctime()\nstring a = NOW \": \";", "error syntax 2"),
        ("#define SAY(a) write(a)\nint f() {\n    SAY(1)\n    return 1;\n}\n", "error syntax 3"),
        ("int f() {\n#ifdef U\n    g();\n#else\n    h(1;\n#endif\n}\n", "error syntax 5"),
        ("#define A 1\n#define A 2\n", "error redefined-macro 2"),
        ("#define A 1\n#define A 1\n", "warning redefined-macro 2"),
        ("#define A \"open\nint a;", "hint unterminated-literal 1"),
        ("#define A \"open\nstring a = A;", "error unterminated-literal 1"),
        ("#if 1 / 0\n#endif\n", "error invalid-condition 1"),
        ("#if\n#endif\n", "error syntax 1"),
        ("#define F(n) \"a\\n\" + n\n", "hint parameter-in-escape 1"),
        ("string a = \"a\" + 'b';", "hint character-plus-string 1"),
    ] {
        assert_eq!(found(source), [expected], "{source}");
    }
    assert_eq!(
        found_in(named(), &[], Dialect::Yoix, r#"s = "abc" + '\n'; c = 'a' + 1;"#),
        ["hint character-plus-string 1"]
    );
}

#[test]
fn the_name_of_the_function_is_an_error_outside_one() {
    let here = "#define HERE __FUNCTION__\n";
    for source in ["string a = HERE;", "void f() {} mixed a = ({ __FUNCTION__ });", "inherit __FUNCTION__;"] {
        assert_eq!(found(&format!("{here}{source}")), ["error syntax 2"], "{source}");
    }
    for source in [
        "void f() { string a = HERE; }",
        "void f(string a = HERE) {}",
        "#define F(name) void name() { write(HERE); }\nF(f)",
        "#define BEGIN(name) void name() {\n#define END }\nBEGIN(f);\nstring a = HERE;\nEND",
        "#ifdef __TLS__\nstring a = HERE;\n#endif\n",
    ] {
        assert_eq!(found(&format!("{here}{source}")), NONE, "{source}");
    }
}

#[test]
fn what_the_driver_may_never_meet_draws_nothing() {
    assert_eq!(
        found("#define F(a) a\n#ifdef __TLS__\n#define F(a) b\nint a = F(1, 2);\n#endif\nint b = F(1, 2);"),
        NONE
    );
}

#[test]
fn only_named_folders_make_what_is_missing_a_warning() {
    for (source, expected) in [
        ("#include <gone.h>\nstring a = DIR \"a\";", "warning missing-include 1"),
        ("string a = DIR \"a\";", "warning undefined-macro 1"),
        ("#if NAME == \"a\"\n#endif\n", "error invalid-condition 1"),
    ] {
        assert_eq!(found(source), [expected]);
        assert_eq!(found_in(Settings::default(), &[], Dialect::Lpc, source), NONE);
    }
}

#[test]
fn an_absolute_include_is_missing_wherever_the_root_is_certain() {
    let mudlib = [("/m/obj/master.c", ""), ("/m/obj/simul_efun.c", ""), ("/m/sys/here.h", "")];
    let with = |files, source| found_in(Settings::default(), files, Dialect::Lpc, source);
    assert_eq!(with(&mudlib, "#include \"/sys/gone.h\"\n"), ["warning missing-include 1"]);
    assert_eq!(with(&mudlib, "#include \"/sys/here.h\"\n#include \"/here.h\"\n#include <gone.h>\n"), NONE);
    assert_eq!(with(&mudlib, "#ifdef __TLS__\n#include \"/sys/gone.h\"\n#endif\n"), NONE);
    assert_eq!(with(&mudlib[2..], "#include \"/sys/here.h\"\n#include \"/sys/gone.h\"\n"), NONE);
}

#[test]
fn a_fault_in_a_header_is_shown_at_the_include() {
    let workspace = workspace(&[("/m/sys/a.h", "\n#define A 2\n")], named()).0;
    let (document, mut expansion) = expand(&workspace, Dialect::Lpc, "/m/a.c", "#define A 1\n#include <a.h>\n");
    let [found] = expansion.diagnostics(&document, Vec::new()).try_into().unwrap();
    assert_eq!(found.range, 12..26);
    assert!(found.message.starts_with("in /sys/a.h:2: `A` is already defined in this file"), "{}", found.message);
}

#[test]
fn conditionals_pair_up_across_files() {
    let with = |header, source| found_in(named(), &[("/m/sys/a.h", header)], Dialect::Lpc, source);
    assert_eq!(with("#if 1\n", "#include <a.h>\n#endif\n"), NONE);
    assert_eq!(with("#if 1\n", "#include <a.h>\n"), ["error unbalanced-conditional 1"]);
    assert_eq!(with("", "#include <a.h>\n#endif\n"), ["error unbalanced-conditional 2"]);
    assert_eq!(with("", "#include <a.h>\n#ifdef U\n"), ["error unbalanced-conditional 2"]);
}

#[test]
fn what_grows_without_end_is_stopped() {
    let doubling = |body: &str| {
        (1..60).map(|at| format!("#define M{at}{}\n", body.replace('@', &format!("M{}", at - 1)))).collect::<String>()
    };
    for source in [
        "#define A A\n".to_string() + &"int a = A;\n".repeat(10_000),
        "#define A A A\nint a = A;".into(),
        "#define F(x) F(x x)\nint a = F(1);".into(),
        format!("#define M0 \"a\"\n{}string a = M59;", doubling(" @ + @")),
        format!("#define M0(x) x\n{}int a = M59(1);", doubling("(x) @(x + x)")),
        "#include <self.h>\n".into(),
        "#include <59.h>\n".into(),
    ] {
        let (workspace, files) =
            workspace(&[("/m/sys/self.h", "#include <self.h>\n#include <self.h>\n"), ("/m/sys/0.h", "")], named());
        (1..60).for_each(|at| files.insert(format!("/m/sys/{at}.h"), format!("#include <{}.h>\n", at - 1).repeat(2)));
        let (document, mut expansion) = expand(&workspace, Dialect::Lpc, "/m/a.c", &source);
        let found = expansion.diagnostics(&document, Vec::new());
        assert!(
            !found.is_empty() && found.iter().all(|found| found.code.name() == "expansion-limit"),
            "{source:.40}: {found:?}"
        );
        assert!(
            expansion
                .constants(&document)
                .iter()
                .all(|constant| constant.literal().is_some() || constant.value().is_none())
        );
    }
}

#[test]
fn what_needs_a_macro_is_an_error_only_where_the_name_is_known_to_be_none() {
    let header = [("/m/sys/a.h", "#define init() if (1)\n#define moo \"!\"\n")];
    for code in ["void f() { init() { } }", r#"void f() { write("says "moo" at"); }"#, r#"string s = "a" moo;"#] {
        assert_eq!(found(code), ["error syntax 1"], "{code}");
        assert_eq!(found_in(named(), &header, Dialect::Lpc, &format!("#include <a.h>\n{code}")), NONE, "{code}");
        assert_eq!(found(&format!("#include <gone.h>\n{code}")), ["warning missing-include 1"], "{code}");
        assert_eq!(found_in(Settings::default(), &[], Dialect::Lpc, code), NONE, "{code}");
    }
}

#[test]
fn a_late_keyword_is_no_name_unless_a_macro_or_a_pragma_makes_it_one() {
    assert_eq!(found("int visible, bytes;"), ["error syntax 1"; 2]);
    for code in ["void f(int bytes) { }", "void f() { int yield; }", "int visible() { }", "struct s { int a, async; };"]
    {
        assert_eq!(found(code), ["error syntax 1"], "{code}");
    }
    assert_eq!(found("visible bytes f(bytes b) { }"), NONE);
    for directives in ["#pragma no_bytes_type\n#define visible seen\n", "#include <a.h>\n"] {
        let header = [("/m/sys/a.h", "#pragma no_bytes_type\n#define visible seen\n")];
        assert_eq!(found_in(named(), &header, Dialect::Lpc, &format!("{directives}int visible, bytes;")), NONE);
    }
}

#[test]
fn an_inherit_cannot_follow_a_function() {
    assert_eq!(found("void f() { }\nint a;\ninherit \"/b\";"), ["error syntax 3"]);
    assert_eq!(found("void f() { }\n#ifndef U\ninherit \"/b\";\n#endif\n"), ["error syntax 3"]);
    assert_eq!(found("void f();\nint a;\ninherit \"/b\";\nvoid f() { }"), NONE);
    assert_eq!(found("#ifdef U\nvoid f() { }\n#else\ninherit \"/b\";\n#endif\n"), NONE);
}
