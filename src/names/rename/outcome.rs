//! What a rename gives: its edits, its doubts, or the reason for a refusal.

use std::fmt;

use crate::names::location::Location;
use crate::names::place::Place;
use crate::text::Error;

/// A rename that has been worked out, and is right unless one of its doubts comes true.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RenamePlan {
    /// Every place that certainly holds the name, in the order of the paths.
    pub edits: Vec<Location>,
    /// The places that may hold it too, or may come to mean it, in the same order. They are not among the edits.
    pub doubts: Vec<Doubt>,
}

/// A place where a rename may change what the program means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// Such as "`f` is named in a string".
    pub reason: String,
    /// The place.
    pub location: Location,
    /// Its line, from 1.
    pub line: usize,
}

/// Why nothing is renamed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// It would, or might, change what the program means.
    #[non_exhaustive]
    Refused {
        /// Such as "`n` is declared already".
        reason: String,
        /// The place that shows it.
        location: Location,
        /// The line of that place, from 1.
        line: usize,
    },
    /// The [`Progress`](crate::Progress) said so.
    Cancelled,
    /// Thousands of uses are nested thousands deep, or meet thousands of declarations.
    TooCostly,
}

pub(super) type Verdict = Result<(), RenameError>;

impl Doubt {
    /// What a macro has brought to a place is shown at the use of that macro.
    pub(super) fn new(place: &Place, reason: String) -> Self {
        let file = place.file();
        let word = file.text.word_at(place.offset).unwrap_or(place.offset..place.offset);
        let line_in = |text: &[u8]| memchr::memchr_iter(b'\n', text).count() + 1;
        if file.path.is_absolute() {
            let line = line_in(&file.text.written(0..file.text.offset_of(file.source_range(&word).start)));
            return Self { reason, location: Location::new(&file.path, file.source_range(&word)), line };
        }
        let location = Location::of_word(place, &word);
        let source = place.unit.project.source(&location.path);
        Self { reason, line: line_in(source.text.get(..location.range.start).unwrap_or_default()), location }
    }
}

pub(super) fn refusal(place: &Place, reason: String) -> RenameError {
    let Doubt { reason, location, line } = Doubt::new(place, reason);
    RenameError::Refused { reason, location, line }
}

pub(super) fn refuse(place: &Place, reason: String) -> Verdict {
    Err(refusal(place, reason))
}

/// Reading other files fails in no other way.
impl From<Error> for RenameError {
    fn from(error: Error) -> Self {
        if error == Error::QueryTooCostly { Self::TooCostly } else { Self::Cancelled }
    }
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused { reason, location, line } => write!(f, "{reason} ({}:{line})", location.path.display()),
            Self::Cancelled => Error::Cancelled.fmt(f),
            Self::TooCostly => Error::QueryTooCostly.fmt(f),
        }
    }
}

impl std::error::Error for RenameError {}
