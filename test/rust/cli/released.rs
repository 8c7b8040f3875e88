//! What has been released, held against today's product. docs/architecture.md says how test/released/ is kept.

use std::collections::BTreeSet;
use std::path::Path;

use regex::Regex;
use serde_json::Value as Json;
use tree_sitter_unquote::grammars::FORMAT_NAME;
use tree_sitter_unquote::{Code, Dialect};

use crate::support::{ROOT, Sandbox};

/// Fails if a name in the list of released ones is not among `today`'s. `UNQUOTE_RELEASE=1` adds those to the list.
fn assert_kept(list: &str, today: impl IntoIterator<Item = String>) {
    let path = format!("{ROOT}/test/released/{list}.txt");
    let released: BTreeSet<_> = std::fs::read_to_string(&path).unwrap().lines().map(String::from).collect();
    let today = BTreeSet::from_iter(today);
    assert_eq!(released.difference(&today).collect::<Vec<_>>(), [""; 0], "released {list} are gone");
    if std::env::var_os("UNQUOTE_RELEASE").is_some() {
        return std::fs::write(path, today.into_iter().map(|name| name + "\n").collect::<String>()).unwrap();
    }
    assert!(!released.is_empty());
}

#[test]
fn named_nodes_and_fields_stay() {
    let mut names = Vec::new();
    let format = std::fs::read_to_string(format!("{ROOT}/grammars/{FORMAT_NAME}/src/node-types.json")).unwrap();
    let dialects = Dialect::ALL.iter().map(|dialect| (dialect.name(), dialect.grammar().node_types));
    for (grammar, types) in dialects.chain([(FORMAT_NAME, format.as_str())]) {
        let types: Vec<Json> = serde_json::from_str(types).unwrap();
        for node in types.iter().filter(|node| node["named"] == true) {
            let kind = format!("{grammar} {}", node["type"].as_str().unwrap());
            let fields = node["fields"].as_object().into_iter().flatten();
            names.extend(fields.map(|(field, _)| format!("{kind}.{field}")).chain([kind.clone()]));
        }
    }
    assert_kept("nodes", names);
}

#[test]
fn commands_and_flags_stay() {
    let sandbox = Sandbox::with(&[]);
    let (command, flag) =
        (Regex::new(r"(?m)^  ([a-z]+)  ").unwrap(), Regex::new(r"(?m)^ +(?:(-\w), )?(--[\w-]+)( ?[<\[]\w)?").unwrap());
    let mut names = Vec::new();
    for command in command.captures_iter(&sandbox.run(&["-h"]).stdout).filter(|found| &found[1] != "help") {
        for found in flag.captures_iter(&sandbox.run(&[&command[1], "-h"]).stdout) {
            let value = if found.get(3).is_some() { " VALUE" } else { "" };
            let spellings = [found.get(1), found.get(2)].into_iter().flatten();
            names.extend(spellings.map(|spelling| format!("{} {}{value}", &command[1], spelling.as_str())));
        }
    }
    let is_accepted = |hidden: &&str| sandbox.run(&hidden.split(' ').chain(["-h"]).collect::<Vec<_>>()).status == 0;
    names.extend(["lsp --stdio", "query --expand"].into_iter().filter(is_accepted).map(String::from));
    assert_kept("flags", names);
}

fn fields(path: &str, value: &Json) -> Vec<String> {
    match value {
        Json::Object(object) => {
            object.iter().flat_map(|(key, value)| fields(&format!("{path}.{key}"), value)).collect()
        }
        Json::Array(items) => items.iter().flat_map(|item| fields(&format!("{path}[]"), item)).collect(),
        Json::Null => vec![format!("{path} null")],
        Json::Bool(_) => vec![format!("{path} boolean")],
        Json::Number(_) => vec![format!("{path} number")],
        Json::String(_) => vec![format!("{path} string")],
    }
}

/// The fields that a command prints for some paths. `label` is the command without them.
fn json_fields(sandbox: &Sandbox, label: &str, paths: &[&str]) -> Vec<String> {
    let arguments: Vec<_> = label.split(' ').chain(["--json"]).chain(paths.iter().copied()).collect();
    sandbox.run(&arguments).rows().iter().flat_map(|row| fields(&format!("{label}: "), row)).collect()
}

/// A mudlib whose `unquote.toml` has every key of format 1.
fn mudlib() -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("mud/headers/door.h", b"#define DOOR \"a door\"\n"),
        ("mud/kernel/auto.h", b"#define LOCKED \" is locked\"\n"),
        ("mud/kernel/functions.c", b"int everywhere() { return 1; }\n"),
        ("mud/room.c", b"#include <door.h>\nstring s = DOOR + LOCKED + TOWN + LOUD(\"\x82\"), t = \"\\033\";\n"),
        ("mud/broken.c", b"#include <lost.h>\nstring s = \"a\" + LOST;\nvoid f() {\n  g(1;\n"),
        ("mud/other.yx", b"x = ;"),
    ]);
    sandbox.write("mud/unquote.toml", std::fs::read(format!("{ROOT}/test/released/unquote.toml")).unwrap());
    sandbox
}

