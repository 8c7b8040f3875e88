//! Calls with too few or too many arguments.

use std::sync::Arc;

use super::{Finding, Report};
use crate::dialect::{Arity, BuiltinKind};
use crate::names::flag::Flag;
use crate::names::kind::NameKind;
use crate::names::mention::{Mention, Role};
use crate::names::place::DefinitionRef;
use crate::names::query::{Query, Resolution};
use crate::names::resolver::Resolver;
use crate::names::table::{LinkKind, ScopeKind, Use};
use crate::names::unit::{Branch, Part, Unit};
use crate::text::{Code, Severity};

/// After one of these, a function can only be called.
const OPERATORS: &[&str] = &["+", "-", "*", "/", "**", "<", ">", "<=", ">=", "div", "mod", "rem", "put"];

impl Resolver<'_> {
    pub(super) fn check_arguments(&self, call: &Use, resolution: &Resolution) -> Option<Finding> {
        let count =
            if call.is_called() { call.argument_count? } else { self.is_bare_call(call, resolution).then_some(0)? };
        let mut severity = self.naming.checks.misuse?;
        let arities = match resolution.found.first() {
            Some(callee) => self.arities_of(callee, resolution)?,
            None => self.builtin_arities(resolution)?,
        };
        if arities.iter().any(|arity| arity.allows(count)) {
            return None;
        }
        let arity = arities
            .into_iter()
            .reduce(Arity::or)
            .filter(|arity| !arity.allows(count) && !self.has_spread_argument(call))?;
        if let Some(callee) = resolution.found.first() {
            if self.may_take_any_number(resolution) || self.is_replaced(callee) {
                return None;
            } else if self.naming.checks.checks_only_typed_calls {
                severity = self.severity_of_typed_call(call, callee, count < arity.min)?;
            }
        }
        let name = self.main_file.text.string(call.name.range());
        let given = if count == 0 { "none".into() } else { count.to_string() };
        let report = Report::new(
            severity,
            Code::ArgumentCount,
            format!("`{name}` takes {}, but is given {given}", described(arity)),
        );
        // A file that is missing cannot put another routine before one whose whole heading is here.
        let is_own = |callee: &DefinitionRef| {
            let is_sure = callee.file().text.invocations.iter().all(|invocation| invocation.is_sure);
            Arc::ptr_eq(&callee.unit, &self.unit) && callee.definition().arity.is_some() && is_sure
        };
        Some(if resolution.found.first().is_some_and(is_own) {
            Finding::Certain(report)
        } else {
            Finding::Misused(NameKind::Function, report)
        })
    }

    /// Whether a routine is `varargs`, or an `inherit` may have made it so.
    fn may_take_any_number(&self, resolution: &Resolution) -> bool {
        let varargs = self.naming.checks.varargs;
        let inherits_as_varargs = |unit: &Arc<Unit>| {
            let mut words = unit.edges_of(LinkKind::Inherit).flat_map(|edge| unit.modifiers(edge));
            words.any(|word| varargs.iter().any(|modifier| modifier.as_bytes() == word))
        };
        resolution.found.iter().any(|found| found.has_modifier(varargs))
            || self.with_dependencies(&self.unit).iter().any(inherits_as_varargs)
    }

    /// Whether a name without a list of arguments calls its routine, and does not stand for the routine itself.
    fn is_bare_call(&self, used: &Use, resolution: &Resolution) -> bool {
        if used.flags.has(Flag::Called) {
            return true;
        }
        let is_target = used.flags.has(Flag::Assigned) || used.flags.has(Flag::Forward);
        if !self.naming.calls_bare_names || is_target || !is_function_from_outside(used, resolution) {
            return false;
        }
        let (file, text) = (&self.main_file, &self.main_file.text);
        let start = file.operand_before(used.name.end()).map_or(used.name.start(), |operand| operand.start);
        let (before, after) = (file.token_before(start), text.next_byte(used.name.end()));
        let follows = |marks: &[&str]| before.as_ref().is_some_and(|token| text.is_among(token, marks));
        let (is_built_in, can_be_stored) = (resolution.found.is_empty(), self.naming.checks.has_routine_variables);
        if follows(&["(", ","]) && matches!(after, Some(b')' | b',')) {
            return (is_built_in && !can_be_stored) || !self.may_be_passed_as_routine(start);
        }
        let is_operand =
            (follows(OPERATORS) && after != Some(b'=')) || after.is_some_and(|byte| b"+-*/<>".contains(&byte));
        is_built_in || !can_be_stored || is_operand
    }

    /// Whether the argument at `offset` may be a routine. Few built-in routines of a single word take one.
    fn may_be_passed_as_routine(&self, offset: usize) -> bool {
        let (file, checks) = (&self.main_file, &self.naming.checks);
        let Some(callee) = file.openings(offset).next().and_then(|opening| file.callee(&opening.bracket)) else {
            return checks.has_routine_variables;
        };
        let is_built_in = |(mention, resolution): (Mention, Resolution)| {
            resolution.found.is_empty() && matches!(mention.role, Role::Plain(_))
        };
        file.text.is_among(&callee, checks.address_functions)
            || !self.name_at(&self.place(callee.start), callee).is_some_and(is_built_in)
    }

    pub(super) fn has_spread_argument(&self, call: &Use) -> bool {
        let (table, spreading) = (&self.main_file.table, self.naming.checks.spreading);
        !spreading.is_empty()
            && table.uses[table.uses_in(call.related.range())]
                .iter()
                .any(|inner| self.main_file.text.is_among(&inner.name.range(), spreading))
    }

    /// The numbers of arguments that the declarations of a routine allow.
    fn arities_of(&self, callee: &DefinitionRef, resolution: &Resolution) -> Option<Vec<Arity>> {
        let is_routine = callee.own_scope().is_some_and(|scope| scope.kind() == ScopeKind::Routine);
        let definition = callee.definition();
        if !matches!(definition.kind, NameKind::Function | NameKind::Parameter)
            || !(is_routine || definition.arity.is_some())
        {
            return None;
        } else if definition.kind == NameKind::Parameter {
            // The name of a function's result stands in the function's own node.
            let is_result = callee.own_scope().is_none_or(|scope| scope.index == definition.scope as usize);
            return (!is_result).then(|| vec![definition.arity.unwrap_or(Arity::NONE)]);
        }
        let of =
            |found: &[DefinitionRef]| found.iter().filter_map(|found| found.definition().arity).collect::<Vec<_>>();
        let mut arities = of(&resolution.found);
        if arities.is_empty() {
            // A `body` may omit its parameters, which the `forward` or `deferred` heading then gives.
            arities = of(&self.namesakes(callee, Query::named(callee.name()).strict()).found);
        }
        Some(if arities.is_empty() { vec![Arity::NONE] } else { arities })
    }

    fn builtin_arities(&self, resolution: &Resolution) -> Option<Vec<Arity>> {
        let builtin = resolution.builtins.first().filter(|builtin| builtin.kind == BuiltinKind::Function)?;
        let is_listed = |names: &str| names.split_ascii_whitespace().any(|name| name == builtin.name);
        self.naming.checks.counted_builtins.is_none_or(is_listed).then(|| builtin.arities().collect())
    }

    /// Whether the compiler may have another routine under this name, or the program may assign another to it.
    fn is_replaced(&self, callee: &DefinitionRef) -> bool {
        let assigns_it = |part: &Part| {
            let is_given =
                |other: &Use| other.flags.has(Flag::Assigned) || (other.flags.has(Flag::Member) && !other.is_called());
            part.file.table.uses.iter().any(|other| is_given(other) && part.file.bytes(other.name) == callee.name())
        };
        callee.branch() != Branch::On || (self.naming.binds_late && self.unit.parts.iter().any(assigns_it))
    }

    /// The severity of a wrong count where the compiler checks only some calls. `None` if it lets this one pass.
    fn severity_of_typed_call(&self, call: &Use, callee: &DefinitionRef, is_too_few: bool) -> Option<Severity> {
        let is_own = Arc::ptr_eq(&callee.unit, &self.unit);
        let is_inherited = self.ancestors(&self.unit, "", true).iter().any(|unit| Arc::ptr_eq(unit, &callee.unit));
        if !is_own && !is_inherited {
            // The library's functions are checked in every caller.
            return Some(if is_too_few { Severity::Warning } else { Severity::Error });
        }
        let is_known = if is_own { callee.precedes(&self.place(call.name.start())) } else { self.saves_types(callee) };
        (is_known && callee.definition().has_result && self.caller_is_typed(call) == Some(true))
            .then_some(Severity::Error)
    }

    /// Whether the program of a routine certainly keeps its parameters for the calls in heirs.
    fn saves_types(&self, callee: &DefinitionRef) -> bool {
        let (Some([on, off]), end) = (self.naming.checks.saves_types, callee.place().at(usize::MAX)) else {
            return false;
        };
        let has = |words: &[&[u8]], word: &str| words.contains(&word.as_bytes());
        let settings = end.settings();
        let last = settings.iter().find(|(words, _)| has(words, on) || has(words, off));
        last.is_some_and(|(words, branch)| *branch == Branch::On && !has(words, off))
    }
}

/// Whether a name means a function, and stands outside it. Inside, it may stand for the function's result.
fn is_function_from_outside(used: &Use, resolution: &Resolution) -> bool {
    let Some(first) = resolution.found.first() else { return resolution.builtins[0].kind == BuiltinKind::Function };
    let is_inside = |found: &DefinitionRef| found.part == 0 && found.definition().node.contains(used.name.start());
    first.definition().kind == NameKind::Function
        && resolution.found.iter().any(|found| found.definition().has_result)
        && !resolution.found.iter().any(is_inside)
}

/// Such as "2 arguments" or "at least 1 argument".
pub(super) fn described(Arity { min, max }: Arity) -> String {
    let noun = |count| if count == 1 { "argument" } else { "arguments" };
    match max {
        Some(0) => "no arguments".into(),
        Some(max) if max == min => format!("{min} {}", noun(min)),
        Some(max) if min == 0 => format!("at most {max} {}", noun(max)),
        Some(max) => format!("{min} to {max} arguments"),
        None => format!("at least {min} {}", noun(min)),
    }
}
