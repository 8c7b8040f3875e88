//! `unquote rename`, and the server's rename where it differs.

use serde_json::{Value as Json, json};

use crate::lsp_client::{Client, range};
use crate::support::Sandbox;

const BASE: &[u8] = b"/* \xe4 */ void light() {}\r\nvoid init() { call_out(\"light\", 1); }\r\n";
const HALL: &str = "inherit \"/std/room\";\nvoid create() { light(); }\n";
const TORCH: &[u8] = b"void f(object o) {\n  o->light();\n  call_other(o, \"light\");\n}\n";

fn mudlib() -> Sandbox {
    Sandbox::with(&[
        ("secure/master.c", b""),
        ("secure/simul_efun.c", b""),
        ("std/room.c", BASE),
        ("d/hall.c", HALL.as_bytes()),
    ])
}

#[test]
fn all_files_are_renamed_in_their_own_encoding() {
    let sandbox = mudlib();
    let shown = sandbox.command(&["rename", "--diff", "d/hall.c:2:17", "shine"]).output().unwrap();
    let diff = String::from_utf8_lossy(&shown.stdout);
    assert!(diff.contains("+void create() { shine(); }"), "{diff}");
    assert_eq!((shown.status.code(), sandbox.read("d/hall.c").as_str()), (Some(0), HALL));
    let outcome = sandbox.run(&["rename", "d/hall.c:2:17", "shine"]);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, "unquote: renamed 3 places in 2 files\n"));
    assert_eq!(
        std::fs::read(sandbox.path("std/room.c")).unwrap(),
        b"/* \xe4 */ void shine() {}\r\nvoid init() { call_out(\"shine\", 1); }\r\n"
    );
}

#[test]
fn doubts_are_listed_and_force_leaves_them() {
    let sandbox = mudlib();
    sandbox.write("torch.c", TORCH);
    let outcome = sandbox.run(&["rename", "d/hall.c:2:17", "shine"]);
    let places: Vec<_> = outcome.stdout.lines().map(|line| line.split(": ").next().unwrap()).collect();
    assert_eq!((outcome.status, places, sandbox.read("d/hall.c").as_str()), (1, vec!["torch.c:2", "torch.c:3"], HALL));
    assert_eq!(sandbox.run(&["rename", "--force", "d/hall.c:2:17", "shine"]).status, 0);
    assert_eq!((sandbox.read("d/hall.c"), sandbox.read("torch.c").as_bytes()), (HALL.replace("light", "shine"), TORCH));
}

#[test]
fn force_makes_no_rename_that_is_certainly_wrong() {
    let sandbox = mudlib();
    let outcome = sandbox.run(&["rename", "--force", "d/hall.c:2:17", "init"]);
    assert_eq!((outcome.status, sandbox.read("d/hall.c").as_str()), (1, HALL));
    for (place, fault) in [
        ("d/hall.c", "is no place"),
        ("d/hall.c:9:1", "no line 9"),
        ("d/hall.c:1:99", "no column"),
        ("gone.c:1:1", "gone.c"),
    ] {
        let outcome = sandbox.run(&["rename", place, "shine"]);
        assert!(outcome.status == 2 && outcome.stderr.contains(fault), "{}", outcome.stderr);
    }
}

#[test]
fn a_file_that_includes_this_one_is_found_without_any_sign_of_a_root() {
    let sandbox = Sandbox::with(&[
        ("a/main.t", b"include \"parts/greet.t\"\ngreet"),
        ("a/parts/greet.t", b"proc greet\nend greet"),
    ]);
    let outcome =
        sandbox.command(&["rename", "greet.t:1:6", "hello"]).current_dir(sandbox.path("a/parts")).output().unwrap();
    assert_eq!(
        (outcome.status.code(), sandbox.read("a/main.t").as_str()),
        (Some(0), "include \"parts/greet.t\"\nhello")
    );
}

#[test]
fn an_editor_with_annotations_is_asked_to_confirm_a_doubtful_rename() {
    let sandbox = mudlib();
    sandbox.write("torch.c", TORCH);
    let edit = json!({ "documentChanges": true, "changeAnnotationSupport": {} });
    let mut client = Client::start(sandbox, "test", json!({ "workspace": { "workspaceEdit": edit } }));
    client.open("d/hall.c", "lpc", HALL);
    let reply =
        client.ask("rename", json!({ "position": { "line": 1, "character": 17 }, "newName": "shine" }))["result"]
            .take();
    let annotation =
        &reply["changeAnnotations"][reply["documentChanges"][0]["edits"][0]["annotationId"].as_str().unwrap()];
    assert!(
        annotation["needsConfirmation"] == true && annotation["description"].as_str().unwrap().contains("torch.c:2"),
        "{reply}"
    );
    client.finish();
}

