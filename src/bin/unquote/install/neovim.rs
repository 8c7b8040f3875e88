//! Neovim gets a plug-in of its own, so none of the user's files has to change.

use std::path::Path;

use anyhow::Result;
use serde_json::json;
use tree_sitter_unquote::Dialect;

use super::owned::{self, Files};
use super::plan::{Plan, read_text};
use super::{base_folder, own_path, parsers, queries, variable};
use crate::args::Install;

/// In a project's root, with the name of a dialect on each line.
const PROJECT_FILE: &str = ".unquote";

const HELP: &str = include_str!("../../../../bindings/neovim/doc/unquote.txt");

macro_rules! plug_in {
    ($($folder:literal: $($name:literal)*;)*) => {
        [$($((
            concat!($folder, "/", $name, ".lua"),
            include_str!(concat!("../../../../bindings/neovim/", $folder, "/", $name, ".lua")),
        ),)*)*]
    };
}

const LUA: &[(&str, &str)] = &plug_in! {
    "plugin": "unquote";
    "lsp": "unquote";
    "lua/unquote": "init" "encoding" "filetype" "folds" "ftplugin" "health" "project" "rename" "server";
    "lua/unquote/dialect": "common" "bar" "irie_pascal" "lpc" "turing" "yoix";
    "lua/unquote/indent": "init" "above" "braces" "code" "keep" "lexer" "pascal" "reader" "set" "turing";
};

pub(super) fn plan(install: &Install, plan: &mut Plan) -> Result<()> {
    if let Some((project, dialect)) = install.opted()? {
        opt(project, dialect, !install.uninstall, plan)?;
    }
    if !install.touches_editor() {
        return Ok(());
    }
    let root = match &install.dir {
        Some(dir) => dir.clone(),
        None => {
            let mut app = variable("NVIM_APPNAME").unwrap_or_else(|| "nvim".into()).into_os_string();
            app.push(if cfg!(windows) { "-data" } else { "" });
            base_folder(variable("XDG_DATA_HOME"), ".local/share", "LOCALAPPDATA")?
                .join(app)
                .join("site/pack/unquote/start/unquote")
        }
    };
    if install.dir.is_some() && !install.uninstall {
        plan.note(format!("Neovim needs {} on its runtimepath", root.display()));
    }
    owned::install(&root, if install.uninstall { Files::new() } else { files(install.queries_only)? }, plan)
}

fn files(queries_only: bool) -> Result<Files> {
    let mut files: Files = queries::for_neovim().map(|(path, text)| (format!("queries/{path}"), text.into())).collect();
    if queries_only {
        return Ok(files);
    }
    files.extend(parsers().map(|(name, parser)| (format!("parser/{name}.so"), parser)));
    for &dialect in Dialect::ALL {
        for folder in ["ftplugin", "indent"] {
            files.insert(
                format!("{folder}/{dialect}.lua"),
                format!("require('unquote.{folder}').start('{dialect}')\n").into(),
            );
        }
    }
    files.extend(LUA.iter().map(|&(path, text)| (path.into(), text.into())));
    files.insert("lua/unquote/settings.lua".into(), settings()?.into());
    files.insert("doc/unquote.txt".into(), HELP.into());
    files.insert("doc/tags".into(), help_tags().into());
    Ok(files)
}

/// What `:helptags` would write.
fn help_tags() -> String {
    let mut tags: Vec<_> =
        HELP.split_whitespace().filter_map(|word| word.strip_prefix('*')?.strip_suffix('*')).collect();
    tags.sort_unstable();
    tags.iter().map(|tag| format!("{tag}\tunquote.txt\t/*{tag}*\n")).collect()
}

fn settings() -> Result<String> {
    let for_vim = |signs: &[&str]| signs.iter().map(|sign| queries::vim_regex(sign)).collect::<Vec<_>>();
    let dialects = Dialect::ALL.iter().map(|dialect| {
        json!({
            "name": dialect.name(),
            "extensions": dialect.extensions(),
            "shared_extensions": dialect.shared_extensions(),
            "signs": for_vim(dialect.signs()),
            "foreign_signs": for_vim(dialect.foreign_signs()),
            "line_comment": dialect.line_comment(),
        })
    });
    let settings = json!({
        "command": own_path()?,
        "version": env!("CARGO_PKG_VERSION"),
        "dialects": dialects.collect::<Vec<_>>(),
    });
    Ok(format!("-- Written by `unquote install`.\nreturn vim.json.decode([=====[\n{settings:#}\n]=====])\n"))
}

fn opt(project: &Path, dialect: Dialect, is_in: bool, plan: &mut Plan) -> Result<()> {
    let path = project.join(PROJECT_FILE);
    let old = read_text(&path)?;
    let names_it = |line: &&str| line.trim() == dialect.name();
    let new = match (is_in, old.lines().any(|line| names_it(&line))) {
        (true, false) if old.is_empty() || old.ends_with('\n') => format!("{old}{dialect}\n"),
        (true, false) => format!("{old}\n{dialect}\n"),
        (true, true) => old,
        (false, _) => old.split_inclusive('\n').filter(|line| !names_it(line)).collect(),
    };
    plan.set(project, path, new.into())
}
