use serde_json::json;

use crate::support::Sandbox;

fn mudlib() -> Sandbox {
    Sandbox::with(&[
        ("harry.c", b"inherit \"monster\";\nvoid f() {\n  say(\"Why did you sell \" + what + \"?\\n\");\n}\n"),
        ("shop.c", b"inherit \"room\";\nstring s = \"Why did you \" + verb;\n"),
        ("driver.c", b"#include <stdio.h>\nint main() { puts(\"Why did you sell the lamp?\"); }\n"),
    ])
}

#[test]
fn the_best_places_come_first_and_other_languages_are_passed_over() {
    let outcome = mudlib().run(&["locate", "--json", "Why did you sell\nthe lamp?"]);
    assert_eq!((outcome.status, outcome.column("path")), (0, json!(["./harry.c", "./shop.c"])));
    let best = json!({
        "path": "./harry.c", "dialect": "lpc", "start": 36, "end": 70, "line": 3, "column": 7, "matched": 14,
        "holes": [{ "expression": "what", "text": "the lamp" }],
    });
    assert_eq!(outcome.rows()[0], best);
    assert_eq!(mudlib().run(&["locate", "--json", "--limit", "1", "Why did you sell it?"]).rows().len(), 1);
}

#[test]
fn the_status_tells_no_match_from_trouble() {
    let sandbox = mudlib();
    assert_eq!(sandbox.run(&["locate", "Nothing prints this"]).status, 1);
    let blank = sandbox.run(&["locate", " "]);
    assert_eq!((blank.status, &*blank.stderr), (2, "unquote: the message has no text to search for\n"));
    let outcome = sandbox.run(&["locate", "Why did you sell it?", "gone.c", "harry.c"]);
    assert!(outcome.status == 2 && outcome.stderr.contains("gone.c") && outcome.stdout.starts_with("harry.c:3:7:"));
}
