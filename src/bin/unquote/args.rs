//! The command line's grammar.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use tree_sitter_unquote::{Code, Dialect, Disk, Encoding, FileSystem, Settings, Severity, Workspace};

/// The exact value of every literal in BAR, Irie Pascal, LPC, Turing and Yoix.
#[derive(Parser)]
#[command(name = "unquote", version, after_help = EXIT_STATUS)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_STATUS: &str = "Exit status: 0 if all is well (warnings too), 1 for an error in the input (for grep and \
                           locate: no match), 2 for wrong usage or a file that could not be read.";

#[derive(Subcommand)]
pub enum Command {
    /// List every literal with its place and value
    Decode(Decode),
    /// Report what the compiler would refuse: syntax, literals, macros and names
    Check(Check),
    /// Rename a variable, routine, type or macro wherever it is used
    Rename(Rename),
    /// Find literals by their decoded value
    Grep(Grep),
    /// Find the code that could have printed a message
    Locate(Locate),
    /// Run a tree-sitter query; captured literals come with their values
    Query(Query),
    /// Print the syntax tree
    Parse(Files),
    /// Print source in colour
    Highlight(Highlight),
    /// Show the root, folders and settings of a project, and the includes that were not found
    Project(Project),
    /// Write standard input as a literal
    Encode(Encode),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because many clients pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Set an editor up
    Install(Install),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args, Clone)]
pub struct Files {
    /// Files, folders to walk, or - for standard input
    #[arg(default_value = ".", value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Read named files as this dialect, and keep a walk to its extensions
    #[arg(long, short, ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Option<Dialect>,
    #[command(flatten)]
    pub project: ProjectFlags,
    /// Also walk what .gitignore and .ignore files name
    #[arg(long)]
    pub no_ignore: bool,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
    /// How many files to read at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Refuse larger files; K, M or G may follow the number
    #[arg(long, value_name = "BYTES", default_value = "64M", value_parser = parse_size)]
    pub max_size: usize,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    pub files: Files,
    /// List constants instead: what macros and + make of the literals
    #[arg(long)]
    pub expand: bool,
}

#[derive(Args)]
pub struct Project {
    #[command(flatten)]
    pub files: Files,
    /// Walk no folder and follow no include
    #[arg(long)]
    pub quick: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub files: Files,
    /// Do not report this code; may be repeated
    #[arg(long, short = 'A', value_name = "CODE", value_delimiter = ',', value_parser = code_parser(), hide_possible_values = true)]
    pub allow: Vec<Code>,
    /// Leave out what is milder than this
    #[arg(long, value_name = "LEVEL", default_value = "hint", value_parser = level_parser())]
    pub level: Severity,
    /// How to print a diagnostic; `short` is one line, which Vim's :make reads
    #[arg(long, value_name = "FORMAT", default_value = "full", conflicts_with = "json")]
    pub format: Format,
    /// The most diagnostics to print for a file, the worst first [default: 100, and all with --json or --format short]
    #[arg(long, value_name = "N")]
    pub max_diagnostics: Option<usize>,
    /// Make the fixes that have no rival and change no value, and report what is left
    #[arg(long)]
    pub fix: bool,
    /// Show what --fix would change, and write nothing
    #[arg(long, conflicts_with = "json")]
    pub diff: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// With the line of source, and the fix if there is one
    Full,
    /// path:line:column: severity[code]: message
    Short,
}

#[derive(Args)]
pub struct Rename {
    /// Where the name stands; lines and columns count from 1
    #[arg(value_name = "FILE:LINE:COLUMN")]
    pub place: String,
    /// The new name
    pub name: String,
    /// Show the change, and write nothing
    #[arg(long)]
    pub diff: bool,
    /// Rename the uses that are certain, even though others are doubtful
    #[arg(long)]
    pub force: bool,
    /// Read the file as this dialect
    #[arg(long, short, ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Option<Dialect>,
    #[command(flatten)]
    pub project: ProjectFlags,
}

#[derive(Args)]
pub struct Grep {
    /// A regex, matched against each decoded value
    pub pattern: String,
    #[command(flatten)]
    pub files: Files,
    /// Also match what macros expand to
    #[arg(long)]
    pub expand: bool,
    /// Take the pattern as plain text
    #[arg(long, short = 'F')]
    pub fixed_strings: bool,
    /// Match letters in either case
    #[arg(long, short)]
    pub ignore_case: bool,
    /// Print only the paths of files with a match
    #[arg(long, short = 'l', conflicts_with = "count")]
    pub files_with_matches: bool,
    /// Print only how many literals match in each file
    #[arg(long, short)]
    pub count: bool,
    /// Print line numbers, as is always done
    #[arg(long, short = 'n')]
    pub line_number: bool,
}

#[derive(Args)]
pub struct Locate {
    /// What the program printed, or a part of it; line breaks, letter case and colours do not matter
    pub message: String,
    #[command(flatten)]
    pub files: Files,
    /// The most places to list
    #[arg(long, value_name = "N", default_value = "5")]
    pub limit: NonZeroUsize,
}

#[derive(Args)]
pub struct Query {
    /// The query's text, or a .scm file
    pub query: String,
    #[command(flatten)]
    pub files: Files,
    /// Accepted because decode and grep take it; a query always sees through macros
    #[arg(long, hide = true)]
    expand: bool,
}

