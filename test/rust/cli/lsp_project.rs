//! The server on files that belong to a project.

use serde_json::{Value as Json, json};

use crate::lsp_client::{Client, range};
use crate::support::Sandbox;

const PATHS: &str = "#define DOMAIN \"/d/\"\n";
const HALL: &str =
    "#include <paths.h>\nstring a = DOMAIN + \"h\\x61ll\";\n#ifdef WIDE\nint b;\n#else\nint c;\n#endif\n";

fn mudlib(more: &[(&str, &[u8])]) -> Client {
    let files = [("secure/master.c", &b""[..]), ("sys/paths.h", PATHS.as_bytes()), ("d/hall.c", HALL.as_bytes())];
    let mut client = Client::start(Sandbox::with(&[&files, more].concat()), "test", json!({}));
    client.open("d/hall.c", "lpc", HALL);
    client
}

fn wait_until_dimmed(client: &mut Client, line: u32) -> Json {
    let hall = client.uri_of("d/hall.c");
    let dims = |params: &Json| {
        params["uri"] == hall
            && params["diagnostics"].as_array().unwrap().iter().any(|found| found["range"]["start"]["line"] == line)
    };
    client.wait_for("textDocument/publishDiagnostics", dims)["diagnostics"].take()
}

#[test]
fn hover_shows_a_constant_its_pieces_and_then_the_part_under_the_cursor() {
    let mut client = mudlib(&[]);
    let whole = "`\"/d/hall\"`\n\nstring constant, 7 code points\n\n\
                 - `/d/` from `sys/paths.h:1`\n- `h\\x61ll` from line 2\n\n---\n\n";
    let (on_macro, on_escape) = (client.hover_text(1, 12), client.hover_text(1, 23));
    assert!(on_macro.strip_prefix(whole).is_some_and(|part| part.contains("#define DOMAIN")), "{on_macro}");
    assert!(on_escape.strip_prefix(whole).is_some_and(|part| part.ends_with("is `a` (97, 0x61)")), "{on_escape}");
    assert_eq!(client.hover(1, 18)["result"]["range"], range([1, 11], [1, 29]));
    client.finish();
}

#[test]
fn an_unsaved_header_reaches_the_files_that_include_it_until_it_is_closed() {
    let mut client = mudlib(&[]);
    let dimmed = wait_until_dimmed(&mut client, 3);
    assert_eq!(json!([dimmed[0]["code"], dimmed[0]["tags"], dimmed[1]]), json!(["skipped-branch", [1], null]));
    client.open("sys/paths.h", "lpc", PATHS);
    client.diagnostics();
    client.change(&[(range([0, 17], [0, 18]), "town"), (range([1, 0], [1, 0]), "#define WIDE\n")]);
    wait_until_dimmed(&mut client, 5);
    let header = client.uri.clone();
    client.uri = client.uri_of("d/hall.c");
    assert!(client.hover_text(1, 12).starts_with("`\"/town/hall\"`"));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": header } }));
    assert!(client.hover_text(1, 12).starts_with("`\"/d/hall\"`"));
    client.finish();
}

#[test]
fn a_header_that_another_program_changes_is_read_again() {
    let mut client = mudlib(&[]);
    wait_until_dimmed(&mut client, 3);
    client.sandbox.write("sys/paths.h", "#define DOMAIN \"/town/\"\n");
    assert!(client.hover_text(1, 12).starts_with("`\"/town/hall\"`"));
    client.sandbox.write("sys/paths.h", "#define WIDE\n");
    wait_until_dimmed(&mut client, 5);
    client.finish();
}

#[test]
fn an_open_header_is_read_as_the_editor_has_it_whatever_the_settings_say() {
    let mut client = mudlib(&[("unquote.toml", b"encoding = 'latin-1'")]);
    client.open("sys/paths.h", "lpc", "#define DOMAIN \"/ä/\"\n");
    client.uri = client.uri_of("d/hall.c");
    assert!(client.hover_text(1, 12).starts_with("`\"/ä/hall\"`"));
    client.finish();
}

#[test]
fn faulty_settings_are_complained_of_once_and_count_when_they_are_mended() {
    let mut client = mudlib(&[("unquote.toml", b"\ndefines = ['WIDE']")]);
    let complaint = client.wait_for("window/showMessage", |_| true)["message"].to_string();
    assert!(complaint.contains("unquote.toml:2: unknown key"), "{complaint}");
    assert!(client.hover_text(1, 22).starts_with("`\"hall\"`"));
    let completion = client.ask("completion", json!({ "position": { "line": 1, "character": 12 } }));
    assert_eq!(completion.get("error"), None);
    client.sandbox.write("unquote.toml", "define = ['WIDE']");
    wait_until_dimmed(&mut client, 5);
    assert!(client.received.iter().all(|message| message["method"] != "window/showMessage"));
    client.finish();
}
