//! The diagnostics about names. The marks enclose just what is reported.

use tree_sitter_unquote::Dialect::{self, Bar, IriePascal, Lpc, Turing, Yoix};
use tree_sitter_unquote::{Code, Diagnostic, Severity};

use super::{Fixture, MUDLIB};

fn diagnose(dialect: Dialect, case: &str) -> (Fixture, Vec<Diagnostic>) {
    let is_whole = dialect != Lpc || case.contains("== /secure/");
    let cursor = if case.contains("$0") { "" } else { "$0" };
    let fixture = Fixture::new(dialect, &format!("{cursor}{case}{}", if is_whole { "" } else { MUDLIB }));
    let found = fixture.analysis().diagnostics(&fixture.document);
    (fixture, found)
}

#[track_caller]
fn reports(dialect: Dialect, code: Code, severity: Severity, cases: &[&str]) {
    let wrong = cases.iter().filter_map(|case| {
        let (fixture, found) = diagnose(dialect, case);
        let marked: Vec<_> = fixture.marked.iter().map(|(_, range)| (range.clone(), code, severity)).collect();
        let seen: Vec<_> = found.iter().map(|found| (found.range.clone(), found.code, found.severity)).collect();
        (seen != marked).then(|| format!("{case}\n{found:?}\n\n"))
    });
    assert_eq!(wrong.collect::<String>(), "");
}

/// No case may draw a diagnostic about a name, whatever else is wrong with it.
#[track_caller]
fn is_silent(dialect: Dialect, cases: &[&str]) {
    let about_names =
        [Code::UndeclaredName, Code::RedeclaredName, Code::ArgumentCount, Code::ReadOnly, Code::FormatArguments];
    let wrong = cases.iter().filter_map(|case| {
        diagnose(dialect, case)
            .1
            .into_iter()
            .find(|found| about_names.contains(&found.code))
            .map(|found| format!("{case}\n{found:?}\n\n"))
    });
    assert_eq!(wrong.collect::<String>(), "");
}

#[test]
fn an_absent_name_is_reported_once_in_each_routine() {
    reports(
        Lpc,
        Code::UndeclaredName,
        Severity::Error,
        &[
            "void f() { «n» = n + 1; } void g() { «n»++; }",
            "void f() { «g»(); } void g() {}",
            "#define TWO_EXIT(a, b) int a, b;\n«TWO_EXT»(\"a\", \"b\")",
            "void f() { «hidden»(); shout(\"\"); write(\"\"); }",
            "void f() { { int n; } «n»++; int m = «m»; }",
            "void f(int k) { switch (k) { case 1: int n; case 2: «n»++; } }",
            "inherit \"a\"; void f() { «n»++; «g»(); h(); ::«k»(); efun::«nope»(); }\n== /a.c\nprivate int n; private void g() {} static void h() {}",
            "inherit \"a\"; int m = «n» + k;\n== /a.c\ndefault private variables; int n; public int k;",
            "f() { return (: «g»($1) :); } mixed c = #'«h»;",
            "struct s { int a; }; int f(struct s v, struct «t» w) { return v.«b» + v.a; }",
            "#define LIMIT 1\n#define ADD(x) (x + more)\nint f(int n) { return «LIMT» + «ADD»(n) + ADD(«m»); }",
        ],
    );
    reports(
        Turing,
        Code::UndeclaredName,
        Severity::Error,
        &[
            "put «n» var n := 1",
            "«vra» n := 1\nput n",
            "var r : record a : int end record r.«b» := 1",
            "module M export f proc f end f proc g end g end M M.f M.«g»",
            "module M export «g» proc f end f end M",
            "type E : enum (a, b) var e := E.«c» e := «a»",
            "Draw.«Boxx» (1, 2, 3, 4, 5) «GUI».Quit",
        ],
    );
    reports(
        IriePascal,
        Code::UndeclaredName,
        Severity::Warning,
        &[
            "program p; var total: integer; begin total := «totl»; «lost» := 1 end.",
            "program p; var r: record one: char end; begin with r do one := «oen»; r.«two» := 'a' end.",
        ],
    );
    reports(Yoix, Code::UndeclaredName, Severity::Hint, &["int total = 1; f() { return «totl»; }"]);
    reports(Bar, Code::UndeclaredName, Severity::Warning, &["long total; long f() { return «totl»; };"]);
    reports(
        Lpc,
        Code::UndeclaredName,
        Severity::Hint,
        &["inherit \"a\"; f() { «set_shrot»(\"x\"); }\n== /a.c\nset_short(s) {}"],
    );
}

