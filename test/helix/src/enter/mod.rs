//! Presses Enter after each line of test/layouts/, in the finished file and with nothing below but closing brackets.

mod model;

use model::Model;

/// Helix does not indent a line again, so the user moves these.
const MOVED_BY_HAND: &[&str] = &[
    "}",
    ")",
    "]",
    "{",
    "#",
    "*",
    "end",
    "else",
    "elsif",
    "until",
    "label",
    "case",
    "default",
    "otherwise",
    "done",
    "begin",
    "var",
    "type",
    "const",
    "procedure",
    "function",
];

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn is_moved_by_hand(line: &str) -> bool {
    let line = line.trim_start().to_lowercase();
    let word = line.split(|character: char| !character.is_alphabetic()).next().unwrap();
    line.is_empty() || MOVED_BY_HAND.contains(&if word.is_empty() { &line[..1] } else { word })
}

/// What auto-pairs has put after the cursor.
fn closers(lines: &[&str]) -> String {
    let mut open = Vec::new();
    for (row, line) in lines.iter().enumerate().filter(|(_, line)| !line.starts_with(" *")) {
        let code = ["'{'", "#'({", "\"{\"", "#{"].iter().fold(line.to_string(), |code, text| code.replace(text, ""));
        for character in code.chars() {
            match "([{".find(character) {
                Some(at) => open.push((row, &")]}"[at..=at])),
                None if ")]}".contains(character) => drop(open.pop()),
                None => {}
            }
        }
    }
    let (mut text, mut last_row) = (String::new(), lines.len() - 1);
    for (row, closer) in open.into_iter().rev() {
        if row != last_row && closer != ")" {
            text += &format!("\n{}", " ".repeat(indent(lines[row])));
        }
        text += closer;
        last_row = row;
    }
    text + "\n"
}

/// `missed` lists the lines after which the cursor is wrong, in the finished file and in the unfinished one.
fn check(dialect: &'static str, extension: &str, missed: [&[&str]; 2]) {
    let source =
        std::fs::read_to_string(format!("{}/../layouts/layout.{extension}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (model, lines) = (Model::new(dialect), source.lines().collect::<Vec<_>>());
    let found = [true, false].map(|is_finished| {
        let judged = (1..lines.len()).filter(|&row| !lines[row - 1].is_empty() && !is_moved_by_hand(lines[row]));
        let wrong = judged.filter(|&row| {
            let below = if is_finished { format!("\n{}\n", lines[row..].join("\n")) } else { closers(&lines[..row]) };
            model.enter(&lines[..row].join("\n"), &below) != indent(lines[row]) as isize
        });
        wrong.map(|row| lines[row - 1].trim()).collect::<Vec<_>>()
    });
    assert_eq!(found, missed);
}

#[test]
fn a_block_that_is_begun_among_finished_code() {
    let cases = [
        (
            "turing",
            "proc p\n    a\n    ",
            "\n    b\nend p\n",
            &["if a then", "loop", "for i : 1 .. 2", "case a of", "x := 1 +"][..],
        ),
        (
            "irie_pascal",
            "procedure p;\nbegin\n    ",
            "\n    b\nend;\n",
            &["if a then", "begin", "repeat", "while a do begin"],
        ),
        (
            "irie_pascal",
            "procedure p;\nbegin\n    ",
            "\nend;\n",
            &["if a then", "BEGIN", "repeat", "case a of", "with a do"],
        ),
        (
            "lpc",
            "void f() {\n    ",
            "\n    b();\n}\n",
            &["if (a)", "if (a) {", "foreach (a : b)", "while (a) // c", "do"],
        ),
        ("yoix", "f() {\n    ", "\n}\n", &["if (a)", "for (a in b)", "switch (a) {", "x = 1 +"]),
    ];
    for (dialect, above, below, lines) in cases {
        let model = Model::new(dialect);
        let missed: Vec<_> = lines.iter().filter(|line| model.enter(&format!("{above}{line}"), below) != 8).collect();
        assert!(missed.is_empty(), "{dialect}: {missed:?}");
    }
}

#[test]
fn bar() {
    check("bar", "bar", [&[], &[]]);
}

#[test]
fn irie_pascal() {
    check("irie_pascal", "pas", [&[], &["ending := ending"]]);
}

#[test]
fn lpc() {
    // A macro's body and a second branch are flat tokens, and what stands before a closer may be complete.
    let flat = ["if (item) \\", "#else", "#endif"];
    let unfinished = ["foreach (mixed item : list) { \\", flat[0], "while (first < 1", flat[1], flat[2], "\"door\":"];
    check("lpc", "lpc", [&flat, &unfinished]);
}

#[test]
fn turing() {
    check("turing", "tu", [&[], &["i"]]);
}

#[test]
fn yoix() {
    check("yoix", "yx", [&[], &[]]);
}
