use std::io::Write;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value as Json, json};

use crate::lsp_client::{Client, range};
use crate::support::Sandbox;

#[test]
fn hover_shows_the_value_the_limit_and_the_escape() {
    let mut client = Client::with_text("bar", "char s[] = \"a\\x1B`*\";", json!({}));
    let expected = "`` \"a\\x1b`*\" ``\n\nstring literal, 4 bytes and a closing NUL; uses 4 of 512 bytes\n\n`\\x1B` is escape (27, 0x1b)";
    assert_eq!(client.hover_text(0, 14), expected);
    assert_eq!(client.hover(0, 2)["result"], Json::Null);
    client.finish();
}

#[test]
fn hover_on_a_callback_shows_its_function_and_its_string() {
    let mut client = Client::with_text("lpc", "void tick() { call_out(\"tick\", 1); }", json!({}));
    let text = client.hover_text(0, 25);
    assert!(text.contains("void tick()") && text.contains("string literal"), "{text}");
    client.finish();
}

#[test]
fn edits_and_diagnostics_count_in_either_position_encoding() {
    for (encoding, width) in [("utf-8", 4), ("utf-16", 2)] {
        let mut client = Client::with_text(
            "lpc",
            "int a;\r\nstring s = \"😀\";",
            json!({ "general": { "positionEncodings": [encoding] } }),
        );
        assert_eq!(client.diagnostics(), json!([]));
        let at = 12 + width;
        client.change(&[
            (range([1, at], [1, at]), "\\03"),
            (range([1, at + 3], [1, at + 3]), "3"),
            (range([0, 0], [0, 99]), ""),
        ]);
        let hint = client.diagnostics()[0].take();
        assert_eq!((&hint["code"], &hint["range"]), (&json!("decimal-escape"), &range([1, at], [1, at + 4])));
        assert!(client.hover_text(1, 12).starts_with("`\"😀!\"`"));
        client.change(&[(Json::Null, "int b;")]);
        assert_eq!(client.diagnostics(), json!([]));
        client.finish();
    }
}

#[test]
fn inlay_hints_are_for_what_is_hard_to_read() {
    let mut client = Client::with_text("yoix", "f(\"a\\n\", \"\\x41\", 0x\"4243\");", json!({}));
    let hints = client.ask("inlayHint", json!({ "range": range([0, 0], [50, 0]) }))["result"].clone();
    let shown: Vec<_> =
        hints.as_array().unwrap().iter().map(|hint| json!([hint["label"], hint["position"]["character"]])).collect();
    assert_eq!(shown, [json!(["= \"A\"", 15]), json!(["= \"BC\"", 25])]);
    client.finish();
}

#[test]
fn symbols_nest_if_the_client_can_show_that() {
    let text = "var a, b : int\nmodule M\n proc p end p\nend M";
    let mut nested = Client::with_text(
        "turing",
        text,
        json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } }),
    );
    let symbols = nested.ask("documentSymbol", json!({}))["result"].clone();
    assert_eq!(
        json!([symbols[1]["name"], symbols[2]["name"], symbols[2]["children"][0]["name"]]),
        json!(["b", "M", "p"])
    );
    nested.finish();
    let mut flat = Client::with_text("turing", text, json!({}));
    assert_eq!(flat.ask("documentSymbol", json!({}))["result"][3]["location"]["range"], range([2, 1], [2, 13]));
    flat.finish();
}