#[test]
fn a_message_says_what_was_likely_meant() {
    for (dialect, case, part, fix) in [
        (Turing, "var total := 1 put totla", "did you mean `total`?", Some("total")),
        (Turing, "var total := 1 put Total", "letter case", Some("total")),
        (Turing, "p proc p end p", "comes later", None),
        (Lpc, "#define MAX_HP 1\nint n = MAX_PH;", "`MAX_HP`", Some("MAX_HP")),
        (Lpc, "void f() { wirte(\"\"); }", "`write`", Some("write")),
        (Lpc, "void f() {} int n = f;", "is a function", None),
        (Lpc, "#ifdef U\nint n;\n#endif\nint m = n;", "branch that is off", None),
        (Lpc, "inherit \"a\"; int m = n;\n== /a.c\nprivate int n;", "private to a.c", None),
        (Lpc, "inherit \"/std/rom\";\n== /std/room.c\n", "did you mean `/std/room`?", Some("\"/std/room\"")),
    ] {
        let found = diagnose(dialect, case).1.remove(0);
        assert!(found.message.contains(part), "{found:?}");
        assert_eq!((found.fix.as_deref(), found.fix_is_sure), (fix, false));
    }
}

#[test]
fn a_name_that_is_unknown_is_not_reported() {
    is_silent(
        Lpc,
        &[
            "#include \"lost.h\"\nvoid f() { n++; }",
            "#include <rtlimits.h>\nint n = LIMIT_EVAL;",
            "inherit \"lost\"; void f() { g(n); }",
            "inherit \"a\"; void f() { g(n); }\n== /a.c\ninherit ROOM;",
            "inherit \"a\"; void f() { g(); }\n== /a.c\nvoid g( { ] }",
            "inherit \"a\"; void f() { g(); }\n== /a.c\nh() { g(); }",
            "void f() { n++; }\n== /a.c\nint n;\n#include \"main.c\"\n",
            "== /a.h\n$0void f() { n++; }",
            "#ifdef __TLS__\nvoid f() { n++; }\n#endif\n#ifdef U\nint a = b;\n#endif",
            "#define DROP(x)\n#define UNUSED n\nvoid f() { DROP(n); }",
            "f() { hook(); }\n== /a.c\ninherit \"main\"; hook() {}",
            "int n = later(); mixed c = #'n; mixed d = #'negate; void f(object o, mixed m) { o->g(); m.a++; }",
            "void f() { g(); }\n== /secure/master.c\n",
            "void f() { n++; }\n== /secure/simul_efun.c\n",
            "void f() {\n  itn n;\n  n++;\n}",
            "inherti \"a\";\nvoid f() { n++; }",
            "void f() {\n  g(1,\n  n++;\n}",
        ],
    );
    is_silent(
        Turing,
        &[
            "include \"lost.t\" put n",
            "import Lost put n",
            "put n\n== /a.t\nvar n := 1 include \"main.t\"",
            "#if A then\nput n\n#end if",
        ],
    );
    is_silent(IriePascal, &["program p; label 9; begin clrscr; somethingelse(1); goto 09; 9: end."]);
    is_silent(Yoix, &["int total; f() { return totl; } g() { totl = 1; }", "int total; eval(s); x = totl;"]);
}

#[test]
fn a_second_declaration_is_reported() {
    reports(
        Lpc,
        Code::RedeclaredName,
        Severity::Error,
        &[
            "int n; string «n»; void n() {} void «n»() {}",
            "void f(); void f(); void f() {} void «f»();",
            "void f(int a, int «a», int b) { int «b»; { int a; } }",
            "void f(int k) { switch (k) { case 1: int n; case 2: int n; } }",
            "inherit \"a\"; int «n», m, k; void «f»() {}\n== /a.c\nint n; private int m; nosave int k; nomask void f() {}",
            "#ifdef __TLS__\nint n;\n#else\nint n;\n#endif",
        ],
    );
    reports(
        Turing,
        Code::RedeclaredName,
        Severity::Error,
        &[
            "var n := 1 begin var «n» := 2 end proc p var n := 3 end p",
            "for i : 1 .. 2 for «i» : 1 .. 2 end for end for for i : 1 .. 2 end for",
            "var «red» := 1 proc p (length : int) end p var r : record blue : int end record var GUI := 1",
            "const pervasive c := 1 proc p var «c» := 2 end p",
            "forward proc p body proc p end p",
        ],
    );
    reports(
        IriePascal,
        Code::RedeclaredName,
        Severity::Error,
        &[
            "program p; var p, a, «A»: char; procedure q(b: char); var «b», a: char; begin end; begin end.",
            "program p; procedure q; forward; procedure q; begin end; begin end.",
        ],
    );
}

