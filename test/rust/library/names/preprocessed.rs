//! Names are resolved on the text that the compiler reads, with the set-up that the master gives it.

use std::path::Path;
use std::sync::Arc;

use tree_sitter_unquote::Dialect::Lpc;
use tree_sitter_unquote::{Analysis, Document, Overlay, Settings, Workspace};

use super::{Fixture, finds};

#[track_caller]
fn defines(cases: &[&str]) {
    finds(Lpc, cases, |cursor| cursor.definition().unwrap());
}

#[test]
fn a_macro_declares_and_uses_names() {
    defines(&[
        "#define COUNTER int «count»;\nCOUNTER\nint f() { return $0count; }",
        "#define GETTER(name) int name() { return 1; }\nGETTER(«weight»)\nint f() { return $0weight(); }",
        "#include \"a.h\"\nint f() { return $0count; }\n== /a.h\n#define DECLARE(x) int x;\nDECLARE(«count»)\n",
        "#define EACH(x) foreach (int x : ({}))\nvoid f() { EACH(«item») write($0item); }",
        "#define TWICE(x) (x + x)\n#define «ONE» 1\nint n = TWICE($0ONE);",
        "#define TWICE(x) (x + x)\nint f(int «n») { return TWICE($0n); }",
    ]);
}

#[test]
fn the_master_says_what_every_program_gets() {
    let hook = "#define H_AUTO_INCLUDE 19\nvoid inaugurate_master() { set_driver_hook(H_AUTO_INCLUDE,";
    defines(&[
        "void f() { $0g(); }\n== /secure/master.c\n#define LIBRARY \"/secure/\" \"kernel\"\n\
        string get_simul_efun() { write(\"loading\"); return LIBRARY; }\n== /secure/kernel.c\nvoid «g»() {}",
        &format!(
            "int n = $0A;\n== /secure/master.c\n{hook} \"#include <auto.h>\\n\"); }}\n== /sys/auto.h\n#define «A» 1\n"
        ),
        &format!("int n = $0A;\n== /secure/master.c\n{hook} \"#define «A» 1\\n\"); }}"),
        &format!(
            "void f() {{ $0g(); }}\n== /secure/master.c\ninherit \"/secure/hooks\";\n== /secure/hooks.c\n\
            string text(string file) {{ return file ? 0 : \"inherit \\\"/light\\\";\\n\"; }}\n{hook} #'text); }}\n== /light.c\nvoid «g»() {{}}"
        ),
        "#include <a.h>\nint n = $0A;\n== /secure/master.c\nvoid f() { set_driver_hook(H_INCLUDE_DIRS, ({ \"/own/\" })); }\n\
        == /own/a.h\n#define «A» 1\n== /sys/a.h\n#define A 2\n",
    ]);
}

#[test]
fn what_the_master_computes_is_unknown() {
    let case = |hook: &str| {
        let master = format!("string text(string file) {{ {hook} }} void f() {{ set_driver_hook(19, #'text); }}");
        let fixture =
            Fixture::new(Lpc, &format!("$0int n = A + B;\n== /secure/master.c\n{master}\n== /secure/simul_efun.c\n"));
        let mut analysis = fixture.analysis();
        let reported =
            analysis.diagnostics(&fixture.document).into_iter().map(|found| found.range.start).collect::<Vec<_>>();
        (reported, analysis.names(&fixture.document).why_unchecked().is_some())
    };
    assert_eq!(case("return \"#pragma strong_types\\n\";"), (vec![8, 12], false));
    assert_eq!(case("return \"#define A \" + file + \"\\n\";"), (vec![12], false));
    assert_eq!(case("return \"#include \\\"\" + file + \"\\\"\\n\";"), (vec![], true));
    assert_eq!(case("return read_file(\"/etc/auto\");"), (vec![], true));
}

#[test]
fn a_macro_of_the_settings_is_found_there() {
    let (files, settings) = (Overlay::default(), "define = [\"LIMIT=3\"]");
    files.insert("/m/unquote.toml", settings);
    let (workspace, document) =
        (Workspace::new(Arc::new(files), Settings::default()), Document::new(Lpc, "int n = LIMIT;").unwrap());
    let names = Analysis::new(&workspace, Path::new("/m/a.c"), &document).unwrap().names(&document);
    let found = names.at(8).hover().unwrap();
    let location = found.location.unwrap();
    assert_eq!(
        (&*found.declaration, location.path.to_str(), &settings[location.range]),
        ("#define LIMIT 3", Some("/m/unquote.toml"), "LIMIT")
    );
    assert!(names.at(10).completions().items.iter().any(|item| item.name == "LIMIT"));
}

#[test]
fn a_closure_has_numbered_parameters() {
    let fixture = Fixture::new(Lpc, "mixed c = (: $$01 :);");
    assert!(fixture.cursor().hover().unwrap().declaration.starts_with("mixed $1"));
    assert_eq!(fixture.cursor().completions().items[0].name, "$1");
}

#[test]
fn the_tokens_of_closures_and_operators_are_read_whole() {
    for case in ["void g(mixed a, mixed b) {} void f() { g(#',, $0", "void g(mixed a, mixed b) {} void f() { g(#'[, $0"]
    {
        assert_eq!(Fixture::new(Lpc, case).cursor().call().unwrap().argument, 1, "{case}");
    }
    for case in ["void f(int i, int *a) { a[i.$0", "void f(int i) { i-->$0"] {
        assert!(!Fixture::new(Lpc, case).cursor().completions().is_led, "{case}");
    }
}

#[test]
fn an_open_file_is_not_decoded_as_the_one_on_disk() {
    let files = Overlay::default();
    files.insert("/m/unquote.toml", "encoding = \"gbk\"");
    let base = "// 重量\nint weight() { return 1; }";
    files.insert_in("/m/base.c", base, tree_sitter_unquote::Encoding::UTF_8);
    let document = Document::new(Lpc, "inherit \"base\"; int n = weight();").unwrap();
    let names = Analysis::new(&Workspace::new(Arc::new(files), Settings::default()), Path::new("/m/a.c"), &document)
        .unwrap()
        .names(&document);
    let found = names.at(24).hover().unwrap();
    assert_eq!((&*found.comment, &base[found.location.unwrap().range]), ("重量", "weight"));
}
