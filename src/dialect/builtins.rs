//! The names that a dialect has without a declaration.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use foldhash::HashMap;

use super::name_checks::Arity;
use crate::text::Dialect;

/// A name that the compiler or its library declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Builtin {
    /// As the implementation spells it.
    pub name: &'static str,
    /// What it names.
    pub kind: BuiltinKind,
    /// The module or type that it belongs to, such as `Draw`, `JButton` or `yoix.stdio`. LPC's master is `master`.
    pub owner: Option<&'static str>,
    /// Whether code can use the name alone, without its owner.
    pub is_global: bool,
    /// Its declaration, in the dialect's own notation, once for each way to call it. Never empty.
    pub signatures: Vec<Signature>,
}

/// What a [`Builtin`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BuiltinKind {
    /// A function, procedure or method.
    Function,
    /// A function that the program defines and the implementation calls, such as LPC's `create`.
    Callback,
    /// A macro of the preprocessor.
    Macro,
    /// A constant.
    Constant,
    /// A variable.
    Variable,
    /// A type or class.
    Type,
    /// A module.
    Module,
    /// A field of a type.
    Field,
}

/// One declaration of a [`Builtin`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// Such as `int sizeof(mixed value)`. A parameter in `[ ]` may be left out, and one with `...` repeated.
    pub text: &'static str,
    /// Where each parameter stands in `text`, which is ASCII.
    pub parameters: Vec<Range<usize>>,
}

impl Dialect {
    /// All of its built-in names, the members of modules and types included.
    pub fn builtins(self) -> &'static [Builtin] {
        &self.builtin_index().all
    }

    /// What `name` means where nothing else declares it. Letter case counts if it does in the dialect.
    ///
    /// ```
    /// use tree_sitter_unquote::Dialect;
    ///
    /// let signature = &Dialect::IriePascal.builtin("CHR").unwrap().signatures[0];
    /// assert_eq!(signature.text, "function chr(code: integer): char");
    /// assert_eq!(&signature.text[signature.parameters[0].clone()], "code: integer");
    /// ```
    pub fn builtin(self, name: &str) -> Option<&'static Builtin> {
        self.builtin_index().find(None, name)
    }

    /// The member `name` of a built-in module or type, such as `Box` of Turing's `Draw`.
    pub fn builtin_member(self, owner: &str, name: &str) -> Option<&'static Builtin> {
        self.builtin_index().find(Some(owner), name)
    }

    /// The arguments of a built-in function that are more than values.
    pub(crate) fn special_arguments(self, function: &[u8]) -> &'static [SpecialArgument] {
        self.builtin_index().special.get(function).map_or(&[], Vec::as_slice)
    }

    fn builtin_index(self) -> &'static Index {
        static INDEXES: [OnceLock<Index>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        INDEXES[self as usize].get_or_init(|| Index::new(self.spec().builtins))
    }
}

impl Builtin {
    /// The numbers of arguments that its signatures allow.
    pub(crate) fn arities(&self) -> impl Iterator<Item = Arity> {
        self.signatures.iter().map(|signature| {
            let parameters = signature.parameters.iter().map(|range| &signature.text[range.clone()]);
            let required = parameters.clone().filter(|text| !text.starts_with('[') && !text.contains("...")).count();
            let is_open = parameters.clone().any(|text| text.contains("..."));
            Arity { min: required as u16, max: (!is_open).then_some(parameters.count() as u16) }
        })
    }
}

/// An argument of a built-in function whose text means something to the implementation.
#[derive(Clone, Copy)]
pub(crate) struct SpecialArgument {
    /// From 0.
    pub position: usize,
    pub meaning: ArgumentMeaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArgumentMeaning {
    /// The name of a function of some object.
    Function(Receiver),
    /// The name of a variable of some object.
    Variable(Receiver),
    /// The path of a program, which the function loads.
    Program,
    /// The path of a program whose object the function returns if it is loaded.
    Object,
    PrintFormat,
    ScanFormat,
    /// Text that is never taken for a name, such as a verb.
    Text,
}

/// The object whose function or variable an argument names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Receiver {
    /// The one that makes the call.
    This,
    /// The argument at this position. If there is none, it is the object that makes the call.
    Argument(usize),
    /// Any object.
    Unknown,
}

/// The text of a `builtins.tsv`, with one row for each signature: kind, reach, owners, name and signature.
///
/// The reach is `global` or `member`. Owners that share a member are listed in one row, with blanks between, and `-` is
/// none. A line that starts with `#` is a comment. With the line `ignore-case`, names are in lower case and match any.
///
/// A row that starts with `argument` has the names of functions, the position of a special argument from 1, its
/// meaning, and its object: `this`, `any`, the position of the argument that gives it, or `-`.
pub(crate) type BuiltinTable = &'static str;

