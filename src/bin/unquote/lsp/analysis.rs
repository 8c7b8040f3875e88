//! What is known of one open document in its project. It follows edits, and is worked out when it is asked for.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use tree_sitter_unquote::{Analysis, Code, Diagnostic, Overlay, Settings, SettingsError, Workspace};

use super::buffer::Buffer;
use super::diagnostics::{self, MAX_DIAGNOSTICS};
use crate::commands::keep_worst;

pub(super) struct OpenAnalysis {
    pub analysis: Analysis,
    /// The project's settings have never been sound, so the document is analysed as if no other file existed.
    pub is_alone: bool,
    /// The other files that its diagnostics depend on.
    pub sources: HashSet<PathBuf>,
    found: Option<Vec<Diagnostic>>,
}

impl OpenAnalysis {
    pub fn new(buffer: &Buffer, library: &Workspace) -> Self {
        let new = |workspace: &Workspace| Analysis::new(workspace, &buffer.name(), &buffer.document);
        let in_project = new(library);
        let is_alone = in_project.is_err();
        let alone = |_| new(&Workspace::new(Arc::new(Overlay::default()), Settings::default()));
        let analysis =
            in_project.or_else(alone).expect("a workspace without files has no settings that could be faulty");
        Self { analysis, is_alone, sources: HashSet::new(), found: None }
    }

    pub fn outdate(&mut self) {
        self.found = None;
    }

    /// Follows the buffer and its project, and tells whether either has changed.
    pub fn update(&mut self, buffer: &Buffer, library: &Workspace) -> Result<bool, SettingsError> {
        if self.is_alone {
            library.settings(&buffer.name())?;
            *self = Self::new(buffer, library);
        }
        let updated = self.analysis.update(&buffer.document);
        if updated != Ok(false) {
            self.outdate();
        }
        updated
    }

    pub fn diagnostics(&mut self, Buffer { document, .. }: &Buffer) -> &[Diagnostic] {
        self.found.get_or_insert_with(|| {
            // Alone, every other file would seem to be missing.
            let found = if self.is_alone {
                self.analysis.diagnostics_before_names(document)
            } else {
                self.analysis.diagnostics(document)
            };
            self.sources = self.analysis.sources().into_iter().collect();
            keep_worst(found, MAX_DIAGNOSTICS)
        })
    }

    /// Its diagnostics, and one for each branch that is to be dimmed.
    pub fn for_client(&mut self, buffer: &Buffer) -> Vec<lsp_types::Diagnostic> {
        let mut all: Vec<_> =
            self.diagnostics(buffer).iter().map(|found| diagnostics::for_client(buffer, found)).collect();
        if !self.is_alone && !self.analysis.project().settings().allow.contains(&Code::SkippedBranch) {
            let skipped = self.analysis.expansion(&buffer.document).skipped();
            all.extend(skipped.into_iter().take(MAX_DIAGNOSTICS).map(|lines| diagnostics::dimmed(buffer, lines)));
        }
        all
    }
}
