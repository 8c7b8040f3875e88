use tree_sitter_unquote::Dialect::{self, Bar, IriePascal, Lpc, Turing, Yoix};

use super::{Fixture, finds};

/// The new name is always `z`.
#[track_caller]
fn renames(dialect: Dialect, cases: &[&str]) {
    finds(dialect, cases, |cursor| cursor.rename("z").inspect_err(|error| println!("{error}")).unwrap_or_default());
}

#[track_caller]
fn refuses_as(dialect: Dialect, new: &str, reason: &str, cases: &[&str]) {
    for case in cases {
        let result = Fixture::new(dialect, case).cursor().rename(new).map_err(|error| error.to_string());
        assert!(result.as_ref().is_err_and(|error| error.contains(reason)), "{case}\n{result:?}");
    }
}

#[track_caller]
fn refuses(dialect: Dialect, reason: &str, cases: &[&str]) {
    refuses_as(dialect, "z", reason, cases);
}

#[test]
fn every_use_is_renamed_and_nothing_else() {
    renames(
        Lpc,
        &[
            "void f(int «$0n») { /* n */ g(\"n\", «n», 'n); } void h(int z, int n) {}",
            "int z() { return 1; } void f(int «$0n») { «n» = z(); }",
            "inherit \"item\"; void f(int «$0item») { item::f(«item»); }\n== /item.c\nvoid f(int n) {}",
            "void f() {\n#ifdef A\nint «n»;\n#else\nfloat «n»;\n#endif\n«$0n»++; }",
            "struct s { int «$0a»; }; void f(struct s v, int a) { v = (<s> «a»: a); v.«a»++; }",
            "void f(int «$0n») { «n»++; }\nvoid g(int n) {}\nvoid h(int n) {\n  g(n\n}",
            "void f(int «$0n») {\n  g(1, «n»,\n  return;\n}",
        ],
    );
    renames(
        IriePascal,
        &[
            "program p; procedure q(«N»: char); forward; procedure q; begin write(«$0n») end; begin end.",
            "program p; procedure q(«n»: char); forward; procedure q(«$0n»: char); begin write(«n») end; begin end.",
            "program p; function «$0f»: char; forward; function «F»; begin «f» := 'f' end; begin write(«f») end.",
            "program «$0p»; var p: char; begin p := 'p' end.",
        ],
    );
    renames(Turing, &["class A export «f» deferred proc «$0f» end A class B inherit A body proc «f» end «f» end B"]);
    renames(Yoix, &["int «$0n»; Dictionary d = { int n = «n»; }; f() { return global.«n» + d.n; }"]);
    renames(Bar, &["struct S { long «$0n»; bool f() { return «n»; }; }; long g(S *p, long n) { return p->«n» + n; };"]);
}

#[test]
fn files_that_must_agree_are_renamed_together() {
    renames(
        Lpc,
        &[
            "inherit \"a\"; void «$0f»() { ::«f»(); }\n== /a.c\n#include \"a.h\"\nvoid «f»() {}\n== /a.h\nvoid «f»();\n\
            == /b.c\ninherit \"a\"; mixed c = #'«f»;\n== /c.c\nvoid f() {} void z() {}",
            "void «$0f»() {}\n== /b.c\nvoid «f»(); void g() { «f»(); }\n== /both.c\ninherit \"main\"; inherit \"b\";",
            "#include \"a.h\"\nint n = «$0A»;\n== /a.h\n#ifndef «A»\n#define «A» 1\n#endif\n#define B («A» + 1)\n",
            "#define G() «f»()\nprivate void «$0f»() {} void g(object o) { G(); o->f(); }",
            "void g() { «$0f»(); }\n== /secure/simul_efun.c\nvoid «f»() {}\n== /a.c\nvoid g() { «f»(); }",
        ],
    );
    renames(
        IriePascal,
        &["program p; var «$0n»: char; {$I a.inc} begin end.\n== /a.inc\nprocedure q; begin write(«n») end;\n\
        == /b.pas\nprogram b; var «n»: char; {$I a.inc} begin end.\n== /c.pas\nprogram c; var n, z: char; begin end."],
    );
    renames(Turing, &["import «$0M» in \"x.tu\" «M».f\n== /x.tu\nunit module «M» export f proc f end f end «M»"]);
}

#[test]
fn a_new_name_must_be_one() {
    let case = &["int $0f() { return 1; }"];
    for (new, reason) in
        [("", "not a name"), ("a b", "not a name"), ("1a", "not a name"), ("ä", "ASCII"), ("foreach", "keyword")]
    {
        refuses_as(Lpc, new, reason, case);
    }
    refuses_as(Lpc, "__FILE__", "built-in macro", case);
    refuses_as(Lpc, "reset", "would call", case);
    refuses_as(IriePascal, "Begin", "keyword", &["program p; var $0n: char; begin end."]);
    let recased = Fixture::new(IriePascal, "program p; var $0n: char; begin n := N end.").cursor().rename("N");
    assert_eq!(recased.unwrap().len(), 3);
}

#[test]
fn an_included_file_is_searched_whatever_its_name() {
    renames(
        Lpc,
        &[
            "int «$0f»() {}\n== /a.c\ninherit \"main\";\n#include \"x.txt\" // b\n== /x.txt\nint a = «f»();",
            "int «$0f»() {}\n== /a.c\ninherit \"main\";\n#include \".h/x.h\"\n== /.h/x.h\nint a = «f»();",
        ],
    );
}

