//! Renames that depend on strings, macros, heirs and the master.

use tree_sitter_unquote::Dialect::{self, Lpc, Turing};

use super::{Fixture, MUDLIB, finds};

#[track_caller]
fn renames(dialect: Dialect, cases: &[&str]) {
    finds(dialect, cases, |cursor| cursor.rename("z").inspect_err(|error| println!("{error}")).unwrap_or_default());
}

/// The marks enclose the doubtful places.
#[track_caller]
fn doubts(cases: &[&str]) {
    finds(Lpc, cases, |cursor| {
        cursor.plan_rename("z").unwrap().doubts.into_iter().map(|doubt| doubt.location).collect()
    });
}

#[test]
fn a_string_that_certainly_names_the_function_is_renamed() {
    renames(
        Lpc,
        &[
            "int «$0pull»() {} void g(string s) { add_action(\"«pull»\", \"pull\"); if (s == \"pull\") write(\"pull\"); }",
            "private void «$0f»() { call_out(\"«f»\", 1); symbol_function('«f»); filter(({}), \"«f»\", this_object()); }",
            "void «$0f»() { this_object()->«f»(); }\n== /a.c\nvoid g() { \"/main\"->«f»(); call_other(\"/main\", \"«f»\"); }",
            "nosave int «$0n»; mixed f() { return symbol_variable('«n»); }",
            "void «$0f»() {}\n== /a.c\nvoid f() {} void g() { call_out(\"f\", 1); \"/a\"->f(); }",
            "int «$0query_a»() {}\n== /a.c\nvoid g(string s) { call_other(this_object(), \"query_\" + s); write(\"query_\" + s); }",
        ],
    );
}

#[test]
fn a_call_that_only_an_heir_answers_is_renamed_with_it() {
    renames(
        Lpc,
        &[
            "inherit \"a\"; «$0hook»() {}\n== /a.c\nrun() { call_out(\"«hook»\", 1); return «hook»(); }\n== /b.c\ninherit \"a\"; «hook»() {}",
        ],
    );
    let captured = Fixture::new(Lpc, "inherit \"a\"; $0hook() {}\n== /a.c\nrun() { return z(); }").cursor().rename("z");
    assert!(captured.unwrap_err().to_string().contains("would come to mean"));
}

#[test]
fn what_the_master_brings_is_renamed() {
    renames(
        Lpc,
        &[
            "== /sys/auto.h\n#define «$0A» 1\n== /a.c\nint n = «A»;\n== /secure/master.c\nvoid f() { set_driver_hook(19, \"#include <auto.h>\\n\"); }",
            "== /secure/simul_efun.c\nvoid «$0f»() {}\n== /secure/spare.c\nvoid «f»() {}\n== /.d/a.c\nvoid g() { «f»(); }\n\
        == /secure/master.c\nmixed get_simul_efun() { return ({ \"/secure/simul_efun\", \"/secure/spare\" }); }",
        ],
    );
}

#[test]
fn a_word_of_a_macro_is_renamed_if_it_means_the_name_in_every_use() {
    renames(
        Lpc,
        &[
            "int «$0n»;\n#define B «n»++\n#define ID(x) x\nvoid f() { B; ID(«n»)--; }",
            "int «$0n»;\n#define B n++\nvoid f(int n) { B; }",
            "#define DROP(x)\nvoid f(int «$0n») { DROP(«n»); }",
            "#define DECLARE(x) int x;\nvoid f() { DECLARE(«n») «$0n»++; }",
            "#define C(x) this_object()->x()\nvoid «$0f»() { C(«f»); }",
            "#define «$0A» 1\n#define SHOW(x) \"x\" + x\nint n = «A»;",
        ],
    );
}

#[test]
fn each_doubtful_place_is_listed() {
    doubts(&[
        "#define Q(c) ((c) == '\"' && depth)\nint f(int $0depth) { return «Q(1)»; }",
        "#ifdef U\n#define B n++\n#else\n#define B\n#endif\nvoid f(int $0n) { «B»; }",
        "#define ID(n) n\nint $0hp_max; int f() { return «ID(hp)_max»; }",
        "int $0hp_max;\n== /a.c\n#define ID(n) n\ninherit \"main\"; int f() { return «ID(hp)_max»; }",
        "#define $0A 1\n#define SHOW(x) \"x\" + x\nstring s = SHOW(«A»);",
        "string $0mood() { return process_string(\"I am @@«mood»@@\"); }",
        "int $0hook() {}\n== /a.c\ninherit ROOM;\nint «hook»() {}",
        "void $0f() {}\n== /a.c\nvoid g(object o) { o->«f»(); call_other(o, \"«f»\"); later(\"«f»\"); }",
    ]);
}

#[test]
fn turing_is_not_refused_without_need() {
    renames(
        Turing,
        &[
            "class S export «x» var «$0x» := 1 end S var ships : array 1 .. 2 of ^S put ^(ships (1)).«x»",
            "include \"Coin.t\" module M import «Coin» end M var c : ^«$0Coin»\n== /Coin.t\nclass «Coin» end «Coin»",
            "var «$0n» := 1 include \"a.t\"\n== /a.t\ninclude \"b.t\"\n== /b.t\nput «n»",
        ],
    );
}

