//! Workspaces, settings, macros and constants.

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use tree_sitter_unquote::{
    Constant, Disk, Expansion, FileKind, FileSystem, Inclusion, Link, MacroDefinition, MissingInclude, Overlay, Piece,
    Project, RootSign, Settings, SettingsError, Sources, Workspace,
};

use crate::*;

implements!([Copy + Eq] for FileKind);
implements!([Copy + Eq + Hash] for Link);
implements!([Copy + Ord + Hash] for RootSign);
implements!([Copy + Default + FileSystem] for Disk);
implements!([Clone + Eq] for Inclusion, MacroDefinition<'_>, MissingInclude<'_>, Piece<'_>, Sources);
implements!([Clone + Eq + Default] for Settings);
implements!([Clone + Eq + std::error::Error] for SettingsError);
implements!([Clone] for Constant<'_>);
implements_only!([Clone + Send + Sync] for Expansion, Workspace);
implements_only!([Default + FileSystem] for Overlay);
implements_only!([Send + Sync] for Project);

pub(super) type Outcome = Result<(), Box<dyn std::error::Error>>;

pub(super) const ROOM_PATH: &str = "/mud/room.c";
pub(super) const ROOM: &str = r#"#include <door.h>
#include <lost.h>
#if 0
#endif
string s = DOOR("red") + "!";
// Counts.
int count(int n) { return count(n); }
"#;

pub(super) fn workspace() -> Workspace {
    let files = Overlay::default();
    files.insert("/mud/unquote.toml", "include = 'sys'\nsimul-efun = 'room.c'");
    files.insert("/mud/sys/door.h", "#define DOOR(colour) \"a \" colour\n");
    files.insert(ROOM_PATH, ROOM);
    Workspace::new(Arc::new(files), Settings::default())
}

/// A file system of a user's own, which has only the methods that were required.
struct OneFile;

impl FileSystem for OneFile {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(if path.ends_with("a.c") { FileKind::File } else { FileKind::Folder })
    }

    fn read(&self, _: &Path, _limit: usize) -> io::Result<Vec<u8>> {
        Ok(b"below".into())
    }

    fn list(&self, _: &Path) -> Vec<(OsString, FileKind)> {
        vec![("socket".into(), FileKind::Other)]
    }
}

#[test]
fn file_systems() -> Outcome {
    let (path, overlay) = (Path::new("/a.c"), Overlay::over(Arc::new(OneFile)));
    let () = overlay.insert_in(path, b"above", Encoding::LATIN_1);
    let files: &dyn FileSystem = &overlay;
    assert_eq!((files.read(path, 99)?, files.encoding(path)), (b"above".to_vec(), Some(Encoding::LATIN_1)));
    let () = overlay.remove("/a.c");
    assert_eq!((files.read(path, 99)?, files.real_path(path)), (b"below".to_vec(), PathBuf::from(path)));
    assert_eq!(Disk.kind(Path::new(env!("CARGO_MANIFEST_DIR"))), Some(FileKind::Folder));
    Ok(())
}

#[test]
fn settings() -> Outcome {
    let path = Path::new("/mud").join(Settings::FILE_NAME);
    let Settings { file, root, include, define, auto_include, simul_efun, dialects, encoding, allow, .. } =
        Settings::parse(&path, include_str!("../unquote.toml"))?;
    let paths: [Option<PathBuf>; 4] = [file, root, auto_include, simul_efun];
    let expected = ["/mud/unquote.toml", "/mud", "/mud/kernel/auto.h", "/mud/kernel/functions.c"];
    assert_eq!(paths, expected.map(|path| Some(path.into())));
    let lists: (Vec<PathBuf>, Vec<String>, Vec<Dialect>, Vec<Code>) = (include, define, dialects, allow);
    let macros = ["TOWN=\" in Ulm\"", "LOUD(text)=text \"!\"", "DEBUG"].map(String::from).into();
    assert_eq!(lists, (vec!["/mud/headers".into()], macros, vec![Dialect::Lpc], vec![Code::DecimalEscape]));
    assert_eq!(encoding, Some("cp437".parse::<Encoding>()?));

    assert_eq!(Settings::definition("A=1"), Ok::<String, String>("A=1".into()));
    let SettingsError { path: at, line, message, .. } = Settings::parse(&path, "\ninclude = 1").unwrap_err();
    let (at, line, _): (PathBuf, usize, String) = (at, line, message);
    assert_eq!((at, line), (path, 2));
    Ok(())
}

#[test]
fn projects() -> Outcome {
    let (workspace, path) = (workspace(), Path::new(ROOM_PATH));
    let settings: Result<Arc<Settings>, SettingsError> = workspace.settings(path);
    let detection: Result<Detection, SettingsError> = workspace.detect(path, ROOM.as_bytes());
    let project: Result<Arc<Project>, SettingsError> = workspace.project(path, Dialect::Lpc, ROOM.as_bytes());
    let (settings, _, project) = (settings?, detection?, project?);
    let facts: (Dialect, &Path, RootSign, &Settings) =
        (project.dialect(), project.root(), project.sign(), project.settings());
    assert_eq!(facts, (Dialect::Lpc, Path::new("/mud"), RootSign::Named, &*settings));
    let _: (bool, Options, u64, Vec<(OsString, FileKind)>) =
        (project.is_mudlib(), project.options(), project.stamp(path), project.list(project.root()));
    let content: io::Result<Vec<u8>> = project.read(path);
    assert_eq!((content?, project.simul_efun()), (ROOM.into(), Some(PathBuf::from(path))));
    assert_eq!(project.include_folders(path), vec![PathBuf::from("/mud/sys")]);
    let links = [(Link::Include, "sys/door.h"), (Link::Header, "door.h"), (Link::Program, "/room")];
    let targets: [Option<PathBuf>; 3] = links.map(|(link, name)| project.resolve(Path::new("/mud/hall.c"), link, name));
    assert_eq!(targets, ["/mud/sys/door.h", "/mud/sys/door.h", ROOM_PATH].map(|path| Some(path.into())));
    let Sources { paths, is_complete, .. } = project.sources();
    assert!(is_complete && Vec::<PathBuf>::as_slice(&paths).contains(&path.into()));
    let _: (bool, ()) = (workspace.forget(path), workspace.forget_all());

    use RootSign::*;
    let signs = [Named, Master, Paths, Marker, Repository, Headers, Nothing];
    let names: [&'static str; 7] = signs.map(RootSign::name);
    assert!(signs.is_sorted());
    assert_eq!(names.join(" "), "named master paths marker repository headers nothing");
    Ok(())
}

#[test]
#[allow(clippy::type_complexity, reason = "the types are what is tested")]
fn macros_and_includes() -> Outcome {
    let document = Document::new(Dialect::Lpc, ROOM)?;
    let expansion: Result<Expansion, SettingsError> = workspace().expand(Path::new(ROOM_PATH), &document);
    let mut expansion = expansion?;
    assert_eq!(expansion.update(&document), Ok::<bool, SettingsError>(false));
    let diagnostics: Vec<Diagnostic> = expansion.diagnostics(&document, document.diagnostics());
    assert!(diagnostics.iter().any(|found| found.code == Code::MissingInclude));
    let _: (&Arc<Project>, Vec<Range<usize>>) = (expansion.project(), expansion.skipped());

    let header = Path::new("/mud/sys/door.h");
    let Inclusion { path, parent, offset, skipped, .. } = Vec::remove(&mut expansion.inclusions(), 0);
    let facts: (PathBuf, Option<usize>, usize, Vec<Range<usize>>) = (path, parent, offset, skipped);
    assert_eq!((facts.0.as_path(), facts.1), (header, None));
    let MissingInclude { name, path, source, range, .. } = Vec::remove(&mut expansion.missing(), 0);
    let facts: (&str, Option<&Path>, Option<&[u8]>, Range<usize>) = (name, path, source, range);
    assert_eq!((facts.0, facts.1), ("<lost.h>", None));

    let all: Vec<MacroDefinition<'_>> = expansion.macros_at(ROOM.len());
    let door: MacroDefinition<'_> = expansion.macro_at("DOOR", ROOM.len()).unwrap();
    assert!(all.contains(&door));
    let MacroDefinition { name, path, range, parameters, body, is_sure, .. } = door;
    let facts: (&str, Option<&Path>, Option<&[String]>, Range<usize>, String, bool) =
        (name, path, parameters, range, body, is_sure);
    assert_eq!((facts.0, facts.1, facts.2), ("DOOR", Some(header), Some(&["colour".into()][..])));
    Ok(())
}

#[test]
fn constants() -> Outcome {
    let text = ROOM.replace("#include <lost.h>", "");
    let document = Document::new(Dialect::Lpc, text.as_str())?;
    let expansion = workspace().expand(Path::new(ROOM_PATH), &document)?;
    let [_, all, _]: [Vec<Constant<'_>>; 3] =
        [document.constants(), expansion.constants(&document), expansion.constants_in(&document, 0..9)];
    let constant: Constant<'_> = expansion.constant_at(&document, text.find("DOOR").unwrap()).unwrap();
    let facts: (LiteralKind, &'static str, bool) = (constant.kind(), constant.form(), constant.has_implicit_nul());
    assert_eq!(facts, (LiteralKind::String, "string", false));
    let (range, _, value): (Range<usize>, Option<Literal<'_>>, Option<Value<'_>>) =
        (constant.range(), constant.literal(), constant.value());
    assert_eq!((&text[range], &*value.unwrap().text()), ("DOOR(\"red\") + \"!\"", "a red!"));

    let [_, mut first]: [Vec<Piece<'_>>; 2] = [constant.pieces(), constant.pieces_of(0..1)];
    assert_eq!(first[0].line(), 1usize);
    let Piece { units, path, range, source, encoding, .. } = first.remove(0);
    let facts: (Range<usize>, Option<&Path>, &[u8], Encoding) = (units, path, &source[range], encoding);
    assert_eq!(facts, (0..1, Some(Path::new("/mud/sys/door.h")), &b"a"[..], Encoding::UTF_8));

    let found: Vec<(Constant<'_>, Vec<Match>)> =
        Search::new("a red", SearchOptions::default())?.find_all(&document, Some(&expansion));
    assert_eq!(found.len(), 1);
    let query = ValueQuery::new(Dialect::Lpc, r#"((binary_expression) @sum (#value-eq? @sum "a red!"))"#)?;
    let matches: Result<Vec<QueryMatch<'_>>, Error> = query.matches_with(&document, &all);
    let captured: Option<&Constant<'_>> = matches?[0].captures[0].constant;
    assert_eq!(captured.unwrap().range(), constant.range());
    Ok(())
}
