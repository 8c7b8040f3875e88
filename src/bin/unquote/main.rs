//! The `unquote` command.

mod args;
mod batch;
mod commands;
mod inputs;
mod install;
mod lsp;
mod output;
mod write;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use args::{Arguments, Command};
use clap::{CommandFactory, Parser};
use output::screen;

/// The exit status. Of several, the largest counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Fine = 0,
    /// An error in the input, or no match.
    Faulty = 1,
    /// Wrong usage, or a file that could not be read.
    Trouble = 2,
}

fn main() -> ExitCode {
    let status = run(Arguments::parse().command).unwrap_or_else(|error| {
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            return Status::Fine;
        }
        screen::tell(format_args!("{error:#}"));
        Status::Trouble
    });
    ExitCode::from(status as u8)
}

fn run(command: Command) -> anyhow::Result<Status> {
    match command {
        Command::Decode(decode) => commands::decode(&decode),
        Command::Check(check) => commands::check(&check),
        Command::Rename(rename) => commands::rename(&rename),
        Command::Grep(grep) => commands::grep(&grep),
        Command::Locate(locate) => commands::locate(&locate),
        Command::Query(query) => commands::query(&query),
        Command::Parse(files) => commands::parse(&files),
        Command::Highlight(highlight) => commands::highlight(&highlight),
        Command::Project(project) => commands::project(&project),
        Command::Encode(encode) => commands::encode(&encode),
        Command::Lsp { .. } => lsp::serve(),
        Command::Install(install) => install::run(&install),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "unquote", &mut script);
            screen::print(&script)
        }
        Command::Man => screen::print(&commands::man_page()?),
    }
}
