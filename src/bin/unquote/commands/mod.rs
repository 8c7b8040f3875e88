//! One module a command.

mod check;
mod decode;
mod encode;
mod grep;
mod highlight;
mod locate;
mod man;
mod parse;
mod project;
mod query;
mod rename;

pub use check::{check, keep_worst};
pub use decode::decode;
pub use encode::encode;
pub use grep::grep;
pub use highlight::highlight;
pub use locate::locate;
pub use man::man_page;
pub use parse::parse;
pub use project::project;
pub use query::query;
pub use rename::rename;