#[test]
fn a_string_that_the_code_may_use_as_the_name_is_doubtful() {
    doubts(&[
        "int $0go() {} void f(string s) { if (s == \"«go»\") call_out(s, 1); }",
        "int $0go() {} int f() { return call_other(this_object(), query_verb()); } void init() { add_action(\"f\", \"«go»\"); }",
        "int $0go() {} int f() { return call_out_info()[0][1] == \"«go»\"; }",
        "int $0go() {} int f(string s) { filter(({}), #'f); map(({}), (: 1 :)); return s == \"go\"; }",
        "nosave int $0n; mixed f() { return symbol_variable(quote(\"«n»\")); }",
        "inherit \"a\"; int $0n;\n== /a.c\nmixed f() { return symbol_variable(\"«n»\"); }",
        "int $0n; mixed f() { return lambda(0, ({ #'symbol_variable, \"«n»\" })); }",
        "struct s { int $0x; }; mixed f() { return to_struct(([\"«x»\": 1]), (<s>)); }",
        "== /secure/simul_efun.c\nint $0go() {}\n== /a.c\nmixed f() { return symbol_function(\"«go»\"); }",
    ]);
}

#[track_caller]
fn refuses(dialect: Dialect, reason: &str, cases: &[&str]) {
    for case in cases {
        let error = Fixture::new(dialect, case).cursor().rename("z").expect_err(case).to_string();
        assert!(error.contains(reason), "{case}\n{error}");
    }
}

#[test]
fn a_name_that_is_put_together_is_doubtful() {
    refuses(
        Lpc,
        "put together",
        &[
            "int $0tally() {} void f() { call_out(\"tal\" \"ly\", 1); }",
            "int $0go_up() {} void f(string s) { call_out(sprintf(\"%s_%s\", \"go\", s), 1); }",
            "int $0step1() {} void f(int n) { call_out(\"step\" + n, 1); }",
            "inherit \"a\"; int $0do_pull() {}\n== /a.c\nvoid f(string s) { call_out(s + \"_pull\", 1); }",
            "#define P \"do_\"\nint $0do_it() {} void f(string s) { call_out(P + s, 1); }",
        ],
    );
}

#[test]
fn what_a_missing_link_may_bring_is_doubtful() {
    refuses(
        Lpc,
        "type is not known",
        &["struct s { int $0x; };\n== /a.c\ninherit ROOM; int f(struct s v) { return v.x; }"],
    );
    refuses(
        Turing,
        "type is not known",
        &["type R : record $0x : int end record\n== /a.t\ninclude \"c:/r.t\" var r : R r.x := 1"],
    );
    refuses(Lpc, "saved", &["int $0hp;\n== /a.c\ninherit ROOM; void f() { save_object(\"x\"); }"]);
    refuses(Lpc, "the master", &[&format!("== /auto.h\n#define $0MAX 1\n== /a.c\nint n = MAX;{MUDLIB}")]);
    refuses(Lpc, "not found", &["int $0hook() {}\n== /a.c\ninherit \"main\"; inherit ROOM;"]);
    refuses(Lpc, "may be a macro", &["#include HEADER\nint f(int $0hp) { return HP; }\n== /x.h\n#define HP hp"]);
    renames(Lpc, &["#include HEADER\nint f(int «$0hp») { return HP; }\n== /x.h\n#define HP 1"]);
}

#[test]
fn programs_that_a_third_one_joins_are_seen_together() {
    let other = "\n== /b.c\nint «hook»(); int run() { return «hook»(); }";
    for heir in [
        "inherit \"main\";\n#include \"i.h\"\n== /i.h\ninherit \"b\";",
        "#define I(x) inherit x;\nI(\"main\")\nI(\"b\")",
    ] {
        renames(Lpc, &[&format!("int «$0hook»() {{}}\n== /a.c\n{heir}{other}")]);
    }
    refuses(
        Lpc,
        "saved",
        &["int $0hp;\n== /a.c\ninherit \"main\"; inherit \"b\";\n== /b.c\nvoid f() { save_object(\"x\"); }"],
    );
    refuses(Lpc, "declared already", &["nomask int $0hp;\n== /a.c\ninherit \"main\"; int z;"]);
}

#[test]
fn a_turing_file_needs_no_extension() {
    renames(Turing, &["var «$0n» := 1\n== /game\ninclude \"main.t\" put «n»\n== /README\nThe n is a number."]);
}

#[test]
fn variables_that_are_assigned_to_each_other_have_no_known_object() {
    doubts(&["int $0f() {} void g() { object o, p; o = p; p = o; o = p; p = o; o->«f»(); }"]);
}

#[test]
fn a_string_is_not_taken_for_code_on_a_broken_line() {
    let fixture =
        Fixture::new(Lpc, "#define $0IAC 255\n#ifdef U\nchar *t[] = {\n\"DO\", \"DONT\", \"IAC\",\n};\n#endif\n");
    let plan = fixture.cursor().plan_rename("z").unwrap();
    assert_eq!((plan.edits.len(), plan.doubts.len()), (1, 1));
}
