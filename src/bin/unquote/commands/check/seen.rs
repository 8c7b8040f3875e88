//! What a run has seen in all its files, and says only once.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use tree_sitter_unquote::{Code, Diagnostic, Project};

use crate::output::screen::{from_here, tell};

/// A run with fewer diagnostics than this can be read whole.
const LONG_RUN: usize = 20;

#[derive(Default)]
pub struct Seen {
    counts: Mutex<HashMap<Code, usize>>,
    settings: Mutex<HashSet<PathBuf>>,
}

impl Seen {
    pub fn count(&self, diagnostics: &[Diagnostic]) {
        let mut counts = self.counts.lock().unwrap_or_else(PoisonError::into_inner);
        diagnostics.iter().for_each(|diagnostic| *counts.entry(diagnostic.code).or_default() += 1);
    }

    /// Ends a long run with the number for each code, the most frequent first.
    pub fn tell_counts(self) {
        let mut counts = Vec::from_iter(self.counts.into_inner().unwrap_or_else(PoisonError::into_inner));
        if counts.iter().map(|(_, count)| count).sum::<usize>() >= LONG_RUN {
            counts.sort_by_key(|&(code, count)| (Reverse(count), code.name()));
            counts.iter().for_each(|(code, count)| tell(format_args!("{count:>6} {code}")));
        }
    }

    /// Names the entries of a project's `unquote.toml` that lead nowhere.
    pub fn tell_of_missing_settings(&self, project: &Project) {
        let is_new =
            |file: &&PathBuf| self.settings.lock().unwrap_or_else(PoisonError::into_inner).insert((*file).clone());
        let Some(file) = project.settings().file.as_ref().filter(is_new) else { return };
        for (key, path) in project.missing_settings() {
            tell(format_args!("{}: `{key}` names {}, which does not exist", from_here(file), from_here(&path)));
        }
    }
}
