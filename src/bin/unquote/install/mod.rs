//! Sets an editor up. Everything is first worked out as a plan, so that a refusal leaves nothing half done.

mod atomic;
mod helix;
mod helix_config;
mod neovim;
mod owned;
mod plan;
mod queries;

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result};
use atomic::replace;
use plan::Plan;
use tree_sitter_unquote::Dialect;

use crate::Status;
use crate::args::{Editor, Install};

/// Each grammar's name, and its parser as a deflated shared library, from build.rs.
static DEFLATED_PARSERS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/shared_libraries.rs"));

/// Each grammar's name, and its parser as a shared library.
fn parsers() -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    let inflate = |deflated| miniz_oxide::inflate::decompress_to_vec(deflated).expect("build.rs has deflated it");
    DEFLATED_PARSERS.iter().map(move |&(name, deflated)| (name, inflate(deflated)))
}

pub fn run(install: &Install) -> Result<Status> {
    let mut plan = Plan::default();
    match install.editor {
        Editor::Neovim => neovim::plan(install, &mut plan)?,
        Editor::Helix => helix::plan(install, &mut plan)?,
    }
    plan.carry_out(install.dry_run)
}

impl Install {
    /// The project to opt in or out, with its dialect.
    fn opted(&self) -> Result<Option<(&PathBuf, Dialect)>> {
        let Some((project, dialect)) = self.project.as_ref().zip(self.dialect) else { return Ok(None) };
        anyhow::ensure!(project.is_dir(), "{}: the project must be a folder", project.display());
        Ok(Some((project, dialect)))
    }

    /// Opting a project out leaves the editor's own files alone.
    fn touches_editor(&self) -> bool {
        !(self.uninstall && self.project.is_some())
    }
}

/// An editor's PATH may not be the shell's, so it gets the whole path.
fn own_path() -> Result<String> {
    let path = env::current_exe().context("cannot tell where this program is")?;
    Ok(path.to_str().unwrap_or("unquote").into())
}

/// To both editors an empty variable is one that is not set.
fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The folder that the user has chosen, or else the usual one.
fn base_folder(chosen: Option<PathBuf>, below_home: &str, on_windows: &str) -> Result<PathBuf> {
    let usual = || if cfg!(windows) { variable(on_windows) } else { Some(variable("HOME")?.join(below_home)) };
    chosen.or_else(usual).context("there is no home folder; name the editor's folder with --dir")
}
