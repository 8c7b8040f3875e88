//! Which files belong together, and what they give one another. It is the only stage that reads a file.

mod computed_includes;
mod detect;
mod file_system;
mod include_context;
mod include_index;
mod include_lines;
mod listing;
mod memo;
mod model;
mod paths;
mod resolve;
mod root;
mod settings;
mod setup;
mod sources;
mod store;
mod workspace;

pub use detect::Detection;
pub use file_system::{Disk, FileKind, FileSystem, Overlay};
pub(crate) use include_context::IncludeContext;
pub(crate) use memo::{Memo, lock};
pub use model::Project;
pub(crate) use paths::absolute;
pub use resolve::Link;
pub use root::RootSign;
pub use settings::{Settings, SettingsError};
pub use sources::Sources;
pub use workspace::Workspace;
