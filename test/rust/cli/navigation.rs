//! The server's requests about names.

use serde_json::{Value as Json, json};

use crate::lsp_client::{Client, range};
use crate::support::Sandbox;

const ROOM: &str = "inherit \"/std/room\";\nvoid create() {\n  set_light(1);\n}\n";
/// In Latin-1, where the editor counts the `ä` as two bytes of UTF-8.
const BASE: &[u8] = b"// Sets the *light*.\n/* \xe4 */ void set_light(int level) {}\n";

fn mudlib(capabilities: Json) -> Client {
    let sandbox = Sandbox::with(&[("secure/master.c", b""), ("std/room.c", BASE), ("d/hall.c", ROOM.as_bytes())]);
    let mut client = Client::start(sandbox, "test", capabilities);
    client.open("d/hall.c", "lpc", ROOM);
    client
}

fn at(line: u32, character: u32) -> Json {
    let context = json!({ "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false });
    json!({ "position": { "line": line, "character": character }, "context": context, "newName": "shine" })
}

#[test]
fn names_are_followed_into_closed_changed_and_unsaved_files() {
    let mut client = mudlib(json!({ "general": { "positionEncodings": ["utf-8"] } }));
    let (base, hall) = (client.uri_of("std/room.c"), client.uri.clone());
    assert_eq!(
        client.ask("definition", at(2, 4))["result"],
        json!([{ "uri": base, "range": range([1, 14], [1, 23]) }])
    );
    assert_eq!(
        client.hover_text(2, 4),
        "```lpc\nvoid set_light(int level)\n```\n\nSets the \\*light\\*.\n\nfrom std/room.c"
    );
    client.sandbox.write("std/room.c", "\u{feff}void set_light() {}");
    client.sandbox.write("d/new.c", ROOM);
    let found = client.ask("references", at(2, 4))["result"].take();
    assert_eq!(json!([found[1]["uri"], found[2]["range"]]), json!([client.uri_of("d/new.c"), range([0, 5], [0, 14])]));
    client.open("std/room.c", "lpc", "\n\n\nvoid set_light() {}");
    client.uri = hall;
    assert_eq!(client.ask("definition", at(2, 4))["result"][0]["range"], range([3, 5], [3, 14]));
    assert_eq!(
        client.ask("documentHighlight", at(2, 4))["result"],
        json!([{ "range": range([2, 2], [2, 11]), "kind": 2 }])
    );
    let symbols = client.request("workspace/symbol", json!({ "query": "LIGHT" }))["result"].take();
    assert_eq!(
        symbols,
        json!([{ "name": "set_light", "kind": 12, "location": { "uri": base, "range": range([3, 5], [3, 14]) } }])
    );
    client.finish();
}

#[test]
fn a_rename_is_whole_or_refused_with_its_reason() {
    let mut client = mudlib(json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }));
    assert_eq!(client.ask("prepareRename", at(2, 4))["result"], range([2, 2], [2, 11]));
    let file = |name, version, range| json!({ "textDocument": { "uri": client.uri_of(name), "version": version }, "edits": [{ "range": range, "newText": "shine" }] });
    let expected = json!([
        file("d/hall.c", json!(1), range([2, 2], [2, 11])),
        file("std/room.c", Json::Null, range([1, 13], [1, 22]))
    ]);
    assert_eq!(client.ask("rename", at(2, 4))["result"]["documentChanges"], expected);
    client.sandbox.write("obj/torch.c", "void f() {\n  call_other(environment(), \"set_light\");\n}");
    assert_eq!(
        client.ask("rename", at(2, 4))["error"]["message"],
        "cannot rename: `set_light` is named in a string (obj/torch.c:2); \
        `unquote rename d/hall.c:3:5 shine` lists all doubts, and goes on with --force"
    );
    client.finish();
    let mut plain = Client::with_text("turing", "var n := 1", json!({}));
    assert_eq!(plain.ask("rename", at(0, 4))["result"]["changes"][&plain.uri][0]["range"], range([0, 4], [0, 5]));
    plain.finish();
}

#[test]
fn a_rename_does_not_guess_the_columns_of_a_closed_file() {
    let in_gbk = b"/* \xd6\xd0\xce\xc4 */ void set_light(int level) {}\n";
    let mut client = mudlib(json!({}));
    client.sandbox.write("std/room.c", in_gbk);
    let message = client.ask("rename", at(2, 4))["error"]["message"].take();
    assert!(message.as_str().unwrap().ends_with("`encoding` in unquote.toml (std/room.c:1)"), "{message}");
    client.finish();
    let text = "/* 中文 */ void set_light(int level) {}\n";
    let in_utf_16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (encoding, bytes) in [("gbk", &in_gbk[..]), ("utf-16le", &in_utf_16)] {
        let settings = format!("encoding = \"{encoding}\"");
        let sandbox = Sandbox::with(&[("unquote.toml", settings.as_bytes()), ("std/room.c", bytes)]);
        let mut client = Client::start(sandbox, "test", json!({}));
        client.open("d/hall.c", "lpc", ROOM);
        let (base, name) = (client.uri_of("std/room.c"), range([0, 14], [0, 23]));
        assert_eq!(client.ask("definition", at(2, 4))["result"][0]["range"], name, "{encoding}");
        // Only a byte order mark or our own plug-in makes an editor open the file as we read it.
        let reply = client.ask("rename", at(2, 4));
        match encoding {
            "gbk" => assert!(reply["error"]["message"].as_str().unwrap().contains("use `unquote rename`"), "{reply}"),
            _ => assert_eq!(reply["result"]["changes"][base][0]["range"], name),
        }
        client.finish();
    }
}

