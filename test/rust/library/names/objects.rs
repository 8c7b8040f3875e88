//! Calls on objects, and the names of functions in strings.

use tree_sitter_unquote::Dialect::Lpc;

use super::{Fixture, MUDLIB, finds};

const TWO: &str = "\n== /a.c\nvoid «f»() {}\n== /b.c\nvoid f() {}";

#[test]
fn the_program_of_an_object_is_taken_from_the_code() {
    let cases = [
        "void g() { \"/a\"->$0f(); }",
        "#define DIR \"/\"\nvoid g() { (DIR + \"a\")->$0f(); }",
        "void g() { if (1) clone_object(\"/a\")->$0f(); }",
        "void g(object \"/a\" o) { o->$0f(); }",
        "void g() { object o = 0; o = load_object(\"/a\"); if (o) o->$0f(); }",
        "object o; void h() { o = find_object(\"/a\"); } void g() { o->$0f(); }",
        "inherit \"a\"; void g() { this_object()->$0f(); }",
        "inherit \"a\"; void g() { call_out(\"$0f\", 1); }",
        "void g() { filter(({}), \"$0f\", \"/a\"); }",
    ];
    cases.iter().for_each(|case| finds(Lpc, &[&format!("{case}{TWO}")], |cursor| cursor.definition().unwrap()));
}

#[test]
fn an_object_that_may_be_another_gives_every_function() {
    for case in [
        "void g(object p) { object o = load_object(\"/a\"); o = p; o->$0f(); }",
        "void g() { object o = load_object(\"/a\"); h(&o); o->$0f(); }",
        "void g(object *all) { object o = load_object(\"/a\"); foreach (o : all) o->$0f(); }",
        "void g(object o) { call_other(o, \"$0f\"); }",
    ] {
        finds(Lpc, &[&format!("{case}{}", TWO.replace("void f", "void «f»"))], |cursor| cursor.definition().unwrap());
    }
}

#[test]
fn a_callback_is_a_reference_and_a_verb_is_not() {
    let case = "int «$0pull»() { return 1; } void init() { add_action(\"«pull»\", \"pull\"); write(\"pull\"); }";
    finds(Lpc, &[case], |cursor| cursor.references().unwrap().into_iter().map(|found| found.location).collect());
}

fn completions(case: &str) -> Vec<String> {
    let fixture = Fixture::new(Lpc, case);
    let names = fixture.analysis().names(&fixture.document);
    names.prepare_index(&|_, _| true).unwrap();
    names.at(fixture.offset).completions().items.into_iter().map(|item| item.name).collect()
}

#[test]
fn an_unknown_object_is_offered_the_most_called_functions_first() {
    let others = "\n== /a.c\nvoid rare() {} void usual() {} static void own() {}\n== /b.c\nvoid g(object o) { o->usual(); o->usual(); o->rare(); }";
    assert_eq!(completions(&format!("private void f(object who) {{ who->$0\n}}{others}")), ["usual", "rare", "g"]);
    assert_eq!(completions(&format!("private void f(object who) {{ call_other(who, \"us$0\n}}{others}")), ["usual"]);
    assert_eq!(completions(&format!("void f() {{ clone_object(\"/b\")->$0\n}}{others}")), ["g"]);
    assert_eq!(completions(&format!("private void tick() {{ call_out(\"$0\", 1); }}{others}")), ["tick"]);
}

#[test]
fn a_call_on_an_unknown_object_shows_the_declaration_if_all_agree() {
    let ask = |second: &str| {
        let fixture = Fixture::new(
            Lpc,
            &format!("void g(object o) {{ o->$0f(); }}\n== /a.c\nint f(string s) {{}}\n== /b.c\n{second} {{}}"),
        );
        let (hover, call) = (
            fixture.cursor().hover().unwrap(),
            fixture.names.at(&fixture.project, &fixture.path, &fixture.document, fixture.offset + 2).call().unwrap(),
        );
        (hover.declaration, hover.comment, call.headings.len())
    };
    assert_eq!(
        ask("nomask int f(string name)"),
        ("int f(string s)".into(), "2 functions of the project have this name, all with the same types.".into(), 1)
    );
    assert_eq!(
        ask("int f(int n)"),
        ("f(...)".into(), "2 functions of the project have this name, and their declarations differ.".into(), 2)
    );
    assert_eq!(ask("private int f(int n)"), ("int f(string s)".into(), String::new(), 1));
}

const ROOMS: &str = "\n== /d/hall.c\n\n== /d/inn/cellar.c\n\n== /d/notes.txt\n";

