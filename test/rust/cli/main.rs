//! Tests of the `unquote` binary, run as a user runs it.

mod check;
mod colours;
mod commands;
mod files;
mod fix;
mod install;
mod limits;
mod locate;
mod lsp;
mod lsp_client;
mod lsp_edits;
mod lsp_project;
mod navigation;
mod project;
mod readme;
mod released;
mod rename;
mod support;