#[derive(Default)]
struct Index {
    all: Vec<Builtin>,
    by_name: HashMap<&'static str, Vec<usize>>,
    special: HashMap<&'static [u8], Vec<SpecialArgument>>,
    ignores_case: bool,
}

impl Index {
    fn new(table: BuiltinTable) -> Self {
        let mut index = Self::default();
        for line in table.lines().filter(|line| !line.starts_with('#')) {
            match line.split('\t').collect::<Vec<_>>()[..] {
                ["ignore-case"] => index.ignores_case = true,
                ["argument", functions, position, meaning, object] => {
                    let argument =
                        SpecialArgument { position: position_named(position), meaning: meaning_named(meaning, object) };
                    functions
                        .split(' ')
                        .for_each(|name| index.special.entry(name.as_bytes()).or_default().push(argument));
                }
                [kind, reach @ ("global" | "member"), owners, name, text] => {
                    for owner in owners.split(' ') {
                        index.add(Builtin {
                            name,
                            kind: kind_named(kind),
                            owner: (owner != "-").then_some(owner),
                            is_global: reach == "global",
                            signatures: vec![Signature { text, parameters: parameters(text, name) }],
                        });
                    }
                }
                _ => unreachable!("the tests read every table: {line}"),
            }
        }
        index
    }

    fn add(&mut self, new: Builtin) {
        let namesakes = self.by_name.entry(new.name).or_default();
        match namesakes.iter().find(|&&at| (self.all[at].owner, self.all[at].kind) == (new.owner, new.kind)) {
            Some(&at) => self.all[at].signatures.extend(new.signatures),
            None => {
                namesakes.push(self.all.len());
                self.all.push(new);
            }
        }
    }

    fn find<'w>(&self, owner: Option<&'w str>, name: &'w str) -> Option<&Builtin> {
        let spelled =
            |word| if self.ignores_case { Cow::Owned(str::to_ascii_lowercase(word)) } else { Cow::Borrowed(word) };
        let owner = owner.map(spelled);
        let mut namesakes = self.by_name.get(&*spelled(name))?.iter().map(|&at| &self.all[at]);
        namesakes.find(|builtin| if owner.is_some() { builtin.owner == owner.as_deref() } else { builtin.is_global })
    }
}

fn kind_named(name: &str) -> BuiltinKind {
    match name {
        "function" => BuiltinKind::Function,
        "callback" => BuiltinKind::Callback,
        "macro" => BuiltinKind::Macro,
        "constant" => BuiltinKind::Constant,
        "variable" => BuiltinKind::Variable,
        "type" => BuiltinKind::Type,
        "module" => BuiltinKind::Module,
        "field" => BuiltinKind::Field,
        _ => unreachable!("the tests read every table: {name}"),
    }
}

fn position_named(number: &str) -> usize {
    number.parse::<usize>().expect("the tests read every table") - 1
}

fn meaning_named(name: &str, object: &str) -> ArgumentMeaning {
    let receiver = || match object {
        "this" => Receiver::This,
        "any" => Receiver::Unknown,
        position => Receiver::Argument(position_named(position)),
    };
    match name {
        "function" => ArgumentMeaning::Function(receiver()),
        "variable" => ArgumentMeaning::Variable(receiver()),
        "program" => ArgumentMeaning::Program,
        "object" => ArgumentMeaning::Object,
        "print-format" => ArgumentMeaning::PrintFormat,
        "scan-format" => ArgumentMeaning::ScanFormat,
        "text" => ArgumentMeaning::Text,
        _ => unreachable!("the tests read every table: {name}"),
    }
}

/// The pieces of the list in parentheses that follows `name`.
fn parameters(text: &str, name: &str) -> Vec<Range<usize>> {
    let openers = [format!("{name}("), format!("{name} (")];
    let Some(list) = openers.iter().find_map(|opener| Some(text.find(opener)? + opener.len())) else {
        return Vec::new();
    };
    let (mut found, mut start, mut depth) = (Vec::new(), list, 0);
    for (at, byte) in text.bytes().enumerate().skip(list) {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth > 0 => depth -= 1,
            b',' | b';' if depth == 0 => {
                found.push(start..at);
                start = at + ", ".len();
            }
            b')' => {
                found.extend((start < at).then_some(start..at));
                break;
            }
            _ => {}
        }
    }
    found
}
