//! Broken code in the bare tree: an error stays where it is, is never hidden, and goes with its cause.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use proptest::prelude::any;
use proptest::sample::Index;
use tree_sitter_unquote::Dialect::{self, Bar, IriePascal, Lpc, Turing, Yoix};
use tree_sitter_unquote::Document;
use tree_sitter_unquote::tree_sitter::{InputEdit, LogType, Node, Parser, Point, Tree};

use crate::support::{example, files_in, for_all, path};

/// A text and its tree, with no `Document` in between.
struct Bare {
    parser: Parser,
    text: String,
    tree: Tree,
}

impl Bare {
    fn new(dialect: Dialect, text: impl Into<String>) -> Self {
        let (mut parser, text) = (Parser::new(), text.into());
        parser.set_language(&dialect.language()).unwrap();
        Self { tree: parser.parse(&text, None).unwrap(), parser, text }
    }

    fn point(&self, at: usize) -> Point {
        let before = &self.text[..at];
        Point::new(before.matches('\n').count(), before.rsplit('\n').next().unwrap().len())
    }

    /// Gives the number of bytes that the parser read again.
    fn edit(&mut self, range: Range<usize>, new: &str) -> usize {
        let (start_position, old_end_position) = (self.point(range.start), self.point(range.end));
        self.text.replace_range(range.clone(), new);
        let (start_byte, old_end_byte, new_end_byte) = (range.start, range.end, range.start + new.len());
        let new_end_position = self.point(new_end_byte);
        self.tree.edit(&InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position,
        });
        let (text, mut read) = (self.text.as_bytes(), 0);
        let mut chunk = |at: usize, _| {
            read += 16;
            &text[at.min(text.len())..text.len().min(at + 16)]
        };
        self.tree = self.parser.parse_with_options(&mut chunk, Some(&self.tree), None).unwrap();
        read
    }

    fn nodes(&self) -> Vec<Node<'_>> {
        let (mut nodes, mut cursor, mut next) = (vec![self.tree.root_node()], self.tree.walk(), 0);
        while let Some(node) = nodes.get(next).copied() {
            nodes.extend(node.children(&mut cursor).filter(|_| !node.is_error()));
            next += 1;
        }
        nodes.sort_by_key(Node::start_byte);
        nodes
    }

    fn faults(&self) -> Vec<String> {
        let shown = |node: &Node<'_>| match (node.is_missing(), node.is_error()) {
            (true, _) => Some(format!("{}: no {}", node.start_position().row + 1, node.kind())),
            (_, true) => Some(format!("{}: {}", node.start_position().row + 1, &self.text[node.byte_range()])),
            _ => None,
        };
        self.nodes().iter().filter_map(shown).collect()
    }

    /// Also asserts that an error shows.
    fn error_lines(&self) -> usize {
        assert_eq!(self.tree.root_node().has_error(), !self.faults().is_empty(), "{}", self.text);
        self.nodes()
            .iter()
            .filter(|node| node.is_error())
            .map(|node| self.text[node.byte_range()].lines().count())
            .sum()
    }

    /// The names of the routines that have no error and lie in no other one.
    fn sound_routines(&self) -> Vec<&str> {
        let is_routine =
            |node: Node<'_>| node.kind().starts_with("function_d") || node.kind().starts_with("procedure_d");
        let is_nested = |node: Node<'_>| std::iter::successors(node.parent(), Node::parent).any(is_routine);
        let sound = self.nodes().into_iter().filter(|&node| is_routine(node) && !node.has_error() && !is_nested(node));
        sound.map(|node| &self.text[node.child_by_field_name("name").unwrap().byte_range()]).collect()
    }

    /// The statements that have a line to themselves, each with its `;`.
    fn lines(&self) -> Vec<Range<usize>> {
        let statements = self.nodes().into_iter().filter(|node| node.kind().ends_with("_statement"));
        let ranges = statements.map(|node| node.start_byte()..node.end_byte());
        let ended = ranges.map(|at| at.start..at.end + usize::from(self.text[at.end..].starts_with(';')));
        ended.filter(|at| self.text.lines().any(|line| line.trim() == &self.text[at.clone()])).collect()
    }
}