#[test]
fn a_closed_file_that_a_rename_has_changed_must_be_saved_before_the_next() {
    let text = "#include \"vars.def\"\nint f() { return hp + sp; }\n";
    let mut client = Client::start(Sandbox::with(&[("vars.def", b"int hp, sp;\n")]), "test", json!({}));
    client.open("a.lpc", "lpc", text);
    let rename = |client: &mut Client, column: u32, name: &str| {
        client.ask("rename", json!({ "position": { "line": 1, "character": column }, "newName": name }))
    };
    assert!(rename(&mut client, 17, "health")["result"].is_object());
    client.change(&[(range([1, 17], [1, 19]), "health")]);
    assert!(rename(&mut client, 26, "mana")["error"]["message"].as_str().unwrap().ends_with("vars.def; save it first"));
    client.sandbox.write("vars.def", "int health, sp;\n");
    let vars = client.uri_of("vars.def");
    assert_eq!(rename(&mut client, 26, "mana")["result"]["changes"][vars][0]["range"], range([0, 12], [0, 14]));
    client.finish();
}

const SHOP: &str = "int price() { int n = 1; return n; }\n";
const STALL: &str = "inherit \"/shop\";\nint g() { return price(); }\n";

fn ask_rename(client: &mut Client, [line, character]: [u32; 2], name: &str) -> Json {
    client.ask("rename", json!({ "position": { "line": line, "character": character }, "newName": name }))
}

fn close(client: &mut Client) {
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri } }));
}

/// The server has answered a rename of `price` to `cost`, which edits the open `shop.c` and two closed files.
fn after_a_rename() -> Client {
    let sandbox = mudlib();
    [("shop.c", SHOP), ("a.c", STALL), ("b.c", STALL)].iter().for_each(|(name, text)| sandbox.write(name, text));
    let mut client = Client::start(sandbox, "test", json!({}));
    client.open("shop.c", "lpc", SHOP);
    assert_eq!(ask_rename(&mut client, [0, 4], "cost")["result"]["changes"].as_object().unwrap().len(), 3);
    client
}

#[track_caller]
fn assert_must_save(client: &mut Client, ending: &str) {
    let reply = ask_rename(client, [0, 4], "fee");
    assert!(reply["error"]["message"].as_str().is_some_and(|message| message.ends_with(ending)), "{reply}");
}

#[test]
fn only_a_local_name_is_renamed_until_the_files_of_the_last_rename_are_saved_or_opened() {
    let mut client = after_a_rename();
    client.change(&[(range([0, 4], [0, 9]), "cost")]);
    assert_must_save(&mut client, "a.c, b.c; save them first");
    assert!(ask_rename(&mut client, [0, 17], "count")["result"].is_object());
    client.sandbox.write("a.c", STALL.replace("price", "cost"));
    assert_must_save(&mut client, "changed b.c; save it first");
    client.open("b.c", "lpc", &STALL.replace("price", "cost"));
    assert_eq!(ask_rename(&mut client, [1, 17], "fee")["result"]["changes"].as_object().unwrap().len(), 3);
    client.finish();
}

#[test]
fn files_stay_unsaved_whatever_becomes_of_the_document_where_the_rename_began() {
    let renamed = SHOP.replace("price", "cost");
    for is_change_sent in [true, false] {
        let mut client = after_a_rename();
        if is_change_sent {
            client.change(&[(range([0, 4], [0, 9]), "cost")]);
        }
        client.sandbox.write("shop.c", &renamed);
        close(&mut client);
        client.open("other.c", "lpc", "int other;\n");
        assert_must_save(&mut client, "save them first");
        client.open("shop.c", "lpc", &renamed);
        assert_must_save(&mut client, "save them first");
        client.finish();
    }
    let mut client = after_a_rename();
    client.change(&[(range([0, 4], [0, 9]), "cost")]);
    client.change(&[(range([0, 4], [0, 8]), "price")]);
    assert_must_save(&mut client, "save them first");
    client.finish();
}

