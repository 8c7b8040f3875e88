//! One slip gives one error, and its fix.

use tree_sitter_unquote::{Code, Diagnostic, Dialect, Document, Severity};

use crate::invariants::nodes;
use crate::support::{example, files_in, read};

fn errors(document: &Document) -> Vec<Diagnostic> {
    document.diagnostics().into_iter().filter(|diagnostic| diagnostic.severity == Severity::Error).collect()
}

fn fixed(source: &[u8], error: &Diagnostic) -> Option<Vec<u8>> {
    Some([&source[..error.range.start], error.fix.as_ref()?.as_bytes(), &source[error.range.end..]].concat())
}

/// Each case is a text with `«wrong»⟨right⟩` in it, or only `«wrong»` if there is no fix, and its message.
fn assert_explained(dialect: Dialect, cases: &[(&str, &str)]) {
    let without = |text: &str, open, close| {
        text.split(open).map(|part: &str| part.split_once(close).map_or(part, |(_, rest)| rest)).collect::<String>()
    };
    let mut faults = Vec::new();
    for &(case, message) in cases {
        let source = without(case, '⟨', '⟩').replace(['«', '»'], "");
        let meant = case.contains('⟨').then(|| without(case, '«', '»').replace(['⟨', '⟩'], ""));
        let explain = |error: &Diagnostic| {
            (error.message.clone(), fixed(source.as_bytes(), error).map(|text| String::from_utf8(text).unwrap()))
        };
        let found: Vec<_> = errors(&read(dialect, source.as_str())).iter().map(explain).collect();
        faults.extend((found != [(message.into(), meant)]).then(|| format!("{case:?} gives {found:?}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn turing() {
    assert_explained(
        Dialect::Turing,
        &[
            ("if a > 1⟨ then⟩ % b\n  put a\nend if", "`then` is missing"),
            ("«Put»⟨put⟩ \"hi\"", "`Put` is not a keyword; write `put`"),
            ("delay ⟨(⟩500)", "`(` is missing"),
            ("proc draw\n  cls\nend «proc»⟨draw⟩", "`end proc` should be `end draw`"),
            ("loop\n  cls\nend «for»⟨loop⟩", "`end for` should be `end loop`"),
            (
                "loop\r\n  if a then\r\n    cls⟨\r\n  end if⟩\r\n  cls\r\nend loop\r\n",
                "this `if` on line 2 has no `end if`",
            ),
            ("proc a\n  cls⟨\nend a⟩\n\nproc b\n  cls\nend b\n", "this `proc` on line 1 has no `end a`"),
            ("proc a\ncls⟨\nend a⟩\nproc b\ncls\nend b\n", "this `proc` on line 1 has no `end a`"),
            ("cls\n⟨loop\n⟩  cls\nend loop\n", "`loop` is missing"),
            ("if a «==»⟨=⟩ 1 then cls end if", "`==` does not fit here; write `=`"),
            ("put \"a\" +«»\nx := 1\n", "a value is missing after `+`"),
            ("put \"a⟨\"⟩\ncls", "this literal is never closed; end it with `\"`"),
            ("put \"a\"⟨,⟩ \"b\"", "`,` is missing"),
        ],
    );
}

#[test]
fn irie_pascal() {
    assert_explained(
        Dialect::IriePascal,
        &[
            ("program p; begin if a⟨ =⟩ b then c end.", "an operator such as `=` is missing"),
            ("const c = «»;", "a value is missing after `=`"),
            ("program p; var a⟨:⟩ integer; begin end.", "`:` is missing"),
            ("program p; begin a «=»⟨:=⟩ 1 end.", "`=` does not fit here; write `:=`"),
            ("PROGRAM P; BEGIN WHILE A⟨ DO⟩ B := 1 END.", "`DO` is missing"),
            ("program p; begin if a then b«;»⟨⟩ else c end.", "`;` ends the `if` before its `else`; delete it"),
            ("program p; begin if a «!=»⟨<>⟩ b then c end.", "`!=` does not fit here; write `<>`"),
            ("program p; begin if a then begin b end« if»⟨⟩; c end.", "`end if` should be `end`"),
            (
                "program p;\nbegin\n  while a do\n  begin\n    b⟨\n  end;⟩\n  c\nend.",
                "this `begin` on line 4 has no `end`",
            ),
            ("program p; begin a := «‘b’»⟨'b'⟩ end.", "a curly single quote is not valid here; write a plain `'`"),
            ("program p; begin a := - «-»b end.", "a sign cannot follow a sign; put the second in parentheses"),
        ],
    );
}

#[test]
fn lpc() {
    assert_explained(
        Dialect::Lpc,
        &[
            ("«vodi»⟨void⟩ f() { }", "`vodi` is not a keyword; write `void`"),
            ("void f(«strng»⟨string⟩ s) { }", "`strng` is not a keyword; write `string`"),
            ("«privte»⟨private⟩ int x;", "`privte` is not a keyword; write `private`"),
            ("«inhert»⟨inherit⟩ BASE;", "`inhert` is not a keyword; write `inherit`"),
            ("int f() { «retrun»⟨return⟩ x; }", "`retrun` is not a keyword; write `return`"),
            ("int f() { if (a) «retrun»⟨return⟩ x; }", "`retrun` is not a keyword; write `return`"),
            ("int f() { «retrun»⟨return⟩ -1; }", "`retrun` is not a keyword; write `return`"),
            ("int f() { «retrun»⟨return⟩ x + 1; }", "`retrun` is not a keyword; write `return`"),
            ("int f() {\n  «iif»⟨if⟩ (x)\n    return 1;\n}", "`iif` is not a keyword; write `if`"),
            ("int f() { «fi»⟨if⟩ (x) { } }", "`fi` is not a keyword; write `if`"),
            ("void f() { write(\"Hello, you⟨\"⟩); }", "this literal is never closed; end it with `\"`"),
            ("void f() { write(⟨\"⟩Hello, you\"); }", "this literal is never opened; start it with `\"`"),
            ("void f(int n) { write(\"a\" ⟨+ ⟩n); }", "`n` is a variable; join it to the string with `+`"),
            ("void f() {\n  if (a) {\n    b();⟨\n  }⟩\n  c();\n}\n\nvoid g() { }", "this `{` on line 2 has no `}`"),
            ("void f() {\n  set ⟨(⟩NAME, VALUE);\n}", "`(` is missing"),
            ("void f() {\n  write(g(⟨));⟩\n  return;\n}", "this `(` on line 2 has no `)`"),
            ("void f() { switch (n) { «int a;» case 1: b(); } }", "a `switch` must start with `case` or `default`"),
            (
                "mapping m = ([ \"a\": 1, «\"b\" \"c\"» ]);",
                "the other keys of this mapping have values; a `:` is missing here",
            ),
            ("mapping m = ([ \"a\": 1, \"b\"⟨:⟩ 2 ]);", "`:` is missing"),
            ("mapping m = ([ \"a\"«::»⟨:⟩ 1 ]);", "`::` does not fit here; write `:`"),
            ("#if 0\nint a;⟨\n#endif⟩", "`#endif` is missing"),
        ],
    );
}

#[test]
fn yoix() {
    assert_explained(
        Dialect::Yoix,
        &[
            ("«imoprt»⟨import⟩ yoix.*.*;", "`imoprt` is not a keyword; write `import`"),
            ("a = 1⟨;⟩\nb = 2;", "`;` is missing"),
            ("f() {\n    x = 1;⟨\n}⟩\n\ng() {\n}\n", "this `{` on line 1 has no `}`"),
            ("f(Object a, int n)⟨ {⟩\n    g(a);\n}\n", "`{` is missing"),
            ("f(a«;)»⟨);⟩", "`)` belongs before `;`"),
            ("x = a[1«)»⟨]⟩;", "`)` does not fit here; write `]`"),
            ("x = 1« 1»⟨⟩;", "there is one `1` too many; delete it"),
            ("x = «“a”»⟨\"a\"⟩;", "a curly double quote is not valid here; write a plain `\"`"),
            ("x = 1;«\x1a»⟨⟩", "a Ctrl-Z is not valid here; delete it"),
            ("x = 1;\n«? ? : ? ]»\ny = 2;", "`?` does not fit here"),
        ],
    );
}

#[test]
fn a_half_typed_directive_is_not_made_into_another() {
    assert_explained(
        Dialect::Lpc,
        &[
            ("#include <a.h⟨>⟩\nint a;", "the file's name has no `>` after it"),
            ("#include <a.h⟨>⟩ // b\r\nint a;\r\n", "the file's name has no `>` after it"),
            ("#include «<»\nint a;", "a file's name is missing after `<`"),
            ("#include ⟨<⟩a.h>\nint a;", "the file's name has no `<` before it"),
            ("#include «a.h»⟨<a.h>⟩\nint a;", "a file's name needs `<>` or double quotes around it"),
            ("⟨#⟩include \"a.h\"\nint a;", "`include` is a directive; write `#include`"),
            ("«#»⟨⟩inherit \"a\";\n", "`inherit` is no directive; delete the `#`"),
            ("«#»\nint a;", "a directive's name is missing after `#`"),
            ("void f() {\n«#incl»\n  a();\n}", "there is no directive `#incl`"),
            ("#«inlcude»⟨include⟩ <a.h>\n", "`inlcude` is not a keyword; write `include`"),
            ("#if A\n#«elseif»⟨elif⟩ B\n#endif\n", "`elseif` does not fit here; write `elif`"),
            ("#define A(⟨)⟩\nint a;", "this `(` on line 1 has no `)`"),
            ("#define A(a⟨,⟩ b) 1\n", "`,` is missing"),
        ],
    );
}

#[test]
fn habits_from_other_languages_are_named() {
    assert_explained(
        Dialect::Turing,
        &[
            ("put 1 «//»⟨%⟩ note\n", "a comment starts with `%`, not with `//`"),
            (
                "«while a < 3»⟨loop exit when not (a < 3)⟩ % b\n  cls\nend loop\n",
                "there is no `while`; write `loop`, and `exit when` in it",
            ),
            ("for i «= 1 to»⟨: 1 ..⟩ 9\n  cls\nend for\n", "a `for` loop counts as in `for i : 1 .. 10`"),
            ("«print»⟨put⟩ \"a\"\n", "`print` is no statement; write `put`"),
            ("a«++»⟨ += 1⟩\ncls\n", "there is no `++`; write `+= 1`"),
            ("«int a»⟨var a : int⟩ := 1\n", "the type follows the name; write `var a : int`"),
            (r#"put "say «"hi"»⟨\"hi\"⟩ now""#, r#"a quote inside a string is written `\"`"#),
        ],
    );
    assert_explained(
        Dialect::IriePascal,
        &[
            ("program p; begin write('don⟨'⟩'t go') end.", "a quote inside a string is written twice"),
            ("program p; «/* a */»⟨{ a }⟩ begin end.", "a comment stands between `{` and `}`"),
            ("program p; «USES crt, dos;» begin end.", "Irie Pascal has no units, and so no `uses`"),
        ],
    );
    assert_explained(
        Dialect::Lpc,
        &[
            (
                "void f() { write(«'hello'»⟨\"hello\"⟩); }",
                "single quotes hold one character; a string needs double quotes",
            ),
            ("void f() { if (a) { } «elseif»⟨else if⟩ (b) { } }", "`elseif` is not a keyword; write `else if`"),
        ],
    );
}

#[test]
fn the_documented_messages_are_given() {
    let page = std::fs::read_to_string(crate::support::path("docs/fixes.md")).unwrap();
    let rows = page
        .lines()
        .filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"))
        .map(|row| row.split(" | ").collect::<Vec<_>>());
    let cases: Vec<_> = rows
        .filter_map(|cells| Some((cells[0].parse().ok()?, cells[1].trim_matches('`').replace('⏎', "\n"), cells[2])))
        .collect();
    assert!(cases.len() > 5);
    for (dialect, source, message) in cases {
        assert_eq!(errors(&read(dialect, source)).iter().map(|error| &error.message).collect::<Vec<_>>(), [message]);
    }
}

#[test]
fn a_closer_far_from_the_error_points_at_its_opener() {
    let source = format!("f() {{\n    a();\n\n{}", "g() {\n    b();\n}\n".repeat(10_000));
    let [error] = errors(&read(Dialect::Yoix, source)).try_into().unwrap();
    assert_eq!((error.range, error.opener), (14..14, Some(4..5)));
}

#[test]
fn each_of_several_slips_gets_its_own_error() {
    let source = "void f() {\n  a = 1\n  b = (2;\n  retrun c;\n  d(\"\\033\");\n}\nint g( { }\n";
    let found = read(Dialect::Lpc, source).diagnostics();
    let lines: Vec<_> = found.iter().map(|found| (source[..found.range.start].lines().count(), found.code)).collect();
    assert_eq!(
        lines,
        [(2, Code::Syntax), (3, Code::Syntax), (4, Code::MisspeltKeyword), (5, Code::DecimalEscape), (7, Code::Syntax)]
    );
}

#[test]
fn a_fix_is_sure_only_without_a_rival() {
    let cases = [
        (Dialect::Yoix, "a = 1\nb = 2;", true),
        (Dialect::Yoix, "f(1));", true),
        (Dialect::Yoix, "x = (a + b * c;", false),
        (Dialect::Yoix, "f(1 2);", false),
        (Dialect::Yoix, "f(1,, 2);", false),
        (Dialect::Yoix, "f(\"a);", false),
        (Dialect::Turing, "if a put 1 end if", true),
        (Dialect::Turing, "put \"e = mc^2\"", false),
        (Dialect::Lpc, "int f() { retrun 1; }", true),
        (Dialect::Yoix, "f(0 0);", false),
        (Dialect::Yoix, "x = a. .b;", false),
        (Dialect::Yoix, "(a > b)\nf();", false),
        (Dialect::Turing, "loop\n  exit a = 1\nend loop", false),
        (Dialect::Turing, "proc a\nend b", false),
        (Dialect::IriePascal, "program p; begin a 1 end.", false),
        (Dialect::Turing, "put 1 // note", false),
        (Dialect::Lpc, "#define A a(); \\\n  b();\n  c(); \\\n  d();\n", false),
    ];
    for (dialect, source, is_sure) in cases {
        let [found] = read(dialect, source).diagnostics().try_into().unwrap();
        assert_eq!((found.fix.is_some(), found.fix_is_sure), (true, is_sure), "{source}");
    }
}

#[test]
fn no_fix_is_sure_in_a_block_that_rests_on_a_guess() {
    let filler = "  g();\n".repeat(30);
    let source =
        format!("f() {{\n  x = (a + b * c;\n{filler}  a = 1\n  b = 2;\n}}\ng() {{\n{filler}  a = 1\n  b = 2;\n}}\n");
    let sure: Vec<_> = errors(&read(Dialect::Yoix, source)).iter().map(|error| error.fix_is_sure).collect();
    assert_eq!(sure, [false, false, true]);
}

#[test]
fn a_macro_or_a_name_of_the_file_is_no_misspelling() {
    let source =
        "#define strng string\nstrng a;\narray b;\nint retur(int i) { return i; }\nvoid f() { retur(1); each (a) { } }";
    assert_eq!(read(Dialect::Lpc, source).diagnostics(), []);
}

#[test]
fn conditionals_must_pair_up() {
    let cases = [
        (Dialect::Lpc, "#ifdef A\n#if B\n#endif\n", &["#ifdef A"][..]),
        (Dialect::Lpc, "#if 0\na\n#else\n#endif\n#else\n#endif\n", &["#else", "#endif"]),
        (Dialect::Lpc, "#if 0\na\n#endif\n#if 0\n#elif A\n#else\n#endif\n", &[]),
        (Dialect::Turing, "#if a then\ncls\n", &["#if a then"]),
        (Dialect::Turing, "#if a then\n#else\n#end if\n#elsif b then\n#end if\n", &["#elsif b then", "#end if"]),
    ];
    for (dialect, source, blamed) in cases {
        let found = read(dialect, source).diagnostics();
        assert!(found.iter().all(|found| found.code == Code::UnbalancedConditional), "{found:?}");
        assert_eq!(found.into_iter().map(|found| &source[found.range]).collect::<Vec<_>>(), blamed);
    }
}

#[test]
fn another_drivers_file_gets_one_diagnostic() {
    let signs = [
        "void f() {\n  write(@END\nIt's \"here\n(\nEND\n  );\n}",
        "void f(string s, mixed *args...) { }",
        "class point {\n  int x;\n}",
        "private function on_move;",
        "void f(function g, int n) { }",
        "void f() { switch (n) { case 21..: g(); } }",
        "void f() { switch (n) { case ..0: g(); } }",
        "void f() { g(( : h :)); }",
        "void f() { n = time_expression { g(); }; }",
        "void f() { (*g)(1); }",
        "void f() { g(ref n); }",
        "private:",
    ];
    for sign in signs {
        let [found] = read(Dialect::Lpc, format!("int a = ;\n{sign}\nint b = ) ;")).diagnostics().try_into().unwrap();
        assert!(
            found.code == Code::OtherDriver && found.message.contains("FluffOS") && found.message.contains("LDMud"),
            "{sign}"
        );
    }
    let typos = [
        "void f() { g(a...) h(); }",
        "void f() { a = 1 @b\n; }",
        "closure c = filter(function int);",
        r#"void f() { write("A ticket, class one, please.\n")); }"#,
        r#"void f() { write(A first class ticket, please.\n"); }"#,
        "void f() { g()); } // (function f, class x)",
    ];
    for ours in typos {
        assert_ne!(errors(&read(Dialect::Lpc, ours))[0].code, Code::OtherDriver, "{ours}");
    }
}

#[test]
fn garbage_gets_a_bounded_number_of_errors() {
    for &dialect in Dialect::ALL {
        let errors = errors(&read(dialect, ") ] = ? , end }\n".repeat(4000)));
        assert!(errors.len() < 400 && errors.last().unwrap().message.contains("too many errors"), "{dialect}");
    }
}

/// Tokens of the examples and BAR's samples are dropped, doubled, misspelt and swapped in turn.
#[test]
fn nearly_every_slip_in_real_code_is_one_error_that_its_fix_mends() {
    let samples = files_in("test/samples").into_iter().map(|file| (Dialect::Bar, std::fs::read(file).unwrap()));
    for (dialect, source) in samples.chain(Dialect::ALL.iter().map(|&dialect| (dialect, example(dialect)))) {
        let document = read(dialect, source.as_slice());
        let is_token = |node: &_| tree_sitter_unquote::tree_sitter::Node::child_count(node) == 0 && !node.is_extra();
        let mut tokens: Vec<_> = nodes(&document).into_iter().filter(is_token).map(|node| node.byte_range()).collect();
        tokens.retain(|token| !token.is_empty() && document.literal_at(token.start).is_none());
        tokens.sort_by_key(|token| token.start);
        let squeezed =
            |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).copied().collect::<Vec<_>>();
        let [mut reported, mut single, mut mended, mut restored] = [0; 4];
        for (number, pair) in tokens.windows(2).enumerate().step_by(1 + tokens.len() / 200) {
            let [one, next] = [0, 1].map(|at| &source[pair[at].clone()]);
            let (end, slip) = match number % 5 {
                0 | 1 => (pair[0].end, b" ".to_vec()),
                2 => (pair[0].end, [one, b" ", one].concat()),
                3 => (pair[0].end, [&one[..1], one].concat()),
                _ => (pair[1].end, [next, &source[pair[0].end..pair[1].start], b" ", one].concat()),
            };
            let text = [&source[..pair[0].start], &slip, &source[end..]].concat();
            let found = errors(&read(dialect, text.as_slice()));
            let Some(first) = found.first() else { continue };
            let mend = fixed(&text, first).filter(|fixed| errors(&read(dialect, fixed.as_slice())).is_empty());
            (reported, single, mended) =
                (reported + 1, single + usize::from(found.len() == 1), mended + usize::from(mend.is_some()));
            restored += usize::from(mend.is_some_and(|fixed| squeezed(&fixed) == squeezed(&source)));
        }
        let shares = [single, mended, restored].map(|count| 100 * count / reported);
        assert!(
            reported > 30 && shares[0] >= 95 && shares[1] >= 70 && shares[2] >= 55,
            "{dialect}: {shares:?} of {reported}"
        );
    }
}

#[test]
fn any_number_of_macros_hides_no_misspelling() {
    let macros: String = (0..300).map(|n| format!("#define m{n} \"a\"\nstring s{n} = \"b\" m{n};\n")).collect();
    let [error] = read(Dialect::Lpc, macros + "int f() { retrun -1; }").diagnostics().try_into().unwrap();
    assert_eq!(error.code, Code::MisspeltKeyword);
}