/// `count` units of the benchmark's code, each with one routine or block.
fn program(dialect: Dialect, count: usize) -> String {
    let unit = std::fs::read_to_string(path(&format!("benches/speed/units/{dialect}.txt"))).unwrap();
    let units: String = (0..count).map(|number| unit.replace("NUMBER", &number.to_string())).collect();
    if dialect == IriePascal { format!("program p;\n{units}begin\nend.\n") } else { units }
}

fn valid_files() -> Vec<(Dialect, String)> {
    let samples = files_in("test/samples").into_iter().map(|file| (Bar, std::fs::read(file).unwrap()));
    let files = samples.chain(Dialect::ALL.iter().map(|&dialect| (dialect, example(dialect))));
    let ascii = files.map(|(dialect, bytes)| (dialect, bytes.iter().map(|&byte| byte.min(b'~') as char).collect()));
    ascii.chain(Dialect::ALL.iter().map(|&dialect| (dialect, program(dialect, 3)))).collect()
}

/// In each text `|` is a line end, and the routine `z` must come through whole.
const CASES: &[(Dialect, &str, &[&str])] = &[
    (Lpc, "void a() {| write(f(| return;|}|void z() {}", &["2: no )"]),
    (Lpc, "void a() {| write(f(|}|void z() {}", &["2: no )"]),
    (Lpc, "void a() {| x = ({ a[f(2;| y();|}|void z() {}", &["2: no )"]),
    (Lpc, "void a() {| if (x) {|  while (y) {||static int z() {}", &["3: no }"]),
    (Lpc, "void a()| x();|}|void z() {}", &["1: no {"]),
    (Lpc, "void a() {| x();|}| return y();|}|void z() {}", &["3: no {"]),
    (Lpc, "void a() {| t| tell(x);|}|void z() {}", &["2: no ;"]),
    (Lpc, "void a() {| x = f(y| ob->g();|}|void z() {}", &["2: no )"]),
    (Lpc, "void a() {| if (x)|}|void z() {}", &["2: no ;"]),
    (Lpc, "void a() {| switch (x)|}|void z() {}", &["2: no }"]),
    (Lpc, "void a() {}|}|void z() {}", &["2: }"]),
    (Yoix, "a() {| write(f(| return;|}|z() {}", &["2: no )"]),
    (Yoix, "a() {| x = f(y| g();|}|z() {}", &["2: no )"]),
    (Yoix, "a() {| x[f(1|}|z() {}", &["2: no )"]),
    (Yoix, "z() {}|JFrame f = {| Array layout = {|  new JPanel {|", &["5: no }"]),
    (Yoix, "a;b;c;d;e;f;g;|}|z() {}", &["2: }"]),
    (Bar, "long a() {| f(g(| return 1;|};|long z() {};", &["2: no )"]),
    (Bar, "block organized a {| mainbody nodelist {};|};|long z() {};", &["2: no struct"]),
    (Bar, "long a() {| if (x) {|long z() {};", &["2: no }"]),
    (Turing, "proc a| f(g(1| h(2)|end a|proc z|end z", &["2: no )"]),
    (Turing, "proc a| loop|  if x then|   put 1| end loop|end a|proc z|end z", &["4: no end"]),
    (Turing, "proc a| loop|  if x then|  end for| end loop|end a|proc z|end z", &["3: no end"]),
    (Turing, "proc a| loop|  end if|  put 1| end loop|end a|proc z|end z", &["2: no end"]),
    (Turing, "proc a| for i : 1 .. 9|  if x then||proc z|end z", &["5: no end"]),
    (Turing, "proc a| case x of| end case|end a|proc z|end z", &["2: no label"]),
    (Turing, "type t : record|end record|proc z|end z", &["1: no :"]),
    (Turing, "put 1|end loop|proc z|end z", &["2: end loop"]),
    (Turing, "proc a| if x|  put 1| end if|end a|proc z|end z", &["2: no then"]),
    (IriePascal, "program p;|procedure a;|begin| if x then begin|procedure z; begin end;|begin end.", &["5: no end"]),
    (IriePascal, "program p;|procedure z; begin end;|begin| repeat|  f(g(1|", &["6: no )"]),
    (IriePascal, "program p;|procedure a;| x := 1|end;|procedure z; begin end;|begin end.", &["2: no begin"]),
    (IriePascal, "program p;|procedure z; begin end;|begin| case x of| end|end.", &["4: no :"]),
    (IriePascal, "program p;|type t = record| a: b|procedure z; begin end;|begin end.", &["3: no end"]),
    (
        IriePascal,
        "program p;|procedure a; begin| f(x[1| if y then|end;|procedure z; begin end;|begin end.",
        &["3: no ]"],
    ),
    (
        IriePascal,
        "program p;|procedure a; begin end;| x := 1|end;|procedure z; begin end;|begin end.",
        &["2: no begin", "4: no ."],
    ),
];

