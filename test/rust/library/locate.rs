//! The search for the code that printed a message.

use std::sync::Arc;

use proptest::prelude::*;
use tree_sitter_unquote::{Dialect, Located, Locator, MessageSource, Overlay, Settings, Workspace};

fn locate_in(dialect: Dialect, files: &[(&str, &[u8])], message: &str) -> Located {
    let (overlay, locator) = (Overlay::default(), Locator::new(message).unwrap());
    files.iter().for_each(|&(path, bytes)| overlay.insert(path, bytes));
    let rated = files.iter().map(|&(path, bytes)| locator.rate(path.into(), bytes.into(), Some(dialect), None));
    locator.locate(&Workspace::new(Arc::new(overlay), Settings::default()), rated.collect(), 5).unwrap()
}

/// The expression, then each hole with what it held.
fn shown(found: &MessageSource) -> String {
    let holes = found.holes.iter().map(|hole| format!(" | {} = {}", hole.expression, hole.text));
    format!("{}{}", found.encoding.display(&found.source[found.range.clone()]), holes.collect::<String>())
}

fn all(dialect: Dialect, source: &str, message: &str) -> Vec<String> {
    locate_in(dialect, &[("/m/a.c", source.as_bytes())], message).sources.iter().map(shown).collect()
}

/// Checks the best match of `expression` where it stands for the `@` of `frame`.
#[track_caller]
fn assert_found(dialect: Dialect, frame: &str, expression: &str, message: &str, holes: &str) {
    let found = all(dialect, &frame.replace('@', expression), message);
    assert_eq!(found.first(), Some(&format!("{expression}{holes}")), "{message:?}");
}

