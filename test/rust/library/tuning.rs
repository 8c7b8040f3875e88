//! The parsers as build.rs tunes them, against the same parsers compiled as they were generated.

#![allow(unsafe_code, reason = "a parser is loaded from a shared library")]

#[path = "../../../bindings/rust/tune.rs"]
mod tune;

use std::path::Path;
use std::process::Command;

use tree_sitter_language::LanguageFn;
use tree_sitter_unquote::Dialect;
use tree_sitter_unquote::tree_sitter::{Language, Parser, Range};

use crate::support::{example, files_in, path};

fn generated(dialect: Dialect) -> String {
    std::fs::read_to_string(path(&format!("grammars/{dialect}/src/parser.c"))).unwrap()
}

fn compile_plain(dialect: Dialect, folder: &Path) -> libloading::Library {
    let (sources, library) = (path(&format!("grammars/{dialect}/src")), folder.join(dialect.name()));
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-I"]).arg(&sources).arg("-o").arg(&library);
    assert!(compiler.args(["parser.c", "scanner.c"].map(|name| sources.join(name))).status().unwrap().success());
    // SAFETY: a parser runs no code when it is loaded.
    unsafe { libloading::Library::new(library) }.unwrap()
}

fn nodes(language: &Language, source: &[u8]) -> Vec<(u16, Option<u16>, Range, bool, u32)> {
    let mut parser = Parser::new();
    parser.set_language(language).unwrap();
    let tree = parser.parse(source, None).unwrap();
    let mut cursor = tree.walk();
    let describe = |at| {
        cursor.goto_descendant(at);
        let node = cursor.node();
        (node.kind_id(), cursor.field_id().map(u16::from), node.range(), node.has_error(), cursor.depth())
    };
    (0..tree.root_node().descendant_count()).map(describe).collect()
}

/// Each corpus case, and the example with a few bytes missing at each of many places.
fn sources(dialect: Dialect) -> Vec<Vec<u8>> {
    let files = files_in(&format!("test/corpus/{dialect}"));
    let texts = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect::<String>();
    let cases = texts.split("=\n").filter_map(|part| Some(part.rsplit_once("\n---\n")?.0.into()));
    let whole = example(dialect);
    let broken = (0..whole.len() - 3).step_by(3).map(|at| [&whole[..at], &whole[at + 3..]].concat());
    cases.chain(broken).collect()
}

#[test]
fn tuned_and_plain_parsers_give_the_same_trees() {
    let folder = tempfile::tempdir().unwrap();
    for &dialect in Dialect::ALL {
        assert!(tune::tune(&generated(dialect)).is_some(), "{dialect} is built untuned");
        let library = compile_plain(dialect, folder.path());
        // SAFETY: the symbol is the function that tree-sitter generated, and the library outlives its use.
        let plain = unsafe { LanguageFn::from_raw(*library.get(format!("tree_sitter_{dialect}")).unwrap()) }.into();
        for source in sources(dialect) {
            assert!(nodes(&plain, &source) == nodes(&dialect.language(), &source), "{}", source.escape_ascii());
        }
    }
}

#[test]
fn a_parser_in_another_form_is_left_untuned() {
    let parser = generated(Dialect::Yoix);
    for (form, other) in [("ts_small_parse_table[]", "ts_table[]"), ("    ACTIONS(", "    ACT("), ("', ", "' => ")] {
        assert!(tune::tune(&parser.replace(form, other)).is_none(), "{form}");
    }
}

#[test]
fn the_cli_watches_every_header_that_a_scanner_includes() {
    let config: serde_json::Value = serde_json::from_slice(&std::fs::read(path("tree-sitter.json")).unwrap()).unwrap();
    for dialect in Dialect::ALL {
        let grammar = config["grammars"].as_array().unwrap().iter().find(|grammar| grammar["name"] == dialect.name());
        let watched = grammar.unwrap()["external-files"].as_array().unwrap().iter();
        let watched: Vec<_> = watched.map(|file| path(file.as_str().unwrap()).canonicalize().unwrap()).collect();
        for file in watched.iter().chain([&path(&format!("grammars/{dialect}/src/scanner.c"))]) {
            let text = std::fs::read_to_string(file).unwrap();
            let headers = text.lines().filter_map(|line| line.strip_prefix("#include \"")?.strip_suffix('"'));
            for header in headers.filter(|header| !header.starts_with("tree_sitter/")) {
                let header = file.with_file_name(header).canonicalize().unwrap();
                assert!(watched.contains(&header), "{dialect}: {}", header.display());
            }
        }
    }
}
