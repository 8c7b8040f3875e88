//! Requests that are under way: cancelling them, and answering the long ones on threads of their own.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, RequestId};
use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};
use serde_json::Value as Json;

use super::{Refusal, Reply, wire};

/// Work that is shorter shows no progress.
const PATIENCE: Duration = Duration::from_millis(200);

/// What a handler gives for a request.
pub(super) enum Answer {
    Now(Json),
    /// Work for another thread, with the title of its progress.
    Later(&'static str, Work),
}

pub(super) type Work = Box<dyn FnOnce(&Task) -> Reply<Json> + Send>;

/// The requests that have arrived and have no answer yet. The thread that reads messages cancels them.
#[derive(Clone, Default)]
pub(super) struct Requests(Arc<Mutex<HashMap<RequestId, Pending>>>);

#[derive(Clone)]
struct Pending {
    is_cancelled: Arc<AtomicBool>,
    /// Some document has been edited since the request came.
    is_outdated: Arc<AtomicBool>,
    token: ProgressToken,
    is_clients_token: bool,
}

impl Requests {
    pub fn arrive(&self, id: RequestId, params: &Json) {
        let given: Option<ProgressToken> = serde_json::from_value(params["workDoneToken"].clone()).ok();
        let is_clients_token = given.is_some();
        let token = given.unwrap_or_else(|| ProgressToken::String(format!("unquote/{id}")));
        self.all()
            .insert(id, Pending { is_cancelled: Arc::default(), is_outdated: Arc::default(), token, is_clients_token });
    }

    pub fn note_edit(&self) {
        self.all().values().for_each(|pending| pending.is_outdated.store(true, Ordering::Relaxed));
    }

    /// By the request's id, or by the token of its progress.
    pub fn cancel(&self, params: &Json) {
        let id: Option<RequestId> = serde_json::from_value(params["id"].clone()).ok();
        let token: Option<ProgressToken> = serde_json::from_value(params["token"].clone()).ok();
        let requests = self.all();
        let named = requests
            .iter()
            .filter(|(own, pending)| Some(*own) == id.as_ref() || Some(&pending.token) == token.as_ref());
        named.for_each(|(_, pending)| pending.is_cancelled.store(true, Ordering::Relaxed));
    }

    /// Answers a request with what `handler` gives, unless it has been cancelled.
    pub fn answer(
        &self,
        id: RequestId,
        shows_progress: bool,
        handler: impl FnOnce() -> Reply<Answer>,
    ) -> std::io::Result<()> {
        let pending = self.all().get(&id).cloned();
        let is_cancelled = pending.as_ref().is_some_and(|pending| pending.is_cancelled.load(Ordering::Relaxed));
        let reply = match (if is_cancelled { Err(cancelled()) } else { handler() }, pending) {
            (Ok(Answer::Now(result)), _) => Ok(result),
            (Ok(Answer::Later(title, work)), Some(pending)) => {
                let (requests, shown) = (self.clone(), Mutex::new(None));
                let task = Task { title, started: Instant::now(), shows_progress, shown, pending };
                thread::spawn(move || requests.finish(id, task.run(work)));
                return Ok(());
            }
            (Ok(Answer::Later(..)), None) => {
                Err(Refusal(ErrorCode::InvalidRequest, "two requests have this id".into()))
            }
            (Err(refusal), _) => Err(refusal),
        };
        self.finish(id, reply)
    }

    fn finish(&self, id: RequestId, reply: Reply<Json>) -> std::io::Result<()> {
        self.all().remove(&id);
        wire::respond(id, reply)
    }

    fn all(&self) -> MutexGuard<'_, HashMap<RequestId, Pending>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What long work has of its request.
pub(super) struct Task {
    title: &'static str,
    started: Instant,
    shows_progress: bool,
    /// The percentage that the client was last told.
    shown: Mutex<Option<u32>>,
    pending: Pending,
}

impl Task {
    /// Says how far the work is, and tells whether it is still wanted.
    pub fn advance(&self, done: usize, total: usize) -> bool {
        let percentage = Some((100 * done / total.max(1)) as u32);
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        if (self.shows_progress || self.pending.is_clients_token)
            && self.started.elapsed() > PATIENCE
            && *shown < percentage
        {
            let (cancellable, message) = (Some(true), Some(format!("{done}/{total} files")));
            if std::mem::replace(&mut *shown, percentage).is_some() {
                self.report(WorkDoneProgress::Report(WorkDoneProgressReport { cancellable, message, percentage }));
            } else {
                if !self.pending.is_clients_token {
                    let token = self.pending.token.clone();
                    wire::ask::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token }).ok();
                }
                let title = self.title.into();
                self.report(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, cancellable, message, percentage }));
            }
        }
        !self.pending.is_cancelled.load(Ordering::Relaxed)
    }

    /// Whether any document has been edited since the request came.
    pub fn is_outdated(&self) -> bool {
        self.pending.is_outdated.load(Ordering::Relaxed)
    }

    fn run(self, work: Work) -> Reply<Json> {
        let reply = work(&self);
        if self.shown.lock().is_ok_and(|shown| shown.is_some()) {
            self.report(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
        }
        if self.pending.is_cancelled.load(Ordering::Relaxed) { Err(cancelled()) } else { reply }
    }

    /// If the client has gone, the main loop ends the server.
    fn report(&self, progress: WorkDoneProgress) {
        let (token, value) = (self.pending.token.clone(), ProgressParamsValue::WorkDone(progress));
        wire::notify::<Progress>(ProgressParams { token, value }).ok();
    }
}

fn cancelled() -> Refusal {
    Refusal(ErrorCode::RequestCanceled, "the request was cancelled".into())
}
