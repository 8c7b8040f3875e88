//! Projects, macros and constants.

mod cases;
mod constants;
mod diagnostics;
mod following;
pub mod invariants;
mod layout;
mod unknown;

use std::path::Path;
use std::sync::Arc;

use tree_sitter_unquote::{Analysis, Diagnostic, Dialect, Document, Expansion, Overlay, Settings, Workspace};

use crate::support::read;

fn workspace(files: &[(&str, &str)], flags: Settings) -> (Workspace, Arc<Overlay>) {
    let overlay = Arc::new(Overlay::default());
    files.iter().for_each(|&(path, text)| overlay.insert(path, text));
    (Workspace::new(overlay.clone(), flags), overlay)
}

/// The root `/m` with the include folder `/m/sys`.
fn named() -> Settings {
    let mut flags = Settings::default();
    (flags.root, flags.include) = (Some("/m".into()), vec!["/m/sys".into()]);
    flags
}

/// Those of a file in a project that names its folders, and whose `<large.h>` is too large.
pub fn diagnostics_of(document: &Document) -> Vec<Diagnostic> {
    let (workspace, files) = workspace(&[], named());
    files.insert("/m/secure/simul_efun.c", "");
    files.insert("/m/sys/large.h", vec![0; 9 << 20]);
    Analysis::new(&workspace, Path::new("/m/a"), document).unwrap().diagnostics(document)
}

fn expand(workspace: &Workspace, dialect: Dialect, path: &str, source: &str) -> (Document, Expansion) {
    let document = read(dialect, source);
    let expansion = workspace.expand(Path::new(path), &document).unwrap();
    (document, expansion)
}