#[test]
fn a_wrong_number_of_arguments_is_reported_where_the_compiler_counts() {
    reports(
        Lpc,
        Code::ArgumentCount,
        Severity::Error,
        &[
            "void g(int a, int b = 1) {} void f() { «g»(); g(1); g(1, /* c */ 2); «g»(1, 2, 3); }",
            "varargs void g(int a) {} void h(varargs mixed *a) {} u(a) {} void f(int *a) { g(); h(1, 2); u(); sizeof(a...); }",
            "void g(void) {} f() { g(1); «sizeof»(); «shout»(1, 2); }",
            "inherit \"a\"; inherit \"b\"; void f() { «g»(); h(); }\n== /a.c\n#pragma save_types\nvoid g(int a) {}\n== /b.c\nvoid h(int a) {}",
            "void f(int a); void «f»(int a, int b) {}",
        ],
    );
    reports(Lpc, Code::ArgumentCount, Severity::Warning, &["void f() { «shout»(); }"]);
    reports(
        Turing,
        Code::ArgumentCount,
        Severity::Error,
        &[
            "proc p (a, b : int) end p «p» (1) «p» p (1, 2) Draw.«Dot» (1)",
            "fcn f (a : int) : int result a end f put «f» + «sqrt» + f (1) + maxx",
            "fcn f (a : int) : int result a end f proc p (fcn g (a : int) : int) put «g» (1, 2) end p p (f)",
            "forward proc p (a : int) body proc p end p p (1) «p» (1, 2)",
        ],
    );
    reports(
        IriePascal,
        Code::ArgumentCount,
        Severity::Error,
        &["program p; function f(a: real): real; begin f := «f»(1, 2) end; begin write(«f», «sqrt», f(1), eof) end."],
    );
    reports(
        Yoix,
        Code::ArgumentCount,
        Severity::Hint,
        &["f(a, b) { } «f»(1); f(unroll(argv)); g(a, ...) { } g(1, 2);"],
    );
}

#[test]
fn an_assignment_to_what_cannot_change_is_reported() {
    reports(
        Turing,
        Code::ReadOnly,
        Severity::Error,
        &[
            "const c := 1 «c» := 2 get «c» «red» := 1",
            "proc p (a : int, var b : int, c : array 1 .. 2 of int) «a» += 1 b := 1 «c» (1) := 1 end p",
            "class C export var x var x := 1 end C proc p (q : ^C) q -> x := 2 end p",
        ],
    );
    reports(
        IriePascal,
        Code::ReadOnly,
        Severity::Error,
        &["program p; const c = 1; procedure q(a: char); begin a := 'a'; «c» := 2 end; begin end."],
    );
    reports(
        IriePascal,
        Code::ReadOnly,
        Severity::Warning,
        &["program p; var i: integer; begin for i := 1 to 2 do «i» := 1; i := 0 end."],
    );
}

#[test]
fn a_file_that_cannot_be_there_is_reported() {
    reports(
        Lpc,
        Code::MissingFile,
        Severity::Warning,
        &["#define STD \"/std/\"\ninherit «STD \"rom\"»; inherit STD \"room\";\n== /std/room.c\n"],
    );
    reports(
        Turing,
        Code::MissingFile,
        Severity::Warning,
        &["import «Lost», GUI in \"%oot/lib/GUI\" include «\"lost.t\"»"],
    );
}

#[test]
fn a_format_is_held_against_its_arguments() {
    reports(
        Lpc,
        Code::FormatArguments,
        Severity::Warning,
        &[
            "#define F \"%s \"\nvoid f(int a) { «printf»(F + \"%d\", a); «sprintf»(\"100%\"); «sscanf»(\"\", \"%d\", a, a); }",
            "void f(int a) { printf(\"%%%^%-*'%'s%=10O\", a, a, a); sscanf(\"\", \"%!s%t%d\", a); printf(a); }",
        ],
    );
    reports(Lpc, Code::FormatArguments, Severity::Hint, &["void f(int a) { «printf»(\"%d\", a, a); }"]);
    reports(
        Yoix,
        Code::FormatArguments,
        Severity::Warning,
        &["int a; «printf»(\"%d %s\", a); sscanf(\"\", \"%*d%[]%]\", &a);"],
    );
}

