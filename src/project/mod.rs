//! Which files belong together, and what they give one another. It knows nothing of the protocol.

mod detect;
mod file_system;
mod headers;
mod listing;
mod paths;
mod resolve;
mod root;
mod settings;
mod store;
mod workspace;

pub use detect::Detection;
pub use file_system::{Disk, FileKind, FileSystem, Overlay};
pub(crate) use headers::IncludeContext;
pub use listing::Sources;
pub(crate) use paths::absolute;
pub use resolve::{Link, Project};
pub use root::RootSign;
pub use settings::{Settings, SettingsError};
pub use workspace::Workspace;
