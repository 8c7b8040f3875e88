//! Where a mudlib keeps its files.

use crate::dialect::Layout;

pub(super) static LAYOUT: Layout = Layout {
    windows_paths: false,
    rooted_paths: true,
    program_suffixes: &[".c", ""],
    // UNItopia's master reads `inherit "%a/b"` so.
    nearest: Some(("%", "i")),
    own_folder: Some("ldmud"),
    masters: &[
        "secure/master.c",
        "secure/master/master.c",
        "obj/master.c",
        "kernel/master.c",
        "adm/obj/master.c",
        "adm/kernel/master.c",
        "secure/daemon/master.c",
    ],
    master_signs: &["inaugurate_master", "get_master_uid", "get_simul_efun", "get_root_uid"],
    read_master: Some(super::master::read),
    libraries: &[
        "secure/simul_efun/simul_efun.c",
        "secure/simul_efun.c",
        "obj/simul_efun.c",
        "kernel/simul_efun.c",
        "adm/obj/simul_efun.c",
        "drivers/ldmud/library/library.c",
    ],
    spare_libraries: &["secure/spare_simul_efun.c", "obj/spare_simul_efun.c", "secure/simul_efun/spare/simul_efun.c"],
    header_folders: &["sys", "include", "inc", "secure", "room"],
    header_extensions: &["h", "i", "inc"],
    compiler_headers: "comm.h commands.h configuration.h debug_info.h debug_message.h driver_hook.h driver_info.h erq.h
        files.h functionlist.h idn.h include_list.h inherit_list.h input_to.h interactive_info.h lpctypes.h
        lwobject_info.h object_info.h objectinfo.h pgsql.h regexp.h rtlimits.h sent.h signals.h strings.h struct_info.h
        telnet.h time.h tls.h trace.h wizlist.h xml.h",
    rooted_path: Some(r#"(?m)^(?:#[ \t]*include[ \t]*"/|[a-z \t]*inherit[ \t]*"/?)([\w-]+/[\w./-]+)""#),
    include_line: Some(r"(?m)^#[ \t]*include\b"),
    has_bare_paths: false,
};
