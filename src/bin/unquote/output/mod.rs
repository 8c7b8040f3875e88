//! What the commands print.

pub mod diagnostic;
pub mod diff;
pub mod record;
pub mod screen;
pub mod snippet;
