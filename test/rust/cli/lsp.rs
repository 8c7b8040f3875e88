use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout};

use serde_json::{Value as Json, json};

use crate::support::Sandbox;

const URI: &str = "file:///a";

struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    notifications: Vec<Json>,
}

impl Client {
    fn open(language: &str, text: &str, capabilities: Json) -> Self {
        let mut server = Sandbox::with(&[]).command(&["lsp"]).current_dir(crate::support::ROOT).spawn().unwrap();
        let mut client =
            Self { output: BufReader::new(server.stdout.take().unwrap()), server, notifications: Vec::new() };
        assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32002);
        assert_eq!(
            client.request("initialize", json!({ "capabilities": capabilities }))["result"]["capabilities"]["textDocumentSync"],
            2
        );
        client.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "languageId": language, "version": 1, "text": text } }),
        );
        client
    }

    fn send(&mut self, body: &str) {
        write!(self.server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Json) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    fn reply(&mut self) -> Json {
        loop {
            let headers: Vec<_> = self.output.by_ref().lines().take(2).map(Result::unwrap).collect();
            let mut body = vec![0; headers[0]["Content-Length: ".len()..].parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            match serde_json::from_slice::<Json>(&body).unwrap() {
                reply if reply.get("id").is_some() => return reply,
                notification => self.notifications.push(notification),
            }
        }
    }

    fn request(&mut self, method: &str, params: Json) -> Json {
        self.send(&json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string());
        self.reply()
    }

    fn ask(&mut self, method: &str, mut params: Json) -> Json {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn hover(&mut self, line: u32, character: u32) -> Json {
        self.ask("hover", json!({ "position": { "line": line, "character": character } }))
    }

    fn hover_text(&mut self, line: u32, character: u32) -> String {
        self.hover(line, character)["result"]["contents"]["value"].as_str().unwrap().into()
    }

    fn change(&mut self, changes: &[(Json, &str)]) {
        let changes: Vec<_> = changes.iter().map(|(range, text)| json!({ "range": range, "text": text })).collect();
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes }),
        );
    }

    fn last_notification(&mut self) -> Json {
        self.hover(0, 0);
        self.notifications.last().unwrap()["params"].clone()
    }

    fn finish(mut self) {
        assert_eq!(self.request("shutdown", Json::Null)["result"], Json::Null);
        self.notify("exit", Json::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range([line, from]: [u32; 2], [last_line, to]: [u32; 2]) -> Json {
    json!({ "start": { "line": line, "character": from }, "end": { "line": last_line, "character": to } })
}

#[test]
fn hover_shows_the_value_the_limit_and_the_escape() {
    let mut client = Client::open("bar", "char s[] = \"a\\x1B`*\";", json!({}));
    let expected = "`` \"a\\x1b`*\" ``\n\nstring literal, 4 bytes and a closing NUL; uses 4 of 512 bytes\n\n`\\x1B` is escape (27, 0x1b)";
    assert_eq!(client.hover_text(0, 14), expected);
    assert_eq!(client.hover(0, 2)["result"], Json::Null);
    client.finish();
}

#[test]
fn edits_and_diagnostics_count_in_either_position_encoding() {
    for (encoding, width) in [("utf-8", 4), ("utf-16", 2)] {
        let mut client = Client::open(
            "lpc",
            "int a;\r\nstring s = \"😀\";",
            json!({ "general": { "positionEncodings": [encoding] } }),
        );
        assert_eq!(client.last_notification()["diagnostics"], json!([]));
        let at = 12 + width;
        client.change(&[
            (range([1, at], [1, at]), "\\03"),
            (range([1, at + 3], [1, at + 3]), "3"),
            (range([0, 0], [0, 99]), ""),
        ]);
        let published = client.last_notification();
        assert_eq!(
            (&published["version"], &published["diagnostics"][0]["code"]),
            (&json!(2), &json!("decimal-escape"))
        );
        assert_eq!(published["diagnostics"][0]["range"], range([1, at], [1, at + 4]));
        assert!(client.hover_text(1, 12).starts_with("`\"😀!\"`"));
        client.change(&[(Json::Null, "int b;")]);
        assert_eq!(client.last_notification()["diagnostics"], json!([]));
        client.finish();
    }
}

#[test]
fn inlay_hints_are_for_what_is_hard_to_read() {
    let mut client = Client::open("yoix", "f(\"a\\n\", \"\\x41\", 0x\"4243\");", json!({}));
    let hints = client.ask("inlayHint", json!({ "range": range([0, 0], [50, 0]) }))["result"].clone();
    let shown: Vec<_> =
        hints.as_array().unwrap().iter().map(|hint| json!([hint["label"], hint["position"]["character"]])).collect();
    assert_eq!(shown, [json!(["= \"A\"", 15]), json!(["= \"BC\"", 25])]);
    client.finish();
}

#[test]
fn code_actions_fix_and_rewrite() {
    let mut client = Client::open("yoix", "x = \"\\u00e9\";", json!({}));
    let mut edits = |context| {
        let actions =
            client.ask("codeAction", json!({ "range": range([0, 6], [0, 6]), "context": context }))["result"].clone();
        let edit = |action: &Json| json!([action["title"], action["edit"]["changes"][URI][0]["newText"]]);
        actions.as_array().unwrap().iter().map(edit).collect::<Vec<_>>()
    };
    assert_eq!(edits(json!({ "diagnostics": [], "only": ["quickfix"] })), [json!(["Write `\\x00e9`", "\\x00e9"])]);
    assert!(edits(json!({ "diagnostics": [] })).contains(&json!(["Rewrite as a verbatim literal", "@<<u00e9>>@"])));
    client.finish();
}

#[test]
fn symbols_nest_if_the_client_can_show_that() {
    let text = "var a, b : int\nmodule M\n proc p end p\nend M";
    let mut nested = Client::open(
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
    let mut flat = Client::open("turing", text, json!({}));
    assert_eq!(flat.ask("documentSymbol", json!({}))["result"][3]["location"]["range"], range([2, 1], [2, 13]));
    flat.finish();
}

#[test]
fn bad_messages_get_an_error_and_the_server_goes_on() {
    let mut client = Client::open("turing", "put \"a\"", json!({}));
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
    assert_eq!(client.hover(9, 0)["error"]["code"], -32602);
    client.change(&[(range([0, 0], [0, 1]), ""), (range([9, 0], [9, 1]), "x")]);
    assert!(client.last_notification()["message"].as_str().unwrap().contains("no line 9"));
    assert!(client.hover_text(0, 4).starts_with("`\"a\"`"));
    client.finish();
}