#[derive(Args)]
pub struct Highlight {
    #[command(flatten)]
    pub files: Files,
    /// Print a web page
    #[arg(long, conflicts_with = "json")]
    pub html: bool,
}

#[derive(Args)]
pub struct Encode {
    /// The language to write
    #[arg(long, short, ignore_case = true, value_parser = dialect_parser())]
    pub dialect: Dialect,
    /// The form of literal, such as string, verbatim or cdata [default: the shortest readable one]
    #[arg(long)]
    pub form: Option<String>,
    /// The encoding of the input
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<Encoding>,
    /// Refuse larger input; K, M or G may follow the number
    #[arg(long, value_name = "BYTES", default_value = "64M", value_parser = parse_size)]
    pub max_size: usize,
}

#[derive(Args)]
pub struct Install {
    /// The editor
    pub editor: Editor,
    /// A Neovim runtime folder or a Helix config folder [default: the editor's own]
    #[arg(long)]
    pub dir: Option<PathBuf>,
    /// Also opt this project in, so that extensions such as .c, .t and .pas are --dialect there
    #[arg(long, value_name = "DIR", num_args = 0..=1, default_missing_value = ".", requires = "dialect")]
    pub project: Option<PathBuf>,
    /// The project's dialect
    #[arg(long, short, ignore_case = true, value_parser = dialect_parser(), requires = "project")]
    pub dialect: Option<Dialect>,
    /// Write only the queries, for a set-up by hand
    #[arg(long, conflicts_with = "project")]
    pub queries_only: bool,
    /// Say what would be done, and change nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Remove what was installed; with --project, only that project's opt-in
    #[arg(long)]
    pub uninstall: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Editor {
    /// Neovim 0.11 or later
    Neovim,
    /// Helix 25.07 or later
    Helix,
}

#[derive(Args, Clone)]
pub struct ProjectFlags {
    /// The encoding of files without a byte order mark: utf-8, latin-1, windows-1252, cp437, gbk, ...
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<Encoding>,
    /// Where a project's absolute paths start [default: the folder of unquote.toml, or a guess]
    #[arg(long, value_name = "DIR", value_parser = parse_folder)]
    root: Option<PathBuf>,
    /// A folder for #include <name>; may be repeated, and then no folder is guessed
    #[arg(long, short = 'I', value_name = "DIR", value_parser = parse_folder)]
    include: Vec<PathBuf>,
    /// A macro that the installation supplies; may be repeated
    #[arg(long, short = 'D', value_name = "NAME[=BODY]", value_parser = Settings::definition)]
    define: Vec<String>,
}

impl ProjectFlags {
    /// Some files, with these flags laid over each project's settings.
    pub fn workspace(&self, files: Arc<dyn FileSystem>, dialect: Option<Dialect>) -> Workspace {
        let mut flags = Settings::default();
        (flags.root, flags.include, flags.define) = (self.root.clone(), self.include.clone(), self.define.clone());
        (flags.dialects, flags.encoding) = (dialect.into_iter().collect(), self.encoding);
        Workspace::new(files, flags)
    }
}

impl Files {
    pub fn workspace(&self) -> Workspace {
        self.project.workspace(Arc::new(Disk), self.dialect)
    }

    /// The dialects that a walk looks for.
    pub fn dialects(&self) -> &[Dialect] {
        self.dialect.as_ref().map_or(Dialect::ALL, std::slice::from_ref)
    }

    /// Whether the paths may stand for more than one file.
    pub fn has_many(&self) -> bool {
        self.paths.len() > 1 || self.paths[0].is_dir()
    }

    pub fn colour(&self) -> bool {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        match self.color {
            clap::ColorChoice::Always => true,
            clap::ColorChoice::Never => false,
            clap::ColorChoice::Auto => {
                io::stdout().is_terminal()
                    && !is_set("NO_COLOR")
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
            }
        }
    }
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    let spellings = Dialect::ALL.iter().map(|dialect| match dialect.name().split_once('_') {
        Some((maker, language)) => {
            PossibleValue::new(dialect.name()).aliases([format!("{maker}-{language}"), language.into()])
        }
        None => PossibleValue::new(dialect.name()),
    });
    PossibleValuesParser::new(spellings).try_map(|name| name.parse::<Dialect>())
}

fn level_parser() -> impl TypedValueParser<Value = Severity> {
    const LEVELS: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Hint];
    let named = |name: String| LEVELS.into_iter().find(|level| level.name() == name).ok_or("no such level");
    PossibleValuesParser::new(LEVELS.map(Severity::name)).try_map(named)
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name())).try_map(|name| name.parse::<Code>())
}

fn parse_folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

fn parse_size(text: &str) -> Result<usize, String> {
    let (digits, suffix) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let scale = match suffix.trim().to_ascii_lowercase().trim_end_matches('b').trim_end_matches('i') {
        "" => Some(1),
        "k" => Some(1 << 10),
        "m" => Some(1 << 20),
        "g" => Some(1 << 30),
        _ => None,
    };
    let size = digits.parse::<usize>().ok().zip(scale).and_then(|(count, scale)| count.checked_mul(scale));
    size.ok_or_else(|| "write a number of bytes, such as 500000, 100M or 1G".into())
}
