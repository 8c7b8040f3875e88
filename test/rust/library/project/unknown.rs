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

#[test]
fn a_master_that_is_partly_read_may_bring_any_name() {
    let is_reported = |master: &str| {
        let files = [("/m/secure/master.c", master), ("/m/secure/hooks.c", "")];
        !reported(Code::UndeclaredName, "object f() { return ME; }", &files).is_empty()
    };
    let start = |code: &str| format!("void inaugurate_master(int n) {{ set_driver_hook(7, \"reset\"); {code}; }}");
    for master in [
        "#include \"gone.c\"\n".into(),
        "#include PATH \"hooks.c\"\n".into(),
        "inherit \"/secure/gone\";".into(),
        "inherit HOOKS;".into(),
        "void epilog() { \"/secure/hooks\"->setup(); }".into(),
        start("set_driver_hook(n, \"\")"),
        start("set_driver_hook(18 + 1, \"\")"),
        start("set_driver_hook(19, TEXT)"),
        start("set_driver_hook(19, #'elsewhere)"),
        start("set_driver_hook(0x13, \"#define ME 0\")"),
        start("set_driver_hook((19), \"#define ME 0\")"),
        start("funcall(#'set_driver_hook, 19, \"\")"),
        start("funcall(symbol_function(\"set_driver_hook\"), 19, \"\")"),
        start("set_auto_include_string(\"#define ME 0\")"),
        start("\"/secure/hooks\"->setup()"),
        start("\"/secure/hooks\".setup()"),
        start("set_driver_hook(19, \"\"); call_other(\"/secure/hooks\", \"setup\")"),
        start("more()") + "void more() { load_object(\"/secure/hooks\"); }",
    ] {
        assert!(!is_reported(&master), "{master}");
    }
    for master in [
        "#include <driver_hook.h>\n#include \"/sys/files.h\"\n".to_owned() + &start("set_driver_hook(H_RESET, 0)"),
        "#if 0\n#include \"gone.c\"\n#endif\ninherit \"/secure/hooks\";".into(),
        start("set_driver_hook(10, (: $1->fail() :))"),
        start("set_driver_hook(10, #'fail)") + "void fail(object who) { who->fail(); }",
        start("") + "int allows(string what) { return what == \"set_driver_hook\"; }",
    ] {
        assert!(is_reported(&master), "{master}");
    }
}

#[test]
fn the_simul_efun_file_is_the_one_that_the_master_returns() {
    let undeclared = |body: &str| {
        let master = format!(
            "string path = \"/b\"; string other() {{ string s = \"/a\"; return path; }}
            mixed get_simul_efun() {{ {body} }} void inaugurate_master() {{ set_driver_hook(7, 0); }}"
        );
        let (a, b) = (("/m/a.c", "void in_a() {}"), ("/m/b.c", "void in_b() {}"));
        let files = [("/m/secure/master.c", &*master), a, b, ("/m/spare.c", "")];
        reported(Code::UndeclaredName, "void f() { in_a(); in_b(); n++; }", &files)
    };
    for body in [
        r#"load_object("/a"); return "/b";"#,
        r#"string s = "/b"; if (catch(load_object(s))) s = 0; return (s);"#,
        r#"return ({ "/b", "/a" });"#,
        r#"if (catch(load_object("/b"))) return "/spare"; return "b.c";"#,
        r#"object ob = load_object("/b"); return object_name(ob);"#,
        "return other();",
    ] {
        assert_eq!(undeclared(body), ["in_a", "n"], "{body}");
    }
    for body in [
        r#"if (random(2)) return "/a"; return "/b";"#,
        r#"return random(2) ? "/a" : "/b";"#,
        r#"string s = "/a"; s += version(); return s;"#,
        r#"return "/a" + version();"#,
        r#"if (random(2)) return "/spare"; return read_file("/a");"#,
        r#"return "/gone";"#,
        "return LIBRARY;",
    ] {
        assert_eq!(undeclared(body), ["n"], "{body}");
    }
}

#[test]
fn a_file_that_a_macro_includes_is_no_program() {
    let is_reported = |includer: &str| {
        let files = [("/m/d/main.c", includer), ("/m/sys/parts.h", "#define FAR \\\n \"/d/a.c\"\n")];
        !reported(Code::UndeclaredName, "int f() { return n; }", &files).is_empty()
    };
    for includer in [
        "#define PART \"a.c\"\n#include PART // the rest\n",
        "#include <parts.h>\n#define PART FAR\n#include PART\n",
        "#define PART(x) \"x.c\"\n#include PART(a)\n",
        "#define END \".c\"\n#include \"a\" END\n",
        "#include UNKNOWN\n",
    ] {
        assert!(!is_reported(includer), "{includer}");
    }
    for includer in ["#define PART \"a.h\"\n#include PART\n", "#define PART \"data.c\"\n#include PART\n"] {
        assert!(is_reported(includer), "{includer}");
    }
}
