//! What a dialect's compiler checks about names, and how sure we can be of its verdict.

use crate::text::Severity;

pub(crate) struct NameChecks {
    /// That of a name which is used and not declared.
    pub undeclared: Severity,
    /// If not, a name that is not in the table of built-ins is reported only with more evidence, such as a near one.
    pub knows_all_builtins: bool,
    /// Names that a related compiler has built in, and this one may have too. Blanks stand between them.
    pub possible_builtins: &'static str,
    /// The macro that tests whether the compiler has some function built in.
    pub builtin_test: Option<&'static str>,
    /// Modules in the table of built-ins that a program must import, and is otherwise free to declare.
    pub imported_builtins: &'static [&'static str],
    /// That of a second declaration, a wrong number of arguments and an assignment to a constant. `None` if the rules
    /// for those are not known.
    pub misuse: Option<Severity>,
    /// The built-in routines whose parameters are known for sure, with blanks between. `None` for all.
    pub counted_builtins: Option<&'static str>,
    /// That of a link to a file which does not exist.
    pub missing_file: Severity,
    /// The compiler ignores the rest of a longer name.
    pub significant_length: usize,
    /// Whether the compiler checks calls only in and to routines that declare their result.
    pub checks_only_typed_calls: bool,
    /// The words that turn on and off the keeping of a program's parameter lists for its heirs.
    pub saves_types: Option<[&'static str; 2]>,
    /// The modifier of a routine that takes any number of arguments.
    pub varargs: &'static [&'static str],
    /// The modifier of a routine that no heir may define again.
    pub sealed: &'static [&'static str],
    /// The modifier of a name that heirs see even through a private `inherit`.
    pub always_visible: &'static [&'static str],
    /// The modifiers of a name that every scope below can see and none may hide.
    pub pervasive: &'static [&'static str],
    /// The modifiers of a variable that cannot be assigned to.
    pub constant: &'static [&'static str],
    /// If a parameter cannot be assigned to without one of these modifiers, the modifiers.
    pub writable_parameter: &'static [&'static str],
    /// Whether the member of a struct is found as the program runs, if any struct has one of that name.
    pub finds_members_late: bool,
    /// Whether the outermost block of a routine is one scope with its parameters.
    pub body_shares_scope: bool,
    /// The word before a routine that gives a body to one which is declared already.
    pub overriding: &'static [&'static str],
    /// The built-in functions whose result stands for any number of arguments.
    pub spreading: &'static [&'static str],
    /// Whether a variable can hold a routine, so that the bare name of one need not be a call.
    pub has_routine_variables: bool,
    /// The built-in functions that take a routine without calling it.
    pub address_functions: &'static [&'static str],
    /// Whether a name means the same whatever code comes after it, so that a later syntax error cannot explain it.
    pub is_single_pass: bool,
}

impl NameChecks {
    /// For a language whose compiler could not be tried.
    pub const UNCERTAIN: Self = Self {
        undeclared: Severity::Warning,
        knows_all_builtins: false,
        possible_builtins: "",
        builtin_test: None,
        imported_builtins: &[],
        misuse: None,
        counted_builtins: Some(""),
        missing_file: Severity::Warning,
        significant_length: usize::MAX,
        checks_only_typed_calls: false,
        saves_types: None,
        varargs: &[],
        sealed: &[],
        always_visible: &[],
        pervasive: &[],
        constant: &[],
        writable_parameter: &[],
        finds_members_late: false,
        body_shares_scope: false,
        overriding: &[],
        spreading: &[],
        has_routine_variables: true,
        address_functions: &[],
        is_single_pass: false,
    };
}

/// How many arguments a routine takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arity {
    pub min: u16,
    /// `None` if there is no limit.
    pub max: Option<u16>,
}

impl Arity {
    pub const NONE: Self = Self { min: 0, max: Some(0) };
    pub const ANY: Self = Self { min: 0, max: None };

    pub fn allows(self, count: u16) -> bool {
        self.min <= count && self.max.is_none_or(|max| count <= max)
    }

    /// The smallest one that allows all that either allows.
    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(one, other)| one.max(other)) }
    }
}