#[test]
fn a_fault_is_one_node_in_its_place() {
    for &(dialect, text, faults) in CASES {
        let broken = Bare::new(dialect, text.replace('|', "\n"));
        assert_eq!(broken.faults(), faults, "{text}");
        assert!(broken.sound_routines().contains(&"z"), "{text}");
    }
}

#[test]
fn half_a_statement_costs_a_few_lines() {
    for (dialect, text) in valid_files() {
        let whole = Bare::new(dialect, text);
        let (mut halves, mut wide) = (0, 0);
        for line in whole.lines() {
            for cut in line.clone().step_by(3) {
                let half = Bare::new(dialect, [&whole.text[..cut], &whole.text[line.end..]].concat());
                halves += 1;
                wide += usize::from(
                    half.error_lines() > 5 || half.sound_routines().len() + 1 < whole.sound_routines().len(),
                );
            }
        }
        assert!(halves > 0 && wide * 100 <= halves * 3, "{dialect}: {wide} of {halves} in\n{}", whole.text);
    }
}

#[test]
fn a_file_may_end_at_any_line() {
    for (dialect, text) in valid_files() {
        for (end, _) in text.match_indices('\n') {
            assert!(Bare::new(dialect, &text[..=end]).error_lines() <= 2, "{dialect}: {}", &text[..end]);
        }
    }
}

#[test]
fn a_lost_closer_is_an_error_of_one_routine() {
    for (dialect, closer) in [(Lpc, "}\n"), (Bar, "}\n"), (Turing, "end if"), (Turing, "end for"), (IriePascal, "end;")]
    {
        let whole = Bare::new(dialect, program(dialect, 3));
        for (at, _) in whole.text.match_indices(closer) {
            let broken = Bare::new(dialect, [&whole.text[..at], &whole.text[at + closer.len()..]].concat());
            assert!(broken.tree.root_node().has_error() && broken.error_lines() <= 2, "{}", broken.text);
            assert!(broken.sound_routines().len() + 1 >= whole.sound_routines().len(), "{}", broken.text);
        }
    }
}

#[test]
fn line_ends_between_tokens_change_no_tree() {
    for (dialect, text) in valid_files() {
        let whole = Bare::new(dialect, text);
        let statements = whole.nodes().into_iter().filter(|node| node.kind().ends_with("_statement"));
        for statement in statements {
            for child in statement.children(&mut statement.walk()) {
                let (before, after) = whole.text.split_at(child.start_byte());
                let spread = Bare::new(dialect, [before, "\n", after].concat());
                assert_eq!(spread.tree.root_node().to_sexp(), whole.tree.root_node().to_sexp(), "{}", spread.text);
            }
        }
    }
}

#[test]
fn an_error_goes_with_its_cause() {
    let files = valid_files();
    let typos =
        ["(", ")", "[", "{", "}", ";", ",", "\"", "\nif ", "\nend\n", " end if ", "\nbegin ", "\nproc p\n", "\nint f("];
    for_all(1500, any::<[Index; 3]>(), |[file, place, typo]| {
        let ((dialect, text), typo) = (file.get(&files), typo.get(&typos));
        let (mut edited, at) = (Bare::new(*dialect, text), place.index(text.len()));
        let valid = edited.tree.root_node().to_sexp();
        edited.edit(at..at, typo);
        let afresh = Bare::new(*dialect, &edited.text);
        assert_eq!(edited.tree.root_node().has_error(), afresh.tree.root_node().has_error(), "{}", edited.text);
        edited.edit(at..at + typo.len(), "");
        assert_eq!(edited.tree.root_node().to_sexp(), valid, "{typo:?} at {at} in\n{text}");
    });
}

