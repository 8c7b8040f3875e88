use tree_sitter_unquote::Dialect::{self, Bar, IriePascal, Lpc, Turing, Yoix};

use super::Fixture;

fn offered(dialect: Dialect, case: &str) -> Vec<String> {
    Fixture::new(dialect, case).cursor().completions().items.into_iter().map(|item| item.name).collect()
}

#[test]
fn names_in_scope_come_innermost_first() {
    let lpc = "inherit \"a\";\n#define QQ5 1\nint qq2;\nvoid f(int qq1) {\n  { int qq8; }\n  if (g(qq$0\n  int qq9;\n}\nvoid qq3() {}\n\
        == /a.c\nint qq4; private int qq7;";
    assert_eq!(offered(Lpc, lpc), ["qq1", "qq2", "qq3", "qq4", "QQ5"]);
    let pascal = "program p; var qq2: record qq1: char end;\nprocedure r(qq9: char); begin end;\nbegin\n  with qq2 do QQ$0\nend.";
    assert_eq!(offered(IriePascal, pascal), ["qq1", "qq2"]);
    assert_eq!(
        offered(Turing, "var qq2 := 1\nloop\n  var qq1 := 1\n  put 1 + (qq$0\nend loop\nvar qq9 := 1"),
        ["qq1", "qq2"]
    );
    assert_eq!(offered(Turing, "loop\n  var qq1 := 1\n  % a\n  $0\nend loop")[0], "qq1");
    assert_eq!(offered(Lpc, "void f(int qq1) {\n  g(1, $0")[0], "qq1");
    assert_eq!(offered(Lpc, "void f(int qq1) {\n  if (qq1) {\n    $0\n\nvoid g(int qq9) {}")[0], "qq1");
    assert_eq!(offered(Lpc, "void f() {\n  for (int qq1 = 0; qq1 < $0\n  return;\n}")[0], "qq1");
    assert_eq!(
        offered(IriePascal, "program p; var r: record qq1: char end;\nbegin\n  with r do write(1, $0\nend.")[0],
        "qq1"
    );
    assert_eq!(offered(Turing, "proc p (qq1 : int)\n  if $0")[0], "qq1");
    assert_eq!(offered(Yoix, "f(int qq1) {\n  qq$0\n}\nint qq2;"), ["qq1", "qq2"]);
    assert_eq!(
        offered(Bar, "long qq2;\nstruct S {\n  long qq1;\n  bool f() {\n    return qq$0\n  };\n};"),
        ["qq1", "qq2"]
    );
}

#[test]
fn builtins_and_keywords_follow() {
    assert_eq!(offered(Lpc, "void f() { forea$0 }").last().unwrap(), "foreach");
    assert!(offered(Lpc, "void f() { this_pl$0 }").contains(&"this_player".into()));
    assert_eq!(offered(IriePascal, "program p; begin WriteL$0 end."), ["writeln"]);
}

#[test]
fn names_that_start_as_typed_come_first_however_many_others_match() {
    assert_eq!(offered(Lpc, "int qqz;\nvoid f(int aqaq) { QQ$0 }"), ["qqz", "aqaq"]);
    let others: String = (0..2000).map(|at| format!("int a_s_p_r{at};\n")).collect();
    assert_eq!(offered(Lpc, &(others + "void f() { spr$0 }"))[0], "sprintf");
}

#[test]
fn a_directive_gets_its_own_words() {
    assert_eq!(offered(Lpc, "int income;\n#inc$0\n"), ["include"]);
    assert_eq!(offered(Lpc, "#define QQ1\nint qq2;\n#ifdef QQ$0\n"), ["QQ1"]);
    assert_eq!(offered(Lpc, "#if !defined(__LDM$0\n")[0], "__LDMUD__");
    assert_eq!(offered(Lpc, "int qq2;\n#define A qq$0\n"), ["qq2"]);
    assert_eq!(offered(Lpc, "void qq1() {}\nclosure c =\n#'qq$0"), ["qq1"]);
}

#[test]
fn after_a_selector_come_only_members() {
    assert_eq!(offered(Lpc, "struct s { int a; };\nvoid f(struct s v) {\n  if (v->$0\n}"), ["a"]);
    assert_eq!(offered(Lpc, "void f() {\n  \"/a\"->$0\n}\n== /a.c\nint n; void g() {} private void h() {}"), ["g"]);
    assert_eq!(offered(Lpc, "inherit \"a\";\nvoid f() {\n  ::$0\n}\n== /a.c\nint n; void g() {}"), ["g"]);
    assert_eq!(offered(IriePascal, "program p; var v: ^t;\ntype t = record a: char end;\nbegin\n  v^.$0\nend."), ["a"]);
    assert_eq!(offered(Turing, "module M\nexport f\nvar n : int\nproc f end f\nend M\nM.$0\nvar k := 1"), ["f"]);
    assert!(offered(Turing, "Draw.$0").contains(&"FillBox".into()));
    assert_eq!(offered(Yoix, "Dictionary d = { int a; };\nf() {\n  d.$0\n}"), ["a"]);
    assert!(offered(Yoix, "JButton b;\nb.$0").contains(&"text".into()));
    assert_eq!(offered(Bar, "struct S { long a; };\nvoid f(S *p) {\n  p->$0\n};"), ["a"]);
}

#[test]
fn paths_are_completed_a_folder_at_a_time() {
    let files = "\n== /sys/door.h\n\n== /sys/room/exit.h\n\n== /std/room.c\n\n== /std/notes.txt\n";
    assert_eq!(offered(Lpc, &format!("#include <do$0{files}")), ["door.h"]);
    assert_eq!(offered(Lpc, &format!("#include <room/$0>{files}")), ["exit.h"]);
    assert_eq!(offered(Lpc, &format!("inherit \"/$0\";{files}")), ["main.c", "std/", "sys/"]);
    assert_eq!(offered(Lpc, &format!("inherit \"std/$0{files}")), ["room.c"]);
    assert_eq!(offered(Turing, "import M in \"x$0\n== /x.tu\n"), ["x.tu"]);
    assert_eq!(offered(IriePascal, "program p; {$I x$0} begin end.\n== /x.inc\n"), ["x.inc"]);
}

#[test]
fn comments_strings_and_numbers_get_nothing() {
    for case in ["int n; // n$0", "int n; /* $0 */", "int n; string s = \"n$0\";", "int n = 1$0"] {
        assert_eq!(offered(Lpc, case), [""; 0], "{case}");
    }
}
