use std::path::{Path, PathBuf};

use tree_sitter_unquote::{Code, Detection, Dialect, Disk, Encoding, FileSystem, Link, RootSign, Settings, Workspace};

use super::workspace;

fn of_empty(paths: &[&str]) -> Workspace {
    workspace(&paths.iter().map(|&path| (path, "")).collect::<Vec<_>>(), Settings::default()).0
}

fn root(workspace: &Workspace, path: &str, source: &str) -> (String, RootSign) {
    let project = workspace.project(Path::new(path), Dialect::Lpc, source.as_bytes()).unwrap();
    (project.root().display().to_string(), project.sign())
}

fn resolve(workspace: &Workspace, dialect: Dialect, from: &str, link: Link, name: &str) -> String {
    let project = workspace.project(Path::new(from), dialect, b"").unwrap();
    project.resolve(Path::new(from), link, name).unwrap_or_default().display().to_string()
}

#[test]
fn the_root_is_guessed_from_the_best_sign() {
    let whole = of_empty(&["/m/secure/master.c", "/m/secure/simul_efun.c", "/m/d/obj/master.c", "/m/d/sys/a.h"]);
    assert_eq!(root(&whole, "/m/d/obj/a.c", ""), ("/m".into(), RootSign::Master));
    let part = of_empty(&["/p/std/room.c", "/p/d/inc/a.h", "/sys/a.h"]);
    assert_eq!(root(&part, "/p/d/e/a.c", "inherit \"/std/room\";"), ("/p".into(), RootSign::Paths));
    assert_eq!(root(&part, "/p/d/e/a.c", ""), ("/p/d".into(), RootSign::Headers));
    assert_eq!(root(&part, "/q/a.c", "#include \"/sys/a.h\""), ("/q".into(), RootSign::Nothing));
}

#[test]
fn a_header_is_sought_beside_the_file_then_in_the_usual_folders_then_anywhere() {
    let headers =
        ["/m/d/a.h", "/m/d/sys/b.h", "/m/sys/a.h", "/m/sys/b.h", "/m/x/y/c.h", "/m/x/e.h", "/m/z/e.h", "/up.h"];
    let mudlib = of_empty(&[&["/m/obj/master.c", "/m/obj/simul_efun.c"], &headers[..]].concat());
    let find = |from, link, name| resolve(&mudlib, Dialect::Lpc, from, link, name);
    assert_eq!(find("/m/d/r.c", Link::Include, "a.h"), "/m/d/a.h");
    assert_eq!(find("/m/d/r.c", Link::Header, "a.h"), "/m/sys/a.h");
    assert_eq!(find("/m/d/r.c", Link::Header, "b.h"), "/m/d/sys/b.h");
    assert_eq!(find("/m/d/sys/b.h", Link::Header, "b.h"), "/m/sys/b.h");
    assert_eq!(find("/m/d/r.c", Link::Header, "y/c.h"), "/m/x/y/c.h");
    assert_eq!(find("/m/d/r.c", Link::Header, "e.h"), "", "two are as near");
    assert_eq!(find("/m/d/r.c", Link::Include, "../../up.h"), "");
    assert_eq!(find("/m/d/r.c", Link::Program, "obj/master"), "/m/obj/master.c");
}

#[test]
fn turing_names_files_in_any_letter_case() {
    let files = of_empty(&["/t/Lib/SHAPE.TU", "/t/list.tu"]);
    assert_eq!(resolve(&files, Dialect::Turing, "/t/a.t", Link::Include, r"lib\shape.tu"), "/t/Lib/SHAPE.TU");
    assert_eq!(resolve(&files, Dialect::Turing, "/t/x/a.t", Link::Program, "%oot/lib/Shape"), "/t/Lib/SHAPE.TU");
    assert_eq!(resolve(&files, Dialect::Turing, "/t/a.t", Link::Program, "List"), "/t/list.tu");
}

#[test]
fn flags_are_laid_over_the_settings_file() {
    let toml = "include = ['/sys', 'inc']\ndefine = 'A=1'\nauto-include = 'sys/auto.h'\nsimul-efun = '/k/lib'\n\
                dialects = ['lpc']\nencoding = 'latin-1'\nallow = ['decimal-escape']";
    let mut flags = Settings::default();
    (flags.define, flags.encoding) = (vec!["B".into()], Some(Encoding::UTF_8));
    let (workspace, _) = workspace(&[("/m/unquote.toml", toml), ("/m/k/lib.c", "")], flags);
    let file = Path::new("/m/d/a.c");
    let project = workspace.project(file, Dialect::Lpc, b"").unwrap();
    assert_eq!((project.root(), project.sign()), (Path::new("/m"), RootSign::Named));
    assert_eq!(project.include_folders(file), ["/m/sys", "/m/inc"].map(PathBuf::from));
    assert_eq!(project.simul_efun(), Some("/m/k/lib.c".into()));
    let settings = project.settings();
    assert_eq!(settings.auto_include, Some("/m/sys/auto.h".into()));
    assert_eq!((settings.define.join(" "), settings.encoding), ("A=1 B".into(), Some(Encoding::UTF_8)));
    assert_eq!(settings.allow, [Code::DecimalEscape]);
    assert_eq!(workspace.detect(file, b"int main(void);"), Ok(Detection::Dialect(Dialect::Lpc)));
}