#[test]
fn a_rename_that_the_editor_did_not_make_leaves_nothing_to_save() {
    let mut client = after_a_rename();
    client.change(&[(range([1, 0], [1, 0]), "int costly;\n")]);
    assert!(ask_rename(&mut client, [0, 4], "fee")["result"].is_object());
    close(&mut client);
    client.open("shop.c", "lpc", SHOP);
    assert!(ask_rename(&mut client, [0, 4], "toll")["result"].is_object());
    client.finish();
}

#[test]
fn the_server_and_the_command_both_refuse_a_result_with_a_new_error() {
    let (text, name) = ("var x : int := 1\nput x\n", "a".repeat(51));
    let sandbox = Sandbox::with(&[("a.tu", text.as_bytes())]);
    let outcome = sandbox.run(&["rename", "a.tu:1:5", &name]);
    assert_eq!(outcome.status, 1);
    let reason = outcome.stdout.trim_end().strip_prefix("a.tu:1: ").unwrap();
    let mut client = Client::start(sandbox, "test", json!({}));
    client.open("a.tu", "turing", &format!("\n{text}"));
    assert_eq!(ask_rename(&mut client, [1, 4], &name)["error"]["message"], format!("cannot rename: {reason} (a.tu:2)"));
    assert!(ask_rename(&mut client, [1, 4], &name[1..])["result"].is_object());
    client.finish();
}

#[test]
fn a_diff_is_shown_beside_the_doubts() {
    let sandbox = mudlib();
    sandbox.write("torch.c", TORCH);
    let shown = sandbox.command(&["rename", "--diff", "d/hall.c:2:17", "shine"]).output().unwrap();
    let (diff, notes) = (String::from_utf8_lossy(&shown.stdout), String::from_utf8_lossy(&shown.stderr));
    assert!(diff.starts_with("--- d/hall.c\n") && diff.contains("+void create() { shine(); }"), "{diff}");
    assert!(notes.contains("torch.c:2: ") && notes.contains("torch.c:3: ") && notes.contains("--force"), "{notes}");
    assert_eq!((shown.status.code(), sandbox.read("d/hall.c").as_str()), (Some(1), HALL));
}

#[test]
fn a_place_is_counted_as_check_prints_it() {
    let encodings: [fn(&str) -> Vec<u8>; 2] =
        [|text| text.into(), |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()];
    for (text, place) in [("\u{feff}int price;\n", "a.lpc:1:5"), ("/*\r*/\nint price;\n", "a.lpc:2:5")] {
        for encode in &encodings[..if text.is_ascii() { 1 } else { 2 }] {
            let sandbox = Sandbox::with(&[("a.lpc", &encode(text))]);
            let outcome = sandbox.run(&["rename", place, "cost"]);
            assert_eq!(outcome.status, 0, "{}{}", outcome.stdout, outcome.stderr);
            assert_eq!(std::fs::read(sandbox.path("a.lpc")).unwrap(), encode(&text.replace("price", "cost")));
        }
    }
}

#[test]
fn a_header_with_a_part_in_c_is_source_only_in_a_mudlib() {
    let header = "#define IAC 255\n#ifdef __DRIVER_SOURCE__\nchar *telcmds[] = { \"EOF\" };\n#endif\n";
    for (sandbox, status) in [(mudlib(), 0), (Sandbox::with(&[]), 2)] {
        sandbox.write("sys/telnet.h", header);
        let outcome = sandbox.run(&["rename", "sys/telnet.h:1:9", "ESCAPE"]);
        assert_eq!(outcome.status, status, "{}{}", outcome.stdout, outcome.stderr);
    }
}

#[test]
fn a_folder_beside_a_guessed_root_may_use_the_name() {
    let sandbox = Sandbox::with(&[
        ("lib/greet.t", b"proc greet\nend greet\n"),
        ("game/main.t", b"include \"../lib/greet.t\"\ngreet\n"),
    ]);
    for (folder, place) in [("lib", "greet.t:1:6"), ("game", "main.t:2:1")] {
        let output = sandbox.command(&["rename", place, "hello"]).current_dir(sandbox.path(folder)).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("was searched"), "{output:?}");
        assert_eq!((output.status.code(), sandbox.read("lib/greet.t").as_str()), (Some(1), "proc greet\nend greet\n"));
    }
    assert_eq!(sandbox.run(&["rename", "lib/greet.t:1:6", "hello"]).status, 0);
}
