//! Has the index of each mudlib made on a thread in the background, so that questions about all its files are quick.

use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};

use tree_sitter_unquote::{Project, Snapshot};

#[derive(Default)]
pub(super) struct Indexer {
    /// The projects that have been started on.
    started: Vec<Weak<Project>>,
    /// One at a time leaves the other cores to the user.
    running: Option<JoinHandle<()>>,
}

impl Indexer {
    pub fn wants(&self, project: &Arc<Project>) -> bool {
        self.running.as_ref().is_none_or(JoinHandle::is_finished)
            && !self.started.iter().any(|started| started.as_ptr() == Arc::as_ptr(project))
            && project.is_mudlib()
    }

    pub fn start(&mut self, names: Snapshot) {
        self.started.retain(|started| started.strong_count() > 0);
        self.started.push(Arc::downgrade(names.project()));
        self.running = Some(thread::spawn(move || _ = names.prepare_index(&|_, _| true)));
    }
}