#[test]
fn bad_messages_get_an_error_and_the_server_goes_on() {
    let mut client = Client::with_text("turing", "put \"a\"", json!({}));
    for (body, id, code) in
        [("{oops", Json::Null, -32700), ("[1]", Json::Null, -32600), (r#"{"id":7,"method":3}"#, json!(7), -32600)]
    {
        client.send(body);
        let reply = client.reply();
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&id, &json!(code)), "{body}");
    }
    client.server.stdin.as_ref().unwrap().write_all(b"Content-Length: many\r\n\r\n{}").unwrap();
    assert_eq!(client.reply()["error"]["code"], -32700);
    assert_eq!(client.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(client.ask("hover", json!({ "position": 3 }))["error"]["code"], -32602);
    assert!(client.hover_text(0, 4).starts_with("`\"a\"`"));
    client.finish();
    let mut early = Client::spawn(Sandbox::with(&[]));
    assert_eq!(early.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    early.notify("exit", Json::Null);
    assert_eq!(early.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_change_that_reaches_past_the_last_line_ends_with_the_text() {
    let mut client = Client::with_text("turing", "put \"a\"\nput \"b", json!({}));
    client.change(&[(range([1, 5], [9, 1]), "c"), (range([7, 0], [7, 0]), "d\"")]);
    assert!(client.hover_text(1, 4).starts_with("`\"cd\"`"));
    assert_eq!((client.diagnostics(), client.hover(9, 0)["result"].take()), (json!([]), Json::Null));
    client.finish();
}

#[test]
fn uris_come_back_as_they_were_sent() {
    for name in ["[a] b|c^.tu", "café 100%.tu", "caf%C3%A9.tu"] {
        let mut client = Client::start(Sandbox::with(&[]), "helix", json!({}));
        client.open(name, "", "var a := 1 +");
        assert_eq!(client.diagnostics()[0]["code"], "syntax");
        client.change(&[(range([0, 12], [0, 12]), "1")]);
        assert_eq!(client.ask("documentSymbol", json!({}))["result"][0]["location"]["uri"], client.uri);
        client.finish();
    }
}

#[test]
fn a_document_over_the_limit_is_complained_of_once() {
    let mut client = Client::with_text("yoix", &" ".repeat((64 << 20) + 1), json!({}));
    client.change(&[(range([0, 0], [0, 0]), "a")]);
    client.change(&[(range([0, 0], [0, 0]), "b")]);
    assert_eq!(client.hover(0, 0), json!({ "jsonrpc": "2.0", "id": 1, "result": null }));
    assert_eq!(client.received.iter().filter(|message| message["method"] == "window/showMessage").count(), 1);
    client.finish();
}

#[test]
fn what_is_cancelled_or_outdated_while_it_waits_is_not_worked_out() {
    let mut client = Client::with_text("yoix", "", json!({}));
    let document = json!({ "uri": client.uri });
    let request = |id, method| {
        let params = json!({ "textDocument": document, "range": range([0, 0], [1, 0]) });
        json!({ "id": id, "method": format!("textDocument/{method}"), "params": params }).to_string()
    };
    // The rest arrives while the server reads this.
    client.change(&[(Json::Null, &"a = 1;\n".repeat(600_000))]);
    client.send(&request(2, "documentSymbol"));
    client.send(&request(3, "inlayHint"));
    client.notify("$/cancelRequest", json!({ "id": 2 }));
    client.change(&[(range([0, 0], [0, 0]), "b")]);
    client.send(&request(4, "inlayHint"));
    assert_eq!([(); 3].map(|()| client.reply()["error"]["code"].take()), [json!(-32800), json!(-32801), Json::Null]);
    assert!(client.received.iter().all(|message| message["params"]["version"] != 2));
    client.finish();
}

#[test]
fn changes_in_any_order_give_the_text_that_the_editor_has() {
    let typed = select(&["", "x", "é", "😀y", "\n", "a\nb\n", "\r", "\r\n"][..]);
    let batch = (0..3, prop::collection::vec((any::<Index>(), 0..4usize, typed), 1..90));
    let mut client = Client::with_text("yoix", "", json!({}));
    for (order, mut edits) in
        prop::collection::vec(batch, 200).new_tree(&mut TestRunner::deterministic()).unwrap().current()
    {
        let mut text: Vec<char> = format!("@<<{}>>@;", "ab\ncd😀\r\n".repeat(20)).chars().collect();
        client.change(&[(Json::Null, &String::from_iter(&text))]);
        edits.sort_by_key(|(place, ..)| [0, 1, -1][order as usize] * place.index(1000) as i32);
        let changes = edits.iter().map(|&(place, removed, typed)| {
            let whole = |at: usize| at - usize::from(text[..at].ends_with(&['\r']) && text[at] == '\n');
            let start = whole(3 + place.index(text.len() - 6));
            let end = whole((start + removed).min(text.len() - 4)).max(start);
            let [from, to] = [start, end].map(|at| {
                let before = String::from_iter(&text[..at]).replace("\r\n", "\n").replace('\r', "\n");
                [before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count()]
                    .map(|n| n as u32)
            });
            text.splice(start..end, typed.chars());
            (range(from, to), typed)
        });
        client.change(&changes.collect::<Vec<_>>());
        let shown = format!("`{:?}`", String::from_iter(&text[3..text.len() - 4]));
        assert_eq!(client.hover_text(0, 0).split("\n\n").next().unwrap(), shown);
    }
    client.finish();
}