#[test]
fn a_fault_in_the_settings_has_its_line() {
    for (text, expected) in [
        ("\ninclde = []", "unquote.toml:2: unknown key \"inclde\"; use one of root, include, "),
        ("\n\n[lpc]\n", "unquote.toml:3: unknown key \"lpc\""),
        ("allow = [\n'syntax',\n'sintax']", "unquote.toml:3: no diagnostic has the code \"sintax\""),
        ("include = 3", "unquote.toml:1: \"include\" takes a list"),
        ("include = ['../x']", "unquote.toml:1: \"../x\" leads above the root"),
        ("define = ['A B']", "unquote.toml:1: \"A B\" is no macro"),
        ("\ninclude = [", "unquote.toml:2: "),
    ] {
        let error = Settings::parse(Path::new("unquote.toml"), text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn a_new_file_is_seen_once_it_is_forgotten() {
    let (workspace, files) =
        workspace(&[("/m/.unquote", "lpc"), ("/m/a.c", ""), ("/m/.old/b.c", "")], Settings::default());
    let sources = || workspace.project(Path::new("/m/a.c"), Dialect::Lpc, b"").unwrap().sources().paths;
    assert_eq!(sources(), [Path::new("/m/a.c")]);
    assert!(!workspace.forget(Path::new("/m/a.c")));
    files.insert("/m/d/b.h", "");
    assert!(workspace.forget(Path::new("/m/d/b.h")));
    assert_eq!(sources(), ["/m/a.c", "/m/d/b.h"].map(Path::new));
}

#[test]
fn the_disk_refuses_what_is_too_large_or_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.h");
    std::fs::write(&file, "1234").unwrap();
    assert_eq!(Disk.read(&file, 4).unwrap(), b"1234");
    assert_eq!(Disk.read(&file, 3).unwrap_err().to_string(), "it is larger than 3 bytes");
    assert_eq!(Disk.read(folder.path(), 3).unwrap_err().to_string(), "it is no regular file");
}

#[test]
fn a_folder_with_a_std_or_a_master_of_its_own_is_no_root() {
    let root = |files: &[(&str, &str)], path: &str, source: &str| {
        let project =
            workspace(files, Settings::default()).0.project(Path::new(path), Dialect::Lpc, source.as_bytes()).unwrap();
        project.root().to_str().unwrap().to_owned()
    };
    let rooms = [("/m/d/x/std/room.c", ""), ("/m/std/room.c", "")];
    assert_eq!(root(&rooms, "/m/d/x/room/a.c", "inherit \"std/room\";"), "/m");
    assert_eq!(root(&[("/m/adm/obj/master.c", ""), ("/m/adm/obj/simul_efun.c", "")], "/m/adm/a.c", ""), "/m");
    let master = "string get_simul_efun() { return \"/core/obj/lib\"; }";
    assert_eq!(root(&[("/m/core/obj/master.c", master), ("/m/core/obj/lib.c", "")], "/m/core/a.c", ""), "/m");
    let master = "string get_simul_efun() { return \"/core/lib\"; }";
    assert_eq!(root(&[("/m/core/master.c", master), ("/m/core/lib.c", "")], "/m/d/a.c", ""), "/m");
}

#[test]
fn the_users_folder_and_an_including_file_show_a_root() {
    let files = [("/s/main.t", "include \"Parts/greet.t\""), ("/s/parts/greet.t", ""), ("/s/other/a.t", "")];
    let (workspace, _) = workspace(&files, Settings::default());
    let root = |path: &str| {
        let project = workspace.project(Path::new(path), Dialect::Turing, b"").unwrap();
        (project.root().to_str().unwrap().to_owned(), project.sign())
    };
    assert_eq!(root("/s/parts/greet.t"), ("/s".into(), RootSign::Includer));
    assert_eq!(root("/s/other/a.t"), ("/s/other".into(), RootSign::Nothing));
    workspace.set_folders(["/s".into()]);
    assert_eq!(root("/s/other/a.t"), ("/s".into(), RootSign::Workspace));
}

#[test]
fn the_settings_may_name_the_root_and_paths_as_people_write_them() {
    let settings = "root = \"lib\"\ninclude = ['sys\\inc', '/m/lib/own', '/usr/driver', 'gone']";
    let files =
        [("/m/unquote.toml", settings), ("/m/lib/sys/inc/a.h", ""), ("/m/lib/own/b.h", ""), ("/usr/driver/c.h", "")];
    let (workspace, from) = (workspace(&files, Settings::default()).0, Path::new("/m/lib/a.c"));
    let project = workspace.project(from, Dialect::Lpc, b"").unwrap();
    assert_eq!(project.root(), Path::new("/m/lib"));
    assert!(["a.h", "b.h", "c.h"].iter().all(|name| project.resolve(from, Link::Header, name).is_some()));
    assert_eq!(project.missing_settings(), [("include", "/m/lib/gone".into())]);
}

#[test]
fn a_refresh_finds_what_has_changed_on_disk() {
    let folder = tempfile::tempdir().unwrap();
    let (path, header) = (folder.path().join("a.c"), folder.path().join("a.h"));
    let workspace = Workspace::new(std::sync::Arc::new(tree_sitter_unquote::Disk), Settings::default());
    let document = crate::support::read(Dialect::Lpc, "#include \"a.h\"\nstring s = A;");
    let value =
        || Some(workspace.expand(&path, &document).unwrap().constant_at(&document, 26)?.value()?.text().into_owned());
    assert_eq!(value(), None);
    for text in ["one", "two", "longer"] {
        std::fs::write(&header, format!("#define A \"{text}\"\n")).unwrap();
        assert!(workspace.refresh(|_| true));
        assert_eq!(value().as_deref(), Some(text));
    }
    // A file that was modified just now counts as changed once more, as its time may hide a second change.
    std::thread::sleep(std::time::Duration::from_millis(50));
    workspace.refresh(|_| true);
    assert_eq!(value().as_deref(), Some("longer"));
    assert!(!workspace.refresh(|_| true));
}
