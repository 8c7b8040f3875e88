//! Where a mudlib keeps its files.

use crate::dialect::Layout;

pub(super) static LAYOUT: Layout = Layout {
    windows_paths: false,
    rooted_paths: true,
    program_suffixes: &[".c", ""],
    // UNItopia's master reads `inherit "%a/b"` so.
    nearest: Some(("%", "i")),
    own_folder: Some("ldmud"),
    masters: &["secure/master.c", "secure/master/master.c", "obj/master.c", "kernel/master.c"],
    libraries: &[
        "secure/simul_efun/simul_efun.c",
        "secure/simul_efun.c",
        "obj/simul_efun.c",
        "kernel/simul_efun.c",
        "drivers/ldmud/library/library.c",
    ],
    header_folders: &["sys", "include", "inc", "secure", "room"],
    header_extensions: &["h", "i", "inc"],
    rooted_path: Some(r#"(?m)^(?:#[ \t]*include[ \t]*"/|[a-z \t]*inherit[ \t]*"/?)([\w-]+/[\w./-]+)""#),
};
