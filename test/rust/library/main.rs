//! Tests of the library, through its public API.

mod builtins;
mod checker;
mod codes;
mod corpus;
mod documents;
mod edits;
mod encoding;
mod floor_plan;
mod invariants;
mod lines;
mod locate;
mod names;
mod project;
mod properties;
mod queries;
mod recovery;
mod repairs;
mod search;
mod slips;
mod support;
#[cfg(unix)]
mod tuning;
mod vectors;
mod writing;
