//! What has been released, held against today's product. docs/architecture.md says how test/released/ is kept.

use std::collections::BTreeSet;
use std::path::Path;

use regex::Regex;
use serde_json::Value as Json;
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
    for dialect in Dialect::ALL {
        let types: Vec<Json> = serde_json::from_str(dialect.grammar().node_types).unwrap();
        for node in types.iter().filter(|node| node["named"] == true) {
            let kind = format!("{dialect} {}", node["type"].as_str().unwrap());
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
    names.extend((sandbox.run(&["lsp", "--stdio", "-h"]).status == 0).then(|| "lsp --stdio".into()));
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

#[test]
fn json_fields_and_their_types_stay() {
    let sandbox = Sandbox::with(&[("a.yx", br#"x = f("a\q", ##);"#)]);
    let commands = ["decode", "check", "grep a", "grep -c a", "grep -l a", "query (_)@node", "parse", "highlight"];
    let rows = commands.map(|command| {
        let arguments: Vec<_> = command.split(' ').chain(["--json", "a.yx"]).collect();
        sandbox.run(&arguments).rows().iter().flat_map(|row| fields(&format!("{command}: "), row)).collect::<Vec<_>>()
    });
    assert_kept("json", rows.concat());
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

/// A home in which the release was installed for both editors and a project.
fn as_released() -> Sandbox {
    let stored = std::fs::read_to_string(format!("{ROOT}/test/released/installed.json")).unwrap();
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
    let (upgraded, first) = (as_released(), Sandbox::with(&[("helix/languages.toml", USERS_CONFIG.as_bytes())]));
    std::fs::create_dir(first.path("mud")).unwrap();
    let [upgraded, first] = [upgraded, first].map(|sandbox| {
        install(&sandbox, PROJECT);
        contents(&sandbox.path(""))
    });
    assert!(upgraded.iter().map(|(name, _)| name).eq(first.iter().map(|(name, _)| name)));
    // A setting that is new stands after the old ones in its table.
    let lines = |content: &[u8]| BTreeSet::from_iter(content.split(|&byte| byte == b'\n').map(<[u8]>::to_vec));
    for ((name, upgraded), (_, first)) in upgraded.iter().zip(&first) {
        assert!(upgraded == first || (name.ends_with(".toml") && lines(upgraded) == lines(first)), "{name}");
    }
}

#[test]
fn the_released_files_can_be_uninstalled() {
    let sandbox = as_released();
    install(&sandbox, &[PROJECT, &["--uninstall"]].concat());
    install(&sandbox, &["--uninstall"]);
    assert_eq!(contents(&sandbox.path("")), [("helix/languages.toml".into(), USERS_CONFIG.into())]);
}
