//! Calls on objects, and the names of functions in strings.

use tree_sitter_unquote::Dialect::Lpc;

use super::finds;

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