#[test]
fn each_operand_of_a_sum_that_is_no_text_is_a_hole() {
    for (expression, holes) in [
        (r#""You have " + n + " coins left.""#, " | n = 17"),
        (r#""You " "have " + (n - 1) + (" coins" + " left.\n")"#, " | (n - 1) = 17"),
        (r#""You have " + m["gold"] * 2 + " coins left.""#, r#" | m["gold"] * 2 = 17"#),
        (r#""You have " + "/bank"->sum(a, "b") + " coins left.""#, r#" | "/bank"->sum(a, "b") = 17"#),
        (
            r#""You have " + (string)n + " coin" + (n == 1 ? "" : "s") + " left.""#,
            r#" | (string)n = 17 | (n == 1 ? "" : "s") = s"#,
        ),
        (r#"who + " have " + a + " " + b + " left.""#, r#" | who = You | a + " " + b = 17 coins"#),
        (r#""You have " UNKNOWN " coins left.""#, " | UNKNOWN = 17"),
    ] {
        assert_found(Dialect::Lpc, "void f() { if (x) write(@); }", expression, "You have 17 coins left.", holes);
    }
    assert_found(Dialect::Yoix, "s = x ? @ : y;", r#""Read " + a[i].n + " rows""#, "Read 3 rows", " | a[i].n = 3");
    assert_found(Dialect::Bar, "char a[] = @;", r#""Bad header size""#, "Bad header size", "");
}

#[test]
fn a_format_takes_its_holes_from_its_arguments() {
    for (frame, expression, holes) in [
        ("printf(@);", r#""%-10s is %*d%% done\n", name, width, part"#, " | name = Bob | part = 40"),
        ("write(@);", r#"sprintf("%'.'9s is %d", name, part) + "% done""#, " | name = Bob | part = 40"),
        ("format = @;", r#""%s is %3d%% done""#, " | %s = Bob | %3d = 40"),
        ("write(@);", r#""Bob is 40% done""#, ""),
    ] {
        assert_found(Dialect::Lpc, &format!("void f() {{ {frame} }}"), expression, "Bob is 40% done", holes);
    }
    assert_found(Dialect::Yoix, "fprintf(stderr, @);", r#""no file %s\n", path"#, "no file a.txt", " | path = a.txt");
}

#[test]
fn a_printed_list_is_one_template_and_ends_with_its_statement() {
    let (message, turing) = ("The mean of 4 marks is 7.5", r#""The mean of ", n div 2 : 3, " marks is ", sum (a) / n"#);
    for frame in ["put @\nx := 1", "put : file, @ ..\nput \"!\"", "if a then put @ end if", "put @\nif a then"] {
        assert_found(Dialect::Turing, frame, turing, message, " | n div 2 = 4 | sum (a) / n = 7.5");
    }
    let (pascal, holes) = ("'The mean of ', p^.n, ' marks is ', mean", " | p^.n = 4 | mean = 7.5");
    for frame in ["begin WriteLn(@:4:1) end.", "begin report(@) end."] {
        assert_found(Dialect::IriePascal, frame, pascal, message, holes);
    }
}

#[test]
fn a_message_may_be_wrapped_coloured_cut_or_misquoted() {
    let sum = r#""\e[1;31mThe troll\e[0m hits %^BOLD%^" + who + "%^RESET%^ with a heavy\nwooden club.\n""#;
    for (message, holes) in [
        ("The troll hits Sir Bob with a heavy wooden club.", " | who = Sir Bob"),
        ("the  troll hits Sir\n  Bob with a hea\nvy wooden club.", " | who = Sir Bob"),
        ("\x1b[31mThe troll\x1b[0m hits [1mBob[0m with a heavy wooden club.", " | who = Bob"),
        ("troll hits Bob with a he", " | who = Bob"),
        ("Bob with a heavy", " | who = Bob"),
        ("> The troll hits Bob with a heavy wooden club. HP: 3", " | who = Bob"),
        ("The troll hits Bob with a big wooden club.", " | who = Bob"),
    ] {
        assert_found(Dialect::Lpc, "void f() { say(@); }", sum, message, holes);
    }
}

#[test]
fn the_template_that_explains_most_comes_first_and_a_stray_word_is_no_match() {
    let source = r#"void f() {
        say("You cannot open " + a + " while you fight.");
        say("You cannot open " + b + ".");
        say("You cannot open the " + c + ".");
        say("It lies on the table.", "open"); // You cannot open the gate.
    }"#;
    let found = all(Dialect::Lpc, source, "You cannot open the gate.");
    let holes: Vec<_> = found.iter().map(|found| found.split(" | ").nth(1).unwrap()).collect();
    assert_eq!(holes, ["c = gate", "b = the gate", "a = the gate."]);
    assert_eq!(all(Dialect::Lpc, source, "Purple elephants dance on the table all night"), [""; 0]);
    assert_eq!(all(Dialect::Lpc, r#"mixed a = ({ "What now?", "What now ?" });"#, "What now ?")[0], r#""What now ?""#);
    assert!(Locator::new(" \n\x1b[0m").is_err());
}

#[test]
fn macros_are_expanded_and_their_bodies_arguments_and_skipped_branches_searched() {
    let header = b"#define SAY(x) write(name() + \" whispers softly: \" + x)\n#define DROP(x)\n#define FULL \"No room is left.\"\n";
    let main = br#"#include "say.h"
        void f() { SAY("Go " + way); DROP("Debug value " + n); write(FULL); }
#if 0
        void g() { write("This never runs"); }
#endif
    "#;
    let files = [("/m/say.h", &header[..]), ("/m/a.c", main)];
    let found = |message| locate_in(Dialect::Lpc, &files, message).sources.iter().map(shown).collect::<Vec<_>>();
    assert_eq!(found("Ann whispers softly: Go west")[0], r#"SAY("Go " + way) | name() = Ann | way = west"#);
    assert_eq!(found("Debug value 3"), [r#""Debug value " + n | n = 3"#]);
    assert_eq!(found("No room is left."), [r#""No room is left.""#, "FULL"]);
    assert_eq!(found("This never runs"), [r#""This never runs""#]);
}

#[test]
fn text_is_compared_in_whatever_encoding_the_file_has() {
    let source = r#"void f() { write("Die Tür von " + who + " öffnet sich."); }"#;
    let latin: Vec<_> = source.chars().map(|character| character as u8).collect();
    let wide: Vec<_> = format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [source.as_bytes(), &latin, &wide] {
        let found = locate_in(Dialect::Lpc, &[("/m/a.c", bytes)], "DIE TÜR von Jörg öffnet sich.").sources;
        assert_eq!((found[0].matched, &*found[0].holes[0].text), (20, "Jörg"));
    }
    assert_found(Dialect::Lpc, "string s = @;", r#""你拿起了" + it + "。""#, "你拿起了长剑。", " | it = 长剑");
}

#[test]
fn a_match_is_found_among_more_files_than_are_searched() {
    let filler = format!("// the selected day, and the old lamp\n{}", "int a;\n".repeat(20_000));
    let paths: Vec<_> = (0..20).map(|number| format!("/m/{number}.c")).collect();
    let mut files: Vec<_> = paths.iter().map(|path| (path.as_str(), filler.as_bytes())).collect();
    let message = "The selected day is the old lamp";
    let located = locate_in(Dialect::Lpc, &files, "The selected hour is noon");
    assert!(located.sources.is_empty() && (1..20).contains(&located.unsearched));
    files.push(("/m/day.c", br#"string s = "The selected day is " + day;"#));
    assert_eq!(locate_in(Dialect::Lpc, &files, message).sources[0].holes[0].text, "the old lamp");
}

#[test]
fn deep_brackets_and_text_that_repeats_are_searched() {
    let deep = format!("string s = {}\"deep inside\"{};", "(\"a\" + ".repeat(50_000), ")".repeat(50_000));
    assert_eq!(all(Dialect::Lpc, &deep, "deep inside").len(), 1);
    let long = format!("s = \"{}\";", "-=".repeat(20_000));
    assert_eq!(locate_in(Dialect::Yoix, &[("/a.yx", long.as_bytes())], &"-=".repeat(5_000)).sources[0].matched, 1000);
}

proptest! {
    #[test]
    fn any_code_gives_matches_that_lie_in_the_file(
        tokens in prop::collection::vec(prop::sample::select(TOKENS), 0..40),
        words in prop::collection::vec(prop::sample::select(&["some text", "é", "%", "a", " ", "[1m", "."][..]), 0..5),
        dialect in prop::sample::select(Dialect::ALL),
    ) {
        let (source, message) = (tokens.concat(), format!("some{}", words.concat()));
        for found in locate_in(dialect, &[("/m/a.c", source.as_bytes())], &message).sources {
            prop_assert!(!found.range.is_empty() && found.range.end <= source.len());
        }
    }
}

const TOKENS: &[&str] = &[
    "\"some text\"",
    "'some é'",
    "\"%s a %*d.\"",
    "\"%",
    "\"\"",
    "+",
    "-",
    ",",
    ":",
    ";",
    "..",
    "?",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    " ",
    "\n",
    "x",
    "A",
    "F(",
    "put ",
    "writeln(",
    "sprintf(",
    "/*",
    "*/",
    "\n#define A ",
    "\n#define F(x) x ",
    "\n#if 0\n",
    "\n#ifdef __TLS__\n",
    "\n#endif\n",
];

#[test]
fn a_pattern_that_reads_a_message_comes_after_the_code_that_prints_it() {
    let code = r#"void f() { sscanf(s, "%s leaves %s.", a, b); say(who + " leaves " + way); }"#;
    let found = all(Dialect::Lpc, code, "Bob leaves north.");
    assert!(found.len() == 2 && found[0].starts_with("who") && found[1].starts_with("\"%s"), "{found:?}");
}