#[cfg(unix)]
#[test]
fn a_rename_follows_symlinks_and_edits_each_file_once() {
    let mut client = mudlib(json!({}));
    for (link, target) in [("std/old.c", "room.c"), ("lib", "std"), ("d/twin.c", "hall.c")] {
        std::os::unix::fs::symlink(target, client.sandbox.path(link)).unwrap();
    }
    client.sandbox.write("d/hut.c", ROOM.replace("/std/room", "/std/old"));
    client.sandbox.write("d/inn.c", ROOM.replace("/std/room", "/lib/room"));
    let changes = client.ask("rename", at(2, 4))["result"]["changes"].take();
    let mut edited: Vec<_> = changes.as_object().unwrap().keys().cloned().collect();
    edited.sort();
    assert_eq!(edited, ["d/hall.c", "d/hut.c", "d/inn.c", "std/room.c"].map(|name| client.uri_of(name)));
    client.change(&[(range([0, 0], [0, 0]), " ")]);
    let message = client.ask("rename", at(2, 4))["error"]["message"].take();
    assert!(message.as_str().unwrap().contains("are one file, which has unsaved changes"), "{message}");
    client.finish();
}

#[test]
fn a_half_typed_line_gets_completions_and_a_signature() {
    let mut client = mudlib(json!({}));
    client.change(&[(range([2, 2], [2, 15]), "if (set_lig")]);
    let item = client.ask("completion", at(2, 13))["result"]["items"][0].take();
    assert_eq!(item["textEdit"], json!({ "range": range([2, 6], [2, 13]), "newText": "set_light" }));
    client.change(&[(range([2, 13], [2, 13]), "ht(1 >")]);
    let help = client.ask("signatureHelp", at(2, 19))["result"].take();
    assert_eq!(
        json!([help["signatures"][0]["parameters"], help["activeParameter"]]),
        json!([[{ "label": "int level" }], 0])
    );
    let mut triggered = at(2, 19);
    triggered["context"]["triggerKind"] = json!(2);
    assert_eq!(client.ask("completion", triggered)["result"]["items"], json!([]));
    client.finish();
}

#[test]
fn long_work_shows_progress_blocks_nothing_and_can_be_cancelled() {
    let mut client = mudlib(json!({ "window": { "workDoneProgress": true } }));
    let large = format!("inherit \"/std/room\";\nvoid f() {{\n{}}}", "set_light(1);\n".repeat(5_000));
    (0..300).for_each(|number| client.sandbox.write(format!("d/{number}.c"), &large));
    let mut params = at(2, 4);
    params["textDocument"] = json!({ "uri": client.uri });
    client.send(&json!({ "id": "long", "method": "textDocument/references", "params": params }).to_string());
    let token = client.wait_for("$/progress", |params| params["value"]["kind"] == "begin")["token"].take();
    assert!(client.hover_text(2, 4).contains("set_light"));
    client.notify("window/workDoneProgress/cancel", json!({ "token": token }));
    let reply = client.reply();
    assert_eq!(json!([reply["id"], reply["error"]["code"]]), json!(["long", -32800]));
    client.wait_for("$/progress", |params| params["value"]["kind"] == "end");
    client.finish();
}

#[test]
fn semantic_tokens_come_as_a_delta_and_for_a_range() {
    let text = "var a : array 1 .. 2 of int\nput a (1)\nput a (2)\n";
    let mut client = Client::with_text("turing", text, json!({}));
    let full = client.ask("semanticTokens/full", json!({}))["result"].take();
    assert_eq!(full["data"], json!([1, 4, 1, 0, 0, 1, 4, 1, 0, 0]));
    let ranged = client.ask("semanticTokens/range", json!({ "range": range([2, 0], [3, 0]) }));
    assert_eq!(ranged["result"]["data"], json!([2, 4, 1, 0, 0]));
    client.change(&[(range([2, 4], [2, 4]), "1 + ")]);
    let delta = client.ask("semanticTokens/full/delta", json!({ "previousResultId": full["resultId"] }));
    assert_eq!(delta["result"]["edits"], json!([{ "start": 5, "deleteCount": 5, "data": [1, 8, 1, 0, 0] }]));
    let lost = client.ask("semanticTokens/full/delta", json!({ "previousResultId": full["resultId"] }));
    assert_eq!(lost["result"]["data"], json!([1, 4, 1, 0, 0, 1, 8, 1, 0, 0]));
    client.finish();
}