#[test]
fn a_clash_or_capture_is_refused() {
    refuses(
        Lpc,
        "`z` is declared already",
        &[
            "int $0n, z;",
            "int $0n; void f(int z) { n++; }",
            "#define z 1\nvoid f(int $0n) {}",
            "inherit \"a\"; void $0f() {}\n== /a.c\nvoid z() {}",
            "void $0f() {}\n== /a.c\ninherit \"main\"; void z() {}",
            "void $0f() {}\n== /b.c\nvoid z() {}\n== /both.c\ninherit \"main\"; inherit \"b\";",
            "#define $0A 1\nint z;",
        ],
    );
    refuses(Lpc, "would come to mean", &["int z; void f(int $0n) { z++; }"]);
    refuses_as(Lpc, "time", "would come to mean", &["int $0f() { return time(); }"]);
    refuses(
        IriePascal,
        "declared already",
        &["program p; var $0n: char; r: record Z: char end; begin with r do n := 'a' end."],
    );
    refuses(
        IriePascal,
        "would come to mean",
        &["program p; const z = 1; procedure q; const a = z; $0b = 2; begin end; begin end."],
    );
    refuses(Turing, "declared already", &["var z := 1 begin var $0n := 2 end", "var $0n := 1 begin var z := 2 end"]);
    refuses_as(Turing, "maxx", "built in", &["var $0n := 1"]);
    refuses_as(Yoix, "size", "built in", &["int $0n; JFrame f = { paint() { return n; } };"]);
}

#[test]
fn a_use_that_is_not_certain_is_refused() {
    refuses(
        Lpc,
        "called on objects",
        &["void $0f() {}\n== /a.c\nvoid g(object o) { o->f(); }", "void $0f() {} void g(object o) { o->z(); }"],
    );
    refuses(
        Lpc,
        "named in a string",
        &[
            "void $0f() {}\n== /a.c\nvoid g(object o) { call_other(o, \"f\"); }",
            "private void $0f() { later(\"f\", 1); }",
            "nosave int $0n; mixed f(object o) { return variable_exists(\"n\", o); }",
            "struct s { int $0a; }; int f(struct s v) { return v->(\"a\"); }",
            "#define F($0x) \"x\"\n",
            "#define F($0x) \"a z\" + x\n",
        ],
    );
    refuses(Lpc, "put together", &["void $0do_it() {} void g(string s) { call_out(\"do_\" + s, 1); }"]);
    refuses(Lpc, "switched off", &["void f(int $0n) {\n#if 0\nn++;\n#endif\n}"]);
    refuses(Lpc, "type is not known", &["struct s { int $0a; }; int f(mixed v) { return v.a; }"]);
    refuses(Lpc, "not found", &["inherit \"lost\"; void $0f() {}", "int $0n;\n#include \"lost.inc\"\n"]);
    refuses(
        Lpc,
        "does not parse",
        &["int $0n;\n== /a.c\ninherit \"main\"; void f() { int n int m; n = ) ( n; \n n n n ) }"],
    );
    refuses(IriePascal, "type is not known", &["program p; var $0n: char; r: lost; begin with r do n := 'a' end."]);
    refuses(
        Lpc,
        "does not parse",
        &["void f(int $0n) {\n  if (g())\n    g();\n  }\n  g(n);\n}", "int n;\nvoid f(int $0n) {\n  g(n\n}"],
    );
    refuses(Yoix, "does not parse", &["int $0n;\nf(n) {\n  if (n) {\n}\ng() { return n; }"]);
    refuses(Yoix, "named in a string", &["int $0n; if (defined(\"n\")) ;"]);
    refuses(Yoix, "not found", &["int $0n; include argv[1];"]);
}

#[test]
fn what_macros_would_change_is_refused() {
    refuses(
        Lpc,
        "the macro `B` uses `n`",
        &[
            "#define A n++\n#define B A\nvoid f(int $0n) { B; }",
            "int $0n;\n#define B n++\nvoid f(int n) { B; } void g() { B; }",
        ],
    );
    refuses(Lpc, "the macro `B` uses `z`", &["int z;\n#define B z++\nvoid f(int $0n) { B; }"]);
    refuses(Lpc, "uses it as text", &["#define S(x) \"x\"\n#define T(y) S(y)\nvoid f(int $0n) { T(n); }"]);
}

#[test]
fn a_name_that_is_known_outside_the_code_is_refused() {
    refuses(Lpc, "is built in", &["int n = $0time();"]);
    refuses(Lpc, "called by the implementation", &["void $0create() {}"]);
    refuses(
        Lpc,
        "saved to files",
        &[
            "int $0n;\n== /a.c\ninherit \"main\"; void f() { save_object(\"a\"); }",
            "inherit \"a\"; int $0n;\n== /a.c\nvoid f() { save_object(\"a\"); }",
        ],
    );
    renames(
        Lpc,
        &[
            "nosave int «$0n»; void f() { save_object(\"a\"); }",
            "int «$0n»;\n== /a.c\nvoid f() { save_object(\"a\"); }",
        ],
    );
    refuses(Lpc, "replaces a built-in", &["== /secure/simul_efun.c\nint $0time() { return 1; }"]);
    refuses(Turing, "name of its file", &["import $0M\n== /M.tu\nunit module M end M"]);
    refuses(Turing, "external", &["external proc $0f"]);
    refuses(IriePascal, "external", &["program p; procedure $0q; external dll='a.dll'; begin end."]);
    refuses(Yoix, "is a field", &["Dictionary d = { int $0n; };"]);
    refuses(Bar, "called by the implementation", &["struct S { bool $0Validation() { return true; }; };"]);
}
