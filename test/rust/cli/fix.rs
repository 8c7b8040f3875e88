//! `check --fix` and `--diff`.

use crate::support::Sandbox;

#[test]
fn fix_keeps_the_encoding_and_the_line_ends_and_says_what_it_did() {
    let [broken, mended] = [("", "for"), (" then", "if")].map(|(then, end)| {
        format!("% é\r\nloop\r\n  if a > 1{then}\r\n    put \"é^2\"\r\n  end if\r\n  if b then\r\n    cls\r\n  end {end}\r\n  cls\r\nend loop\r\n")
    });
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let sandbox = Sandbox::with(&[("a.tu", &encode(&broken))]);
        let outcome = sandbox.run(&["check", "--fix", "--allow", "undeclared-name", "a.tu"]);
        assert_eq!((outcome.status, std::fs::read(sandbox.path("a.tu")).unwrap()), (0, encode(&mended)));
        assert!(outcome.stderr.contains("fixed a.tu:3:11: `then` is missing"), "{}", outcome.stderr);
        assert!(outcome.stdout.starts_with("hint[caret-control]"), "{}", outcome.stdout);
    }
}

#[test]
fn fix_leaves_what_has_a_rival_what_is_allowed_and_what_is_read_only() {
    let sandbox =
        Sandbox::with(&[("rival.yx", b"x = (a + b * c;"), ("allowed.tu", b"a = 1"), ("locked.yx", b"a = 1\nb = 2;")]);
    let mut permissions = sandbox.path("locked.yx").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("locked.yx"), permissions).unwrap();
    let outcome = sandbox.run(&["check", "--fix", "--allow", "equals-for-assignment"]);
    assert_eq!(
        ["rival.yx", "allowed.tu", "locked.yx"].map(|name| sandbox.read(name)),
        ["x = (a + b * c;", "a = 1", "a = 1\nb = 2;"]
    );
    assert!(
        outcome.status == 2 && outcome.stderr.contains("locked.yx: it is not a file that may be written"),
        "{}",
        outcome.stderr
    );
    assert!(sandbox.pipe(b"a = 1", &["check", "--fix", "-d", "turing", "-"]).stderr.contains("use --diff"));
}

#[cfg(unix)]
#[test]
fn fix_writes_through_a_link() {
    let sandbox = Sandbox::with(&[("real.txt", b"a = 1")]);
    std::os::unix::fs::symlink("real.txt", sandbox.path("a.tu")).unwrap();
    sandbox.run(&["check", "--fix"]);
    assert!(sandbox.path("a.tu").is_symlink() && sandbox.read("real.txt") == "a := 1");
}

#[cfg(unix)]
#[test]
fn fix_keeps_the_file_itself_with_its_mode_and_hard_links() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    let sandbox = Sandbox::with(&[("a.tu", b"var a := 0\na = 1")]);
    std::fs::hard_link(sandbox.path("a.tu"), sandbox.path("b.tu")).unwrap();
    std::fs::set_permissions(sandbox.path("a.tu"), std::fs::Permissions::from_mode(0o4750)).unwrap();
    // The owner and the extended attributes belong to the inode.
    let identity = || sandbox.path("a.tu").metadata().map(|file| (file.ino(), file.mode(), file.nlink())).unwrap();
    let before = identity();
    assert_eq!(sandbox.run(&["check", "--fix"]).status, 0);
    assert_eq!((identity(), sandbox.read("b.tu").as_str()), (before, "var a := 0\na := 1"));
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn the_errors_of_a_file_that_cannot_be_written_are_still_counted() {
    let sandbox = Sandbox::with(&[("a.yx", b"a = 1\nb = 2;")]);
    let mut permissions = sandbox.path("a.yx").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("a.yx"), permissions).unwrap();
    let outcome = sandbox.run(&["check", "--fix"]);
    assert!(outcome.stderr.contains("1 error, 0 warnings, 0 hints left after 0 changes"), "{}", outcome.stderr);
    assert!(outcome.status == 2 && outcome.stdout.contains("`;` is missing"), "{}", outcome.stdout);
}

#[test]
fn nothing_is_fixed_while_the_dialect_is_a_guess() {
    let source = "program p;\nbegin\n  write(1)\n  write(2)\nend.\n";
    let sandbox = Sandbox::with(&[("a.pas", source.as_bytes())]);
    assert_eq!(sandbox.run(&["check", "--json", "--fix", "a.pas"]).column("fix_is_sure"), serde_json::json!([false]));
    assert_eq!(sandbox.read("a.pas"), source);
    assert_eq!(sandbox.run(&["check", "--fix", "--dialect", "irie_pascal", "a.pas"]).status, 0);
    assert_eq!(sandbox.read("a.pas"), source.replace("(1)", "(1);"));
}

#[cfg(unix)]
#[test]
fn a_diff_names_its_file_as_patch_and_git_need_it() {
    let names = ["e.tu", "sub/two words.tu", "say \"é\".tu"];
    let sandbox = Sandbox::with(&names.map(|name| (name, &b"a = 1\n"[..])));
    std::os::unix::fs::symlink("e.tu", sandbox.path("link.tu")).unwrap();
    let absolute = sandbox.path("e.tu");
    let cases = [
        ("./e.tu", "e.tu"),
        ("sub/../e.tu", "e.tu"),
        ("link.tu", "e.tu"),
        (absolute.to_str().unwrap(), "e.tu"),
        (names[1], "sub/two words.tu\t"),
        (names[2], r#""say \042\303\251\042.tu""#),
    ];
    for (path, name) in cases {
        let diff = sandbox.run(&["check", "--diff", path]).stdout;
        assert_eq!(diff, format!("--- {name}\n+++ {name}\n@@ -1 +1 @@\n-a = 1\n+a := 1\n"));
    }
}

#[test]
fn diff_writes_nothing() {
    let sandbox = Sandbox::with(&[("a.yx", b"a = 1\r\nb = 2;\r\n")]);
    for flags in [&["--diff"][..], &["--diff", "--fix"]] {
        let outcome = sandbox.run(&[&["check", "a.yx"], flags].concat());
        assert_eq!(outcome.stdout, "--- a.yx\n+++ a.yx\n@@ -1,2 +1,2 @@\n-a = 1\r\n+a = 1;\r\n b = 2;\r\n");
        assert_eq!((outcome.status, sandbox.read("a.yx").as_str()), (1, "a = 1\r\nb = 2;\r\n"));
    }
}

#[test]
fn a_diff_has_the_bytes_of_a_file_that_is_not_utf_8() {
    let sandbox = Sandbox::with(&[("a.tu", b"% \xe9\nif a = \"\xfc\"\nend if")]);
    let expected = b"--- a.tu\n+++ a.tu\n@@ -1,3 +1,3 @@\n % \xe9\n-if a = \"\xfc\"\n+if a = \"\xfc\" then\n end if\n\
        \\ No newline at end of file\n";
    assert_eq!(sandbox.command(&["check", "--diff", "a.tu"]).output().unwrap().stdout, expected);
}

#[test]
fn check_shows_the_opener_and_the_line_as_the_fix_leaves_it() {
    let outcome = Sandbox::with(&[("a.yx", b"f(1,\n  2;\n")]).run(&["check", "a.yx"]);
    let expected = ["error[syntax]: this `(` on line 1 has no `)`", "note: it is opened here", "1 | f(1,", "2 |   2);"];
    assert!(expected.iter().all(|line| outcome.stdout.lines().any(|shown| shown == *line)), "{}", outcome.stdout);
}