#[test]
fn a_constant_leads_to_the_file_that_it_names() {
    let text = "#define ROOMS \"/d/\"\n#define AT(x) (ROOMS + x)\nvoid f(string s) { g(«ROOMS \"ha$0ll\"», «AT(\"hall\")», «__DIR__ + \"d/hall.c\"», s + \"/d/hall\", \"hall\", \"/d/gone\"); }";
    let fixture = Fixture::new(Lpc, &format!("{text}{ROOMS}"));
    let links = fixture.analysis().names(&fixture.document).links();
    let expected: Vec<_> = fixture.marked.iter().map(|(_, range)| (range.clone(), "/p/d/hall.c".into())).collect();
    assert_eq!(links.into_iter().map(|link| (link.range, link.path)).collect::<Vec<_>>(), expected);
    assert_eq!(fixture.cursor().definition().unwrap()[0].path.to_str(), Some("/p/d/hall.c"));
}

#[test]
fn the_references_of_a_path_are_all_its_spellings() {
    let case = format!(
        "string s = «\"/d/$0hall\"»;\n== /a.h\n#define HALL «\"d/\" \"hall.c\"»\n== /d/b.c\n#include \"/a.h\"\ninherit «\"/d/hall\"»; string s = «HALL»;{ROOMS}"
    );
    finds(Lpc, &[&case], |cursor| cursor.references().unwrap().into_iter().map(|found| found.location).collect());
}

#[test]
fn a_path_is_completed_inside_its_string() {
    assert_eq!(completions(&format!("void f() {{ clone_object(\"d/$0\n}}{ROOMS}")), ["hall", "inn/", "notes.txt"]);
    assert_eq!(completions(&format!("#define ROOMS \"/d/\"\nstring s = ROOMS + \"inn/c$0\";{ROOMS}")), ["cellar"]);
    assert_eq!(completions(&format!("string s = \"d/$0\";{ROOMS}")), [""; 0]);
}

#[test]
fn loading_a_file_that_its_folder_lacks_is_a_hint() {
    let fixture = Fixture::new(
        Lpc,
        &format!(
            "$0void f() {{ load_object(\"/d/hal\"); load_object(\"/other/a\"); find_object(\"/d/a\"); }}{ROOMS}{MUDLIB}"
        ),
    );
    let found: Vec<_> = fixture
        .analysis()
        .diagnostics(&fixture.document)
        .into_iter()
        .map(|found| (found.severity.name(), found.message))
        .collect();
    assert_eq!(found, [("hint", "there is no file for `/d/hal`; did you mean `/d/hall`?".into())]);
}

#[test]
fn a_known_program_that_lacks_the_function_has_no_candidates() {
    let hover = |call: &str| {
        let fixture = Fixture::new(Lpc, &format!("void g() {{ {call}; }}\n== /a.c\nvoid f() {{}}\n== /b.c\n"));
        (fixture.cursor().hover().map(|hover| hover.comment), fixture.cursor().definition().unwrap().len())
    };
    assert_eq!(hover("\"/b\"->$0f()"), (None, 0));
    let note = "This program has no such function, so only an heir can answer.";
    assert_eq!(hover("call_out(\"$0f\", 1)"), (Some(note.into()), 1));
}

#[test]
fn hover_shows_the_declaration_that_most_candidates_have() {
    let others = "\n== /a.c\nint f(mixed m) {}\n== /b.c\nint f(string s) {}\n== /c.c\nint f(string s) {}";
    let hover = Fixture::new(Lpc, &format!("void g(object o) {{ o->$0f(); }}{others}")).cursor().hover().unwrap();
    assert_eq!(hover.declaration, "int f(string s)");
    assert_eq!(hover.comment, "3 functions of the project have this name, and 2 of them have these types.");
}

#[test]
fn only_what_another_object_can_reach_is_completed() {
    let other = "\n== /a.c\nvoid open() {} static void own() {} protected void kept() {}";
    assert_eq!(completions(&format!("void f() {{ \"/a\"->$0\n}}{other}")), ["open"]);
    assert_eq!(completions(&format!("void f() {{ load_object(\"/../$0\n}}{ROOMS}")), [""; 0]);
    assert_eq!(completions(&format!("== /d/a.c\nvoid f() {{ load_object(\"./h$0\n}}{ROOMS}")), ["hall"]);
}

#[test]
fn a_call_on_a_path_loads_its_file_too() {
    let code =
        "$0void f() { \"/d/hal\"->g(); call_other(\"/d/hal\", \"g\"); load_object(\"/lost\"); \"/d/hall\"->g(); }";
    let fixture = Fixture::new(Lpc, &format!("{code}{ROOMS}{MUDLIB}"));
    let found = fixture.analysis().diagnostics(&fixture.document);
    assert_eq!(found.iter().map(|found| found.code.name()).collect::<Vec<_>>(), ["missing-file"; 3]);
}
