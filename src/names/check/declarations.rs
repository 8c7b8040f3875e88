//! Names that are declared twice.

use super::arguments::described;
use super::{Finding, Report};
use crate::dialect::Visibility;
use crate::names::kind::NameKind;
use crate::names::place::DefinitionRef;
use crate::names::query::Query;
use crate::names::resolver::Resolver;
use crate::names::table::{Definition, LinkKind, ScopeKind};
use crate::names::unit::{Branch, Edge};
use crate::text::Code;

impl Resolver<'_> {
    pub(super) fn check_redeclaration(&self, own: &DefinitionRef) -> Option<Finding> {
        let (definition, scope) = (own.definition(), own.scope());
        let severity = self.naming.checks.misuse?;
        let is_exempt = definition.is_stray
            || definition.is_unseen
            || definition.kind == NameKind::Macro
            || scope.kind() == ScopeKind::Macro;
        // Where declarations are run, only those at the top of a file are sure to run one after the other.
        if is_exempt
            || (self.naming.binds_late && !scope.is_top())
            || (self.naming.types_apart && definition.kind.is_type())
        {
            return None;
        }
        let query = Query::named(own.name()).of(definition.kind).strict();
        let mut earlier = self.declared(&scope, query);
        let routine = own.place().scopes().nth(1).filter(|outer| outer.kind() == ScopeKind::Routine);
        if let Some(routine) = routine.filter(|_| self.naming.checks.body_shares_scope) {
            earlier.extend(self.defined_in(&routine, query));
        }
        earlier.retain(|other| is_before(other, own) && !other.has_ended(&own.place()));
        let name = || String::from_utf8_lossy(own.name());
        let fault = match earlier.iter().find(|other| !self.may_follow(other, own)) {
            Some(_) if definition.is_prototype => "has its body above, so this prototype comes too late".into(),
            Some(other) if other.part != own.part => {
                format!("is declared already, in {}", self.shown(&other.file().path))
            }
            Some(_) => "is declared already".into(),
            None => match self.differing_prototype(own, &earlier) {
                Some(message) => return Some(Finding::Certain(Report::new(severity, Code::ArgumentCount, message))),
                None if self.is_predefined(own) => {
                    let message = format!("`{}` is predefined, so it cannot be declared again", name());
                    return Some(Finding::Misused(
                        definition.kind,
                        Report::new(severity, Code::RedeclaredName, message),
                    ));
                }
                None => self.forbidden_hiding(own, query).or_else(|| self.inherited_clash(own, query))?,
            },
        };
        Some(Finding::Certain(Report::new(severity, Code::RedeclaredName, format!("`{}` {fault}", name()))))
    }

    /// Whether a declaration may stand after another of its name in one scope.
    fn may_follow(&self, earlier: &DefinitionRef, later: &DefinitionRef) -> bool {
        let overrides = later.has_modifier(self.naming.checks.overriding);
        let (earlier, later) = (earlier.definition(), later.definition());
        let is_alike = earlier.kind == later.kind || (earlier.kind.is_type() && later.kind.is_type());
        (earlier.is_prototype || overrides) && is_alike && (!later.is_prototype || self.naming.has_virtual_routines)
    }

    fn differing_prototype(&self, body: &DefinitionRef, earlier: &[DefinitionRef]) -> Option<String> {
        let checks = &self.naming.checks;
        let count = |found: &DefinitionRef| {
            let is_fixed = found.definition().has_result && !found.has_modifier(checks.varargs);
            found.definition().arity.filter(|arity| is_fixed && arity.max == Some(arity.min))
        };
        let prototype = earlier.last().filter(|_| checks.checks_only_typed_calls && !body.definition().is_prototype)?;
        let (announced, own) = count(prototype).zip(count(body)).filter(|(announced, own)| announced != own)?;
        let name = String::from_utf8_lossy(body.name());
        Some(format!("`{name}` takes {} here, but {} in its prototype", described(own), described(announced)))
    }

    /// What is wrong with a name that hides another, in a dialect that does not allow that.
    fn forbidden_hiding(&self, own: &DefinitionRef, query: Query<'_>) -> Option<String> {
        let (checks, scope, place) = (&self.naming.checks, own.scope(), own.place());
        if self.may_hide(own) {
            return None;
        }
        // A block may hide no name of its routine or module. Of the names outside that, only pervasive ones are safe.
        let outer_scopes = place.scopes().skip_while(|outer| (outer.part, outer.index) != (scope.part, scope.index));
        let mut is_in_same_routine = scope.kind() == ScopeKind::Block;
        for outer in outer_scopes.skip(1) {
            match self.declared(&outer, query).iter().find(|other| is_before(other, own)) {
                Some(_) if is_in_same_routine => {
                    return Some("is declared already, and an inner block may not hide it".into());
                }
                Some(other) if other.has_modifier(checks.pervasive) => {
                    return Some("is pervasive, so it cannot be declared again".into());
                }
                _ => is_in_same_routine &= outer.kind() == ScopeKind::Block,
            }
        }
        None
    }

    fn may_hide(&self, own: &DefinitionRef) -> bool {
        !self.naming.forbids_hiding
            || own.definition().kind == NameKind::Parameter
            || own.scope().kind() == ScopeKind::Record
    }

    /// Whether it takes a built-in name, in a dialect that does not allow that.
    fn is_predefined(&self, own: &DefinitionRef) -> bool {
        let (checks, name) = (&self.naming.checks, str::from_utf8(own.name()).ok().filter(|_| !self.may_hide(own)));
        let Some(builtin) = name.and_then(|name| self.dialect.builtin(name)) else { return false };
        let needs_import =
            [Some(builtin.name), builtin.owner].iter().flatten().any(|name| checks.imported_builtins.contains(name));
        // The files that the built-in modules are compiled from declare those names themselves.
        let is_module = |found: &Definition| {
            let name = str::from_utf8(self.main_file.bytes(found.name)).ok();
            matches!(found.kind, NameKind::Module | NameKind::Class)
                && name.and_then(|name| self.dialect.builtin(name)).is_some()
        };
        !needs_import && !self.main_file.table.definitions.first().is_some_and(is_module)
    }

    /// What is wrong with a name that a program also inherits.
    fn inherited_clash(&self, own: &DefinitionRef, query: Query<'_>) -> Option<String> {
        let definition = own.definition();
        if !self.naming.has_virtual_routines || !own.scope().is_top() || definition.is_prototype {
            return None;
        }
        // A program in between could hide the name, and so could a modifier before `inherit`.
        let is_plain = |edge: &&Edge| edge.branch == Branch::On && self.unit.modifiers(edge).len() == 1;
        let is_parent = |found: &DefinitionRef| {
            let mut edges = self.unit.edges_of(LinkKind::Inherit).filter(is_plain);
            edges.any(|edge| edge.target.as_ref() == Some(found.unit.path()))
        };
        let is_certain = |found: &&DefinitionRef| {
            found.branch() == Branch::On && is_parent(found) && found.visibility().0 != Visibility::Private
        };
        let inherited = self.inherited(&self.unit, "", query);
        let other = inherited.iter().find(is_certain)?;
        let path = self.shown(other.unit.path());
        match definition.kind {
            // Two variables may share a name if at most one of them is ever saved under it.
            NameKind::Variable if [own, other].iter().any(|found| found.has_modifier(self.naming.storage.1)) => None,
            NameKind::Variable => Some(format!("is declared already, in the inherited {path}")),
            _ if other.definition().is_prototype => None,
            _ => {
                let word =
                    self.naming.checks.sealed.first().filter(|_| other.has_modifier(self.naming.checks.sealed))?;
                Some(format!("is `{word}` in the inherited {path}, so it cannot be defined again"))
            }
        }
    }
}

/// Whether the compiler has certainly read one declaration before another.
fn is_before(earlier: &DefinitionRef, later: &DefinitionRef) -> bool {
    let is_sure = earlier
        .file()
        .text
        .invocation_at(earlier.definition().name.start())
        .is_none_or(|invocation| invocation.is_sure);
    earlier.place().order(&later.place()).is_lt()
        && earlier.branch() == Branch::On
        && !earlier.definition().is_stray
        && is_sure
}
