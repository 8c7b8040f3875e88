//! What each name in a preprocessed file means. It knows nothing of the protocol.
//!
//! A `file` is its `text`, with macros expanded, and a `table` that `collect` fills by the dialect's `rules`. A `unit`
//! is a file with what it includes. `lookup`, `members` and `programs` find what a `mention` means, and `answer` says
//! whether a name that they do not find is absent or unknown. Each feature has a file of its own.
//!
//! In LPC, `strings` says what a string names, `paths` which file that is, and `objects` which program an object has.
//! Where that is unknown, `candidates` asks the `index`, which keeps the `outline` of every file of the project.

mod answer;
mod assemble;
mod cache;
mod candidates;
mod changed_range;
mod check;
mod collect;
mod completion;
mod completion_in_strings;
mod cursor;
mod definition;
mod file;
mod flag;
mod followed;
mod hover;
mod incremental;
mod index;
mod kind;
mod location;
mod lookup;
mod members;
mod mention;
mod misleading;
mod objects;
mod open_file;
mod outline;
mod paths;
mod place;
mod programs;
mod query;
mod references;
mod rename;
mod resolver;
mod rules;
mod scan;
mod service;
mod signature;
mod strings;
mod survey;
mod symbols;
mod table;
mod text;
mod tokens;
mod unit;
mod words;

pub use completion::{Completion, Completions};
pub use cursor::Cursor;
pub(crate) use followed::FollowedNames;
pub use hover::Description;
pub use kind::NameKind;
pub use location::{Location, Reference};
pub use paths::FileLink;
pub use rename::{Doubt, RenameError, RenamePlan};
pub use scan::Progress;
pub use service::{Names, Snapshot};
pub use signature::{Call, Heading};
pub use symbols::Symbol;
