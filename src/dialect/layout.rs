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
    /// Where a root has the file whose functions every program can call.
    pub libraries: &'static [&'static str],
    /// The usual names of folders for headers, in the order to try.
    pub header_folders: &'static [&'static str],
    /// The extensions of files that are only ever included, and so do not know which macros they will find.
    pub header_extensions: &'static [&'static str],
    /// A regex whose first group is a path from the root.
    pub rooted_path: Option<&'static str>,
}

impl Layout {
    pub const PLAIN: Self = Self {
        windows_paths: false,
        rooted_paths: false,
        program_suffixes: &[""],
        nearest: None,
        own_folder: None,
        masters: &[],
        libraries: &[],
        header_folders: &[],
        header_extensions: &[],
        rooted_path: None,
    };
}
