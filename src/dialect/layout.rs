//! Where a dialect's projects keep their files.

pub(crate) struct Layout {
    /// Programs were written where letter case does not count in a path, and `\` separates folders.
    pub windows_paths: bool,
    /// A path is one within the project, whose root is `/`, and not one on the disk.
    pub rooted_paths: bool,
    /// What may be left out at the end of a program's name, in the order to try.
    pub program_suffixes: &'static [&'static str],
    /// What a name starts with if it lies in the nearest ancestor that has it, and the folder that it is in there.
    pub nearest: Option<(&'static str, &'static str)>,
    /// Of headers that are otherwise as good, the one below a folder of this name is meant.
    pub own_folder: Option<&'static str>,
    /// Where a root has the file that sets the installation up.
    pub masters: &'static [&'static str],
    /// Words of which that file has at least one, and other files of its name have none.
    pub master_signs: &'static [&'static str],
    /// Reads what that file sets up, from its code with all macros expanded.
    pub read_master: Option<fn(&[u8]) -> Master>,
    /// Where a root has the file whose functions every program can call.
    pub libraries: &'static [&'static str],
    /// Where it has the files that stand in if that one fails to load.
    pub spare_libraries: &'static [&'static str],
    /// The usual names of folders for headers, in the order to try.
    pub header_folders: &'static [&'static str],
    /// The extensions of files that are only ever included, and so do not know which macros they will find.
    pub header_extensions: &'static [&'static str],
    /// The headers that come with the compiler, with blanks between. They define only macros in capital letters.
    pub compiler_headers: &'static str,
    /// A regex whose first group is a path from the root.
    pub rooted_path: Option<&'static str>,
    /// A regex for what stands before the path of an included file.
    pub include_line: Option<&'static str>,
    /// Whether that path needs no quotes.
    pub has_bare_paths: bool,
}

/// What a mudlib's master tells the driver, as far as its code shows without being run.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Master {
    /// The programs that hold the rest of its code.
    pub inherits: Vec<String>,
    /// Empty unless they are constants.
    pub include_folders: Vec<String>,
    /// The text that stands before each program. What only some programs get stands in branches that cannot be
    /// decided. `None` if it could be anything.
    pub auto_include: Option<String>,
    /// The strings that may be the path of the simul_efun file, the likeliest first. If the first is empty, the path is
    /// not known.
    pub libraries: Vec<String>,
}

impl Layout {
    pub const PLAIN: Self = Self {
        windows_paths: false,
        rooted_paths: false,
        program_suffixes: &[""],
        nearest: None,
        own_folder: None,
        masters: &[],
        master_signs: &[],
        read_master: None,
        libraries: &[],
        spare_libraries: &[],
        header_folders: &[],
        header_extensions: &[],
        compiler_headers: "",
        rooted_path: None,
        include_line: None,
        has_bare_paths: false,
    };
}
