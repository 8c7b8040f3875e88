//! The files around the open documents: as the editor has them, or else as they are on disk.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use tree_sitter_unquote::{Disk, Overlay, Project, Settings, SettingsError, Workspace};

use super::buffer::Buffer;
use super::{Refusal, wire};

pub(super) struct Projects {
    pub library: Workspace,
    pub unsaved: Arc<Overlay>,
    /// What the user has been told about the settings since they were last saved.
    told: HashSet<String>,
}

impl Default for Projects {
    fn default() -> Self {
        let unsaved = Arc::new(Overlay::over(Arc::new(Disk)));
        Self { library: Workspace::new(unsaved.clone(), Settings::default()), unsaved, told: HashSet::new() }
    }
}

impl Projects {
    /// Shows other files a buffer's text or, with none, what is on disk.
    pub fn show(&mut self, path: &Path, buffer: Option<&Buffer>) {
        match buffer {
            Some(Buffer { document, .. }) => self.unsaved.insert_in(path, document.source(), document.encoding()),
            None => self.unsaved.remove(path),
        }
        self.library.forget(path);
        if path.ends_with(Settings::FILE_NAME) {
            self.told.clear();
        }
    }

    pub fn tell_of_fault(&mut self, fault: SettingsError) {
        self.tell(fault.into());
    }

    /// Names the entries of a project's settings that lead nowhere.
    pub fn tell_of_missing_settings(&mut self, project: &Project) {
        let Some(file) = &project.settings().file else { return };
        for (key, path) in project.missing_settings() {
            let message = format!("{}: `{key}` names {}, which does not exist", file.display(), path.display());
            self.tell(Refusal(lsp_server::ErrorCode::RequestFailed, message));
        }
    }

    fn tell(&mut self, refusal: Refusal) {
        if self.told.insert(refusal.1.clone()) {
            // If the client has gone, the main loop ends the server.
            wire::complain(refusal).ok();
        }
    }
}
