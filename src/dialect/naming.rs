//! What the resolver needs to know of a dialect.

use super::name_checks::NameChecks;

pub(crate) struct Naming {
    pub checks: NameChecks,
    /// Scopes, definitions and links. docs/names.md lists the captures.
    pub query: &'static str,
    /// Words that no name may be, with blanks between.
    pub keywords: &'static str,
    /// The words that may follow a `#` at the start of a line.
    pub directives: &'static str,
    /// The directives in which a name can only be a macro.
    pub macro_tests: &'static [&'static str],
    pub ignores_case: bool,
    /// Whether macros and conditionals decide which files are included.
    pub is_preprocessed: bool,
    /// Whether a name may hold a byte, besides ASCII's letters and digits and `_`.
    pub is_extra_letter: fn(u8) -> bool,
    /// Letters that the lexer takes for a part of a name, but that a program may not declare one with.
    pub reserved_letters: &'static str,
    /// The keywords that have a condition in brackets after them.
    pub condition_words: &'static [&'static str],
    /// The tokens between a value and its member.
    pub selectors: &'static [&'static str],
    /// Tokens after a value or type that lead to the same members, such as Pascal's `^`.
    pub suffixes: &'static [&'static str],
    /// The word for the object that the code belongs to.
    pub this: Option<&'static str>,
    /// The word for the file's scope, as an object.
    pub global: Option<&'static str>,
    /// Whether a variable leaves a function of its name visible.
    pub routines_apart: bool,
    /// Whether a variable leaves a type of its name visible.
    pub types_apart: bool,
    /// Whether a routine's name calls it even without brackets.
    pub calls_bare_names: bool,
    /// Whether the body of a routine has the parameters of its earlier heading.
    pub shares_parameters: bool,
    /// Whether a name may not be declared again where it is visible.
    pub forbids_hiding: bool,
    /// Whether names are looked up as the program runs. A routine then sees what is declared after it, but of the
    /// blocks around it only the one that holds it, and anything may ask for a field by its name.
    pub binds_late: bool,
    /// Whether `object->f()` calls whichever `f` the object has, and a string may name a function.
    pub calls_by_name: bool,
    /// The built-in function that returns the object which calls it.
    pub this_object: Option<&'static str>,
    /// The words that give values to the variables in the brackets after them.
    pub writing_words: &'static [&'static str],
    /// Whether a routine overrides those of its name that its program inherits, also for their callers. A program may
    /// then call a routine that only an heir defines.
    pub has_virtual_routines: bool,
    /// What stands before the name of a routine that a built-in function calls from within a longer text.
    pub embedded_call: Option<&'static str>,
    /// The parameters that an inline closure has without declaring them.
    pub implicit_parameters: &'static [&'static str],
    /// The list of parameters that means none.
    pub no_parameters: Option<&'static str>,
    /// Marks in a parameter that let it stand for any number of arguments.
    pub variadic_marks: &'static [&'static str],
    /// Built-in functions that reach a variable by a name in a string.
    pub reflection: &'static [&'static str],
    /// The built-in functions that give or take the names of a program's functions, variables or fields as data.
    pub introspection: &'static [&'static str],
    /// What a closure or a symbol starts with, which stands for a function without a string.
    pub closure_starts: &'static [&'static str],
    /// Built-in functions that run code from a string, which may declare any name.
    pub evaluators: &'static [&'static str],
    /// Built-in functions that store variables under their names, and the modifiers that exempt a variable.
    pub storage: (&'static [&'static str], &'static [&'static str]),
    /// What may stand before `::`, besides the name of an inherited file.
    pub qualifiers: &'static [(&'static str, Qualifier)],
    /// Tokens that make the name after them a function's, as a `(` after it does.
    pub routine_prefixes: &'static [&'static str],
    /// Who can see a routine or a variable, if these words say so. They stand before a name or an inherited path, or
    /// are a setting.
    pub visibility: fn(words: &[&[u8]], is_routine: bool) -> Option<Visibility>,
    /// The path in the text of a link, without its delimiters. It may be unfinished.
    pub path_in: fn(&[u8]) -> Option<&[u8]>,
    /// The words after which a path is typed, each with whether it names an included file. With none, `path_in`
    /// alone tells a path.
    pub link_words: &'static [(&'static str, bool)],
}

/// The order is from the fewest who can see a name to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Visibility {
    Private,
    /// Heirs see it, but other objects do not.
    Protected,
    Public,
}

/// Where `qualifier::name` looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Qualifier {
    Builtin,
    /// The functions that a project gives to all its files.
    Ambient,
    Routine,
    Variable,
}

impl Naming {
    /// A language with C's habits and no links, for a dialect to differ from.
    pub const PLAIN: Self = Self {
        checks: NameChecks::UNCERTAIN,
        query: "",
        keywords: "",
        directives: "",
        macro_tests: &[],
        ignores_case: false,
        is_preprocessed: false,
        is_extra_letter: |_| false,
        reserved_letters: "",
        condition_words: &["if", "while", "for", "foreach", "switch"],
        selectors: &[".", "->"],
        suffixes: &[],
        this: None,
        global: None,
        routines_apart: false,
        types_apart: false,
        calls_bare_names: false,
        shares_parameters: false,
        forbids_hiding: false,
        binds_late: false,
        calls_by_name: false,
        this_object: None,
        writing_words: &[],
        has_virtual_routines: false,
        embedded_call: None,
        implicit_parameters: &[],
        no_parameters: None,
        variadic_marks: &["..."],
        reflection: &[],
        introspection: &[],
        closure_starts: &[],
        evaluators: &[],
        storage: (&[], &[]),
        qualifiers: &[],
        routine_prefixes: &[],
        visibility: |_, _| None,
        path_in: |_| None,
        link_words: &[],
    };

    pub fn is_letter(&self, byte: u8) -> bool {
        byte.is_ascii_alphanumeric() || byte == b'_' || (self.is_extra_letter)(byte)
    }

    pub fn same(&self, one: &[u8], other: &[u8]) -> bool {
        if self.ignores_case { one.eq_ignore_ascii_case(other) } else { one == other }
    }

    pub fn is_keyword(&self, word: &[u8]) -> bool {
        self.keywords.split_ascii_whitespace().any(|keyword| self.same(keyword.as_bytes(), word))
    }

    /// A description of the name, if it is a parameter that every inline closure has without declaring it.
    pub fn implicit_parameter(&self, name: &[u8]) -> Option<String> {
        let position = self.implicit_parameters.iter().position(|own| own.as_bytes() == name)?;
        Some(format!("mixed {} // argument {} of the closure", self.implicit_parameters[position], position + 1))
    }

    pub fn is_variadic(&self, parameter: &[u8]) -> bool {
        let has = |mark: &str| {
            mark.starts_with('.') && memchr::memmem::find(parameter, mark.as_bytes()).is_some()
                || self.words(parameter).any(|word| word == mark.as_bytes())
        };
        self.variadic_marks.iter().any(|mark| has(mark))
    }

    pub fn words<'t>(&self, text: &'t [u8]) -> impl Iterator<Item = &'t [u8]> {
        text.split(|&byte| !self.is_letter(byte)).filter(|word| !word.is_empty())
    }
}

/// What lies between two delimiters, if `text` holds nothing else. The second may be missing.
pub(super) fn enclosed(text: &[u8], opener: u8, closer: u8) -> Option<&[u8]> {
    let rest = text.strip_prefix(&[opener])?;
    Some(rest.strip_suffix(&[closer]).unwrap_or(rest)).filter(|inner| !inner.contains(&closer))
}
