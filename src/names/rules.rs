//! A dialect's `names.scm`, as a table from a node and its ancestors to its captures.
//!
//! Tree-sitter needs far longer to compile a query for a large grammar than a request may take. These queries keep to
//! patterns with one child at each level and no predicates, which need no compiling.

use std::iter::Peekable;
use std::sync::OnceLock;

use tree_sitter::{Language, Node};

use super::flag::{Flag, Flags};
use super::kind::NameKind;
use super::table::{LinkKind, ScopeKind};
use crate::text::Dialect;

/// All captures of one node.
#[derive(Clone, Copy, Default)]
pub(super) struct Captures {
    pub scope: Option<ScopeKind>,
    pub defines: Option<NameKind>,
    pub refers: Option<NameKind>,
    pub link: Option<LinkKind>,
    pub flags: Flags,
}

impl Captures {
    pub fn has(self, flag: Flag) -> bool {
        self.flags.has(flag)
    }

    fn of(capture: &str) -> Self {
        let mut captures = Self::default();
        match capture.split_once('.').unwrap_or((capture, "")) {
            ("scope", kind) => captures.scope = Some(ScopeKind::captured_as(kind)),
            ("definition", kind) => captures.defines = Some(NameKind::captured_as(kind)),
            ("reference", kind) => captures.refers = Some(NameKind::captured_as(kind)),
            ("link", kind) => captures.link = Some(LinkKind::captured_as(kind)),
            _ => captures.flags = Flags::of(&[Flag::captured_as(capture)]),
        }
        captures
    }

    /// The captures that hold for the nodes below too.
    fn inherited(self) -> Self {
        Self { refers: self.refers, flags: self.flags.only(Flags::INHERITED), ..Self::default() }
    }

    fn then(self, later: Self) -> Self {
        Self {
            scope: later.scope.or(self.scope),
            defines: later.defines.or(self.defines),
            refers: later.refers.or(self.refers),
            link: later.link.or(self.link),
            flags: self.flags.with(later.flags),
        }
    }
}

const TESTED: &str = "the tests read every query";

/// A node on the way down from the root.
#[derive(Clone, Copy)]
pub(super) struct Step<'t> {
    pub node: Node<'t>,
    pub kind: u16,
    pub field: Option<u16>,
    pub captures: Captures,
}

/// What a pattern asks of one node. `None` is anything.
#[derive(Clone, Copy)]
struct Test {
    kind: Option<u16>,
    field: Option<u16>,
}

impl Test {
    fn passes(self, kind: u16, field: Option<u16>) -> bool {
        self.kind.is_none_or(|wanted| wanted == kind) && (self.field.is_none() || self.field == field)
    }
}

#[derive(Clone)]
struct Rule {
    ancestors: Vec<Test>,
    own: Test,
    captures: Captures,
}

pub(super) struct Rules {
    language: Language,
    by_kind: Vec<Vec<Rule>>,
}

impl Rules {
    pub fn of(dialect: Dialect) -> &'static Self {
        static RULES: [OnceLock<Rules>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        RULES[dialect as usize].get_or_init(|| Self::read(dialect.language(), dialect.spec().naming.query))
    }

    fn read(language: Language, query: &str) -> Self {
        let code: Vec<_> = query.lines().filter(|line| !line.starts_with(';')).collect();
        let spaced =
            ["(", ")", "[", "]"].iter().fold(code.join(" "), |text, mark| text.replace(mark, &format!(" {mark} ")));
        let mut tokens = spaced.split_whitespace().peekable();
        let mut rules = Self { by_kind: vec![Vec::new(); language.node_kind_count()], language };
        for name in ["identifier", "type_identifier", "label"] {
            let own = Test { kind: Some(rules.language.id_for_node_kind(name, true)), field: None };
            rules.add(&Rule { ancestors: Vec::new(), own, captures: Captures::of("name") });
        }
        while tokens.peek().is_some() {
            rules.pattern(&mut tokens, &[], None);
        }
        rules
    }

    /// Reads one pattern, and returns the test of each of its alternatives.
    fn pattern<'q>(
        &mut self,
        tokens: &mut Peekable<impl Iterator<Item = &'q str>>,
        ancestors: &[Test],
        field: Option<u16>,
    ) -> Vec<Test> {
        let mut tests = Vec::new();
        match tokens.next().expect(TESTED) {
            "[" => {
                while tokens.next_if_eq(&"]").is_none() {
                    tests.extend(self.pattern(tokens, ancestors, field));
                }
            }
            "(" => {
                let kind = tokens.next().filter(|&name| name != "_");
                tests.push(Test { kind: kind.map(|name| self.language.id_for_node_kind(name, true)), field });
                if tokens.peek() != Some(&")") {
                    self.pattern(tokens, &[ancestors, &tests].concat(), None);
                }
                assert_eq!(tokens.next(), Some(")"), "{TESTED}");
            }
            token => match token.strip_suffix(':') {
                Some(name) => return self.pattern(tokens, ancestors, self.field(name)),
                None => tests
                    .push(Test { kind: Some(self.language.id_for_node_kind(token.trim_matches('"'), false)), field }),
            },
        }
        while let Some(capture) = tokens.next_if(|token| token.starts_with('@')) {
            for &own in &tests {
                self.add(&Rule { ancestors: ancestors.to_vec(), own, captures: Captures::of(&capture[1..]) });
            }
        }
        tests
    }

    fn add(&mut self, rule: &Rule) {
        match rule.own.kind {
            Some(kind) => self.by_kind[usize::from(kind)].push(rule.clone()),
            None => self.by_kind.iter_mut().for_each(|rules| rules.push(rule.clone())),
        }
    }

    fn field(&self, name: &str) -> Option<u16> {
        self.language.field_id_for_name(name).map(u16::from)
    }

    /// The step to the node of `cursor`, below `path`.
    pub fn step<'t>(&self, path: &[Step<'t>], cursor: &tree_sitter::TreeCursor<'t>) -> Step<'t> {
        let node = cursor.node();
        let kind = node.kind_id();
        let rules = self.by_kind.get(usize::from(kind)).map_or(&[][..], Vec::as_slice);
        let field = if rules.is_empty() && node.child_count() == 0 { None } else { cursor.field_id().map(u16::from) };
        let holds = |rule: &&Rule| {
            rule.own.passes(kind, field)
                && rule.ancestors.len() <= path.len()
                && rule
                    .ancestors
                    .iter()
                    .rev()
                    .zip(path.iter().rev())
                    .all(|(test, step)| test.passes(step.kind, step.field))
        };
        let inherited = path.last().map_or_else(Captures::default, |parent| parent.captures.inherited());
        let captures = rules.iter().filter(holds).fold(inherited, |captures, rule| captures.then(rule.captures));
        Step { node, kind, field, captures }
    }
}