#[test]
fn a_comment_allows_a_code_on_one_line() {
    reports(
        Turing,
        Code::UndeclaredName,
        Severity::Error,
        &[
            "put a % unquote: allow(undeclared-name)\nput «b»",
            "% unquote: allow(read-only, undeclared-name)\n% why\nput a\nput «b»",
            "put «a» % unquote: allow(read-only)\nput «b», \"unquote: allow(undeclared-name)\"",
        ],
    );
    reports(Lpc, Code::Syntax, Severity::Error, &["#include \"/lost.h\" /* unquote: allow(missing-include) */\n"]);
}

#[test]
fn a_change_in_another_file_is_followed() {
    let (fixture, _) = diagnose(Lpc, "inherit \"a\"; int m = n;\n== /a.c\nint n;");
    let mut analysis = fixture.analysis();
    assert_eq!(analysis.diagnostics(&fixture.document), []);
    assert!(analysis.sources().contains(&"/p/a.c".into()));
    fixture.files.insert("/p/a.c", "int k;");
    fixture.workspace.forget("/p/a.c".as_ref());
    assert_eq!(analysis.update(&fixture.document), Ok(true));
    assert_eq!(analysis.diagnostics(&fixture.document)[0].code, Code::UndeclaredName);
}

#[test]
fn the_modifiers_of_an_inherit_count() {
    is_silent(
        Lpc,
        &[
            "private inherit \"a\"; int n;\n== /a.c\nint n;",
            "nosave variables inherit \"a\"; int n;\n== /a.c\nint n;",
            "inherit \"a\"; void f() { g(); n++; }\n== /a.c\nprivate inherit \"b\";\n== /b.c\npublic int n; public void g() {}",
            "varargs functions inherit \"a\"; void f() { g(); }\n== /a.c\n#pragma save_types\nvoid g(int n) {}",
        ],
    );
    let hidden = "inherit \"a\"; void f() { «g»(); }\n== /a.c\nprivate inherit \"b\";\n== /b.c\nvoid g() {}";
    reports(Lpc, Code::UndeclaredName, Severity::Error, &[hidden]);
}

#[test]
fn a_turing_function_may_be_a_value() {
    let square = "type F : function g (n : int) : int\nfunction sq (n : int) : int result n end sq\n";
    for code in ["function pick : F result sq end pick", "var v : F := sq if sq = v then end if", "put addr (sq)"] {
        is_silent(Turing, &[&format!("{square}{code}")]);
    }
    reports(Turing, Code::ArgumentCount, Severity::Error, &[&format!("{square}put «sq» put 1 + «sq» put abs («sq»)")]);
}

#[test]
fn a_body_has_the_parameters_of_its_heading_in_another_unit() {
    let parent = "% A long comment puts the heading after the body's offset.\nunit class A export p deferred proc p (n : int) end A";
    is_silent(Turing, &[&format!("class B inherit A in \"a.tu\" body proc p put n end p end B\n== /a.tu\n{parent}")]);
}

#[test]
fn a_name_is_not_taken_for_another_of_its_spelling() {
    is_silent(
        IriePascal,
        &["program p; var i: integer; r: record i: integer end; begin for i := 1 to 2 do with r do i := 1 end."],
    );
    is_silent(Lpc, &["void printf(string s, int n) {} void f() { printf(\"\", 1); }"]);
}

#[test]
fn a_member_that_an_arrow_names_may_be_missing() {
    reports(
        Lpc,
        Code::UndeclaredName,
        Severity::Warning,
        &["struct s { int a; }; int f(struct s v) { return v->«b»; }"],
    );
}

#[test]
fn a_half_typed_line_hides_no_undeclared_name_above_it() {
    let found = diagnose(Turing, "var total := 1\nput totl\nput 1\nvar n := (\nput lost\n").1;
    let undeclared: Vec<_> = found.iter().filter(|found| found.code == Code::UndeclaredName).collect();
    assert_eq!(undeclared.iter().map(|found| found.range.start).collect::<Vec<_>>(), [19]);
    is_silent(Turing, &["module M\nexport f\nput 1\nput 2\nprc f (\nend f\nend M"]);
}

#[test]
fn a_function_that_a_plug_in_may_add_to_the_driver_is_not_reported() {
    let master =
        "\n== /secure/simul_efun.c\n== /secure/master.c\nint may(string s) { switch (s) { case \"dbus\": return 1; } }";
    let tested = "#if __EFUN_DEFINED__(mail)\n#endif\n";
    let case = format!("{tested}void f() {{ dbus(); mail(); «lost»(); }}{master}");
    reports(Lpc, Code::UndeclaredName, Severity::Error, &[&case]);
}