#[test]
fn json_fields_and_their_types_stay() {
    let sandbox = mudlib();
    sandbox.write("a.yx", br#"x = f("a\q", ##);"#);
    sandbox.write("notes.txt", "");
    let on_a_file = ["decode", "check", "grep a", "grep -c a", "grep -l a", "query (_)@node", "parse", "highlight"];
    let on_a_project = ["decode --expand", "check", "grep --expand a", "project", "project --quick"];
    let rows = [
        on_a_file.map(|command| json_fields(&sandbox, command, &["a.yx"])).concat(),
        on_a_project.map(|command| json_fields(&sandbox, command, &["mud"])).concat(),
        json_fields(&sandbox, "project", &["notes.txt"]),
    ];
    assert_kept("json", rows.concat());
}

#[test]
fn settings_with_every_released_key_mean_what_they_did() {
    let sandbox = mudlib();
    let constants = sandbox.run(&["decode", "--expand", "--json", "mud/room.c"]);
    assert_eq!(constants.column("text")[0], "a door is locked in Ulm\u{e9}!");
    // The octal-looking escape is allowed, and the file of another dialect is passed over.
    std::fs::remove_file(sandbox.path("mud/broken.c")).unwrap();
    let checked = sandbox.run(&["check", "--json", "mud"]);
    assert_eq!((checked.status, checked.stdout.as_str()), (0, ""));

    let project = &sandbox.run(&["project", "--json", "mud"]).rows()[0];
    let in_root = |name: &str| Json::from(format!("{}/{name}", project["root"].as_str().unwrap()));
    assert!(project["root"].as_str().unwrap().ends_with("mud"));
    assert_eq!(project["include"], Json::from([in_root("headers")]));
    assert_eq!(project["auto_include"], in_root("kernel/auto.h"));
    assert_eq!(project["simul_efun"], in_root("kernel/functions.c"));
}

#[test]
fn diagnostic_codes_stay() {
    assert_kept("codes", Code::ALL.iter().map(|code| code.name().into()));
}

/// Each file below a folder with its content, in order.
fn contents(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let walk = ignore::WalkBuilder::new(folder).standard_filters(false).sort_by_file_name(Ord::cmp).build();
    let files = walk.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
    files.map(|path| (path.strip_prefix(folder).unwrap().display().to_string(), std::fs::read(path).unwrap())).collect()
}

const RELEASES: [&str; 2] = ["828ffc3", "0caf595"];

/// A home in which a release was installed for both editors and a project.
fn as_released(release: &str) -> Sandbox {
    let stored = std::fs::read_to_string(format!("{ROOT}/test/released/installed/{release}.json")).unwrap();
    let sandbox = Sandbox::with(&[]);
    for (name, content) in serde_json::from_str::<serde_json::Map<_, _>>(&stored).unwrap() {
        sandbox.write(name, content.as_str().unwrap());
    }
    sandbox
}

fn install(sandbox: &Sandbox, flags: &[&str]) {
    for editor in ["neovim", "helix"] {
        let outcome = sandbox.run(&[&["install", editor, "--dir", editor], flags].concat());
        assert!(outcome.status == 0 && !outcome.stdout.contains("kept"), "{}{}", outcome.stdout, outcome.stderr);
    }
}

const PROJECT: &[&str] = &["--project", "mud", "--dialect", "lpc"];
const USERS_CONFIG: &str = "# mine\n[[language]]\nname = \"rust\"\nauto-format = false\n";

#[test]
fn an_upgrade_over_the_released_files_gives_what_a_first_install_gives() {
    let installed = |sandbox: Sandbox| {
        install(&sandbox, PROJECT);
        contents(&sandbox.path(""))
    };
    let empty = Sandbox::with(&[("helix/languages.toml", USERS_CONFIG.as_bytes())]);
    std::fs::create_dir(empty.path("mud")).unwrap();
    let first = installed(empty);
    // A setting that is new stands after the old ones in its table.
    let lines = |content: &[u8]| BTreeSet::from_iter(content.split(|&byte| byte == b'\n').map(<[u8]>::to_vec));
    for release in RELEASES {
        let upgraded = installed(as_released(release));
        assert!(upgraded.iter().map(|(name, _)| name).eq(first.iter().map(|(name, _)| name)), "{release}");
        for ((name, upgraded), (_, first)) in upgraded.iter().zip(&first) {
            let is_same = upgraded == first || (name.ends_with(".toml") && lines(upgraded) == lines(first));
            assert!(is_same, "{release}: {name}");
        }
    }
}

#[test]
fn the_released_files_can_be_uninstalled() {
    for release in RELEASES {
        let sandbox = as_released(release);
        install(&sandbox, &[PROJECT, &["--uninstall"]].concat());
        install(&sandbox, &["--uninstall"]);
        assert_eq!(contents(&sandbox.path("")), [("helix/languages.toml".into(), USERS_CONFIG.into())], "{release}");
    }
}
