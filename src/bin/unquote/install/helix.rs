//! Helix gets parsers and queries in its runtime folder, and entries in languages.toml.

use std::env::consts::OS;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use toml_edit::{Array, DocumentMut, InlineTable, Table, value};
use tree_sitter_unquote::Dialect;
use tree_sitter_unquote::grammars::FORMAT_NAME;

use super::helix_config::Config;
use super::owned::{self, Files};
use super::plan::{Plan, read_text};
use super::{base_folder, own_path, parsers, queries, variable};
use crate::args::Install;

const SERVER: &str = "unquote";

pub(super) fn plan(install: &Install, plan: &mut Plan) -> Result<()> {
    if let Some((project, dialect)) = install.opted()? {
        let file_types = [dialect.extensions(), dialect.shared_extensions()].concat();
        let opted = least_language(dialect.name(), &file_types);
        configure(project, project.join(".helix/languages.toml"), plan, |config| {
            config.set_language(opted, !install.uninstall)
        })?;
        if !install.uninstall {
            plan.note("if Helix asks whether to trust the project, do, or it ignores the project's settings".into());
        }
    }
    if !install.touches_editor() {
        return Ok(());
    }
    let root = match &install.dir {
        Some(dir) => dir.clone(),
        None => {
            // Helix ignores a relative one, and on Windows any.
            let chosen = variable("XDG_CONFIG_HOME").filter(|folder| folder.is_absolute() && !cfg!(windows));
            base_folder(chosen, ".config", "APPDATA")?.join("helix")
        }
    };
    if !install.queries_only {
        configure(&root, root.join("languages.toml"), plan, |config| {
            let server =
                Table::from_iter([("command", value(own_path()?)), ("args", value(Array::from_iter(["lsp"])))]);
            config.set_server(SERVER, server, !install.uninstall)?;
            for &dialect in Dialect::ALL {
                config.set_language(language(dialect)?, !install.uninstall)?;
            }
            config.set_language(least_language(FORMAT_NAME, &[]), !install.uninstall)
        })?;
    }
    owned::install(&root, if install.uninstall { Files::new() } else { files(install.queries_only) }, plan)
}

fn files(queries_only: bool) -> Files {
    let mut files: Files =
        queries::for_helix().map(|(path, text)| (format!("runtime/queries/{path}"), text.into())).collect();
    for extension in library_extensions(OS).iter().filter(|_| !queries_only) {
        files.extend(parsers().map(|(name, parser)| (format!("runtime/grammars/{name}.{extension}"), parser)));
    }
    files
}

fn library_extensions(system: &str) -> &'static [&'static str] {
    match system {
        "windows" => &["dll"],
        // Helix 25.07 looks for the first, and later ones for the second.
        "macos" => &["so", "dylib"],
        _ => &["so"],
    }
}

fn configure(
    root: &Path,
    path: PathBuf,
    plan: &mut Plan,
    change: impl FnOnce(&mut Config) -> Result<()>,
) -> Result<()> {
    let refusal = || format!("{} cannot be edited safely, so nothing was changed", path.display());
    let mut config = Config::parse(&read_text(&path)?).with_context(refusal)?;
    change(&mut config).with_context(refusal)?;
    let text = config.text().with_context(refusal)?;
    config.kept.iter().for_each(|name| plan.note(format!("kept your settings for {name} in {}", path.display())));
    plan.set(root, path, text.into())
}

/// What Helix needs of every `[[language]]` entry.
fn least_language(name: &str, extensions: &[&str]) -> Table {
    let mut table = Table::from_iter([("name", name), ("scope", &format!("source.{name}"))]);
    // Helix compares extensions as they are, and old files often have theirs in capitals. `.C` is C++, though.
    let in_either_case = extensions.iter().flat_map(|&extension| [extension.into(), extension.to_uppercase()]);
    table["file-types"] =
        value(in_either_case.filter(|extension| extension != "C" && extension != "H").collect::<Array>());
    table
}

fn language(dialect: Dialect) -> Result<Table> {
    let mut table = least_language(dialect.name(), dialect.extensions());
    table["comment-tokens"] = value(Array::from_iter([dialect.line_comment()]));
    let pairs =
        dialect.block_comments().iter().map(|&(start, end)| InlineTable::from_iter([("start", start), ("end", end)]));
    table["block-comment-tokens"] = value(pairs.collect::<Array>());
    let shared: DocumentMut = include_str!("../../../../bindings/helix/language.toml").parse()?;
    table.extend(shared.iter().map(|(key, item)| (key, item.clone())));
    Ok(table)
}

#[test]
fn every_helix_finds_its_parsers() {
    assert_eq!(["linux", "macos", "windows"].map(library_extensions), [&["so"][..], &["so", "dylib"], &["dll"]]);
}
