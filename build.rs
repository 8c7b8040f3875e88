//! Compiles the committed parsers. For the command line it also links each into a shared library, which
//! `unquote install` carries, deflated, inside the binary.

#[path = "bindings/rust/tune.rs"]
mod tune;

use std::env;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn main() {
    // The scanners share these headers. The queries beside them must not make the parsers compile again.
    for file in fs::read_dir("grammars/common").expect("the package holds grammars/").flatten() {
        if file.path().extension().is_some_and(|extension| extension == "h") {
            println!("cargo::rerun-if-changed={}", file.path().display());
        }
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut libraries = String::from("&[");
    for name in grammar_names() {
        let sources = Path::new("grammars").join(&name).join("src");
        println!("cargo::rerun-if-changed={}", sources.display());
        // Editors load these libraries, so they are optimised even in a debug build. A tuned lexer is no faster at
        // level 2, and takes five times as long to compile.
        let mut objects = c_build(&sources, 1).file(tuned_parser(&sources, &out_dir, &name)).compile_intermediates();
        let scanner = sources.join("scanner.c");
        if scanner.is_file() {
            objects.extend(c_build(&sources, 2).file(scanner).compile_intermediates());
        }
        cc::Build::new().objects(&objects).compile(&format!("tree-sitter-{name}"));
        if env::var_os("CARGO_FEATURE_CLI").is_some() {
            let library = out_dir.join(format!("{name}.shared"));
            link_shared(&c_build(&sources, 2), &objects, &library);
            let deflated = deflate(&library);
            write!(libraries, "({name:?}, include_bytes!({deflated:?})),").expect("a String takes any text");
        }
    }
    fs::write(out_dir.join("shared_libraries.rs"), libraries + "]").expect("OUT_DIR is writable");
}

fn c_build(sources: &Path, opt_level: u32) -> cc::Build {
    let mut build = cc::Build::new();
    build.std("c11").opt_level(opt_level).debug(false).warnings(false).include(sources);
    if build.get_compiler().is_like_msvc() {
        build.flag("-utf-8");
    }
    if env::var("TARGET").is_ok_and(|target| target == "wasm32-unknown-unknown") {
        // That target has no C library.
        build.include(env::var_os("DEP_TREE_SITTER_LANGUAGE_WASM_HEADERS").expect("tree-sitter-language sets it"));
    }
    build
}

/// Writes a compressed copy of a library, and returns its path. The parse tables are mostly zeros.
fn deflate(library: &Path) -> PathBuf {
    // A build script is not optimised, and the higher levels would take it seconds.
    const FASTEST: u8 = 1;
    let (path, bytes) = (library.with_extension("deflated"), fs::read(library).expect("it has just been linked"));
    fs::write(&path, miniz_oxide::deflate::compress_to_vec(&bytes, FASTEST)).expect("OUT_DIR is writable");
    path
}

fn grammar_names() -> Vec<String> {
    let mut names: Vec<String> = fs::read_dir("grammars")
        .expect("the package holds grammars/")
        .flatten()
        .filter(|folder| folder.path().join("src/parser.c").is_file())
        .map(|folder| folder.file_name().to_string_lossy().into_owned())
        .collect();
    names.sort();
    names
}

fn tuned_parser(sources: &Path, out_dir: &Path, name: &str) -> PathBuf {
    let plain = sources.join("parser.c");
    let Some(tuned) = tune::tune(&fs::read_to_string(&plain).expect("the parser is committed")) else {
        println!(
            "cargo::warning={} is not in the form that can be tuned; it is built as it is, and is slower",
            plain.display()
        );
        return plain;
    };
    let path = out_dir.join(format!("{name}_parser.c"));
    fs::write(&path, tuned).expect("OUT_DIR is writable");
    path
}

fn link_shared(build: &cc::Build, objects: &[PathBuf], library: &Path) {
    let compiler = build.get_compiler();
    let compiling = compiler.to_command();
    let mut command = Command::new(compiling.get_program());
    command.envs(compiling.get_envs().filter_map(|(name, value)| Some((name, value?))));
    // `crt-static` asks for `-static`, which on Unix no shared library can be. Nor may it need this build's C library,
    // as the editor may have another.
    let for_static = if env::var_os("CARGO_CFG_UNIX").is_some() { "-nostdlib" } else { "-static" };
    command.args(compiling.get_args().map(|flag| if flag == "-static" { for_static.as_ref() } else { flag }));
    command.args(objects);
    if compiler.is_like_msvc() {
        command.arg("-LD").arg(format!("-Fe{}", library.display()));
    } else {
        command.args(["-shared", "-o"]).arg(library);
    }
    let status = command.status().expect("the C compiler runs");
    assert!(status.success(), "could not link {}", library.display());
}
