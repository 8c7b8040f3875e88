//! Finds values by a regex or a tree query, and the code that printed a message. It knows nothing of terminals.

mod locate;
mod prefilter;
mod tree_query;
mod value_regex;

pub use locate::{Hole, Located, Locator, MessageSource, RatedFile};
pub use tree_query::{Capture, QueryMatch, ValueQuery};
pub use value_regex::{Match, Search, SearchOptions};