#[test]
fn each_key_of_an_open_statement_reads_little_again() {
    let braced = "if (a) { write(f(b, ";
    let typed = [
        (Lpc, braced),
        (Yoix, braced),
        (Bar, braced),
        (Turing, "if a then put f(g(b, "),
        (IriePascal, "begin f(g(b, "),
    ];
    for (dialect, keys) in typed {
        let mut file = Bare::new(dialect, program(dialect, 300));
        let start = file.text.match_indices("  total").nth(20).unwrap().0;
        file.edit(start..start, "\n");
        for (at, key) in keys.split_inclusive(|_| true).enumerate() {
            let read = file.edit(start + at..start + at, key);
            assert!(read * 20 < file.text.len(), "{dialect}: {read} bytes at {}", &keys[..=at]);
        }
        assert!(file.faults().len() <= 4, "{dialect}: {:?}", file.faults());
    }
}

#[test]
fn very_many_faults_take_linear_time() {
    let lines = [
        (Lpc, "void f() {\n g(\n"),
        (Yoix, "f(a) {\n(b)-"),
        (Bar, "struct a {\n"),
        (Turing, "f(a\n"),
        (Turing, "loop\nend if\n"),
        (Turing, "if a then\nloop\nend for\n"),
        (IriePascal, "begin\nx := (1\n"),
    ];
    for (dialect, line) in lines {
        assert_linear(dialect, "", line);
    }
}

#[test]
fn openers_and_ambiguities_take_linear_time() {
    let texts = [
        (Yoix, "", "@<<"),
        (Bar, "", "<![CDATA["),
        (Lpc, "", "/* "),
        (Lpc, "", "'"),
        (Lpc, "string s = ", "\"a\" B "),
        (Lpc, "", "#if A\n#else\nint a;\n"),
        (IriePascal, "", "(* "),
        (Turing, "put ", "("),
        (Yoix, "x = ", "(a)-"),
        (Bar, "long x = ", "(a)-"),
        (Lpc, "void f() { ", "A b;"),
    ];
    for (dialect, head, unit) in texts {
        assert_linear(dialect, head, unit);
    }
}

/// At each error, tree-sitter goes back over all the directives before it.
#[test]
fn a_run_of_broken_directives_has_errors_only_at_its_ends() {
    for line in ["#include <a\n", "#include \"a.h\r\n", "#frobnicate a\n\n"] {
        let [few, many] = [100, 1000].map(|count| work(Lpc, &line.repeat(count)).errors);
        assert!(few > 0 && many == few, "{line:?}: {few}, {many}");
        assert_linear(Lpc, "", line);
    }
    let document = Document::new(Lpc, "#include <a\n".repeat(20)).unwrap();
    assert_eq!(document.diagnostics().len(), 20);
}

/// What a parse has cost.
struct Work {
    /// Each token, shift, reduction and attempt at recovery is one.
    steps: usize,
    errors: usize,
    /// A byte counts each time that a lexer or a scanner passes it.
    bytes: usize,
}

fn work(dialect: Dialect, text: &str) -> Work {
    let counts = Arc::new([const { AtomicUsize::new(0) }; 3]);
    let (mut parser, logged) = (Parser::new(), Arc::clone(&counts));
    parser.set_language(&dialect.language()).unwrap();
    parser.set_logger(Some(Box::new(move |kind, message| {
        let counter = if kind == LogType::Lex { 2 } else { usize::from(message.starts_with("detect_error")) };
        logged[counter].fetch_add(1, Relaxed);
    })));
    parser.parse(text, None).unwrap();
    let [steps, errors, bytes] = counts.each_ref().map(|count| count.load(Relaxed));
    Work { steps, errors, bytes }
}

/// Four times the text must cost about four times the work, where quadratic work would be sixteen.
fn assert_linear(dialect: Dialect, head: &str, unit: &str) {
    let [short, long] = [500, 2000].map(|count| work(dialect, &format!("{head}{}", unit.repeat(count))));
    for (short, long) in [(short.steps, long.steps), (short.bytes, long.bytes)] {
        assert!(short > 0 && long < 5 * short, "{dialect} {unit:?}: {short}, then {long}");
    }
}
