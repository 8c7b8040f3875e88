//! What a declaration says of the name that it declares.

use tree_sitter::Node;

use super::Walk;
use crate::dialect::Arity;
use crate::names::flag::Flag;
use crate::names::kind::NameKind;
use crate::names::rules::Step;
use crate::names::table::{Definition, FILE_SCOPE, ScopeKind, Span, hash};

impl Walk<'_> {
    /// Whether an ERROR lies between the name at the end of the path and its scope.
    fn is_in_error(&self) -> bool {
        self.path.iter().rev().take_while(|step| step.captures.scope.is_none()).any(|step| step.node.is_error())
    }

    fn scope_of_name(&self) -> u32 {
        let [.., parent, name] = self.path[..] else { return self.scope() };
        let kind = |at: &&u32| self.table.scopes[**at as usize].kind;
        let mut scopes = self.open.iter().rev();
        let scope = if name.captures.has(Flag::Global) {
            None
        } else if name.captures.has(Flag::Outer) {
            scopes.skip(usize::from(parent.captures.scope.is_some())).find(|at| kind(at) != ScopeKind::Record)
        } else if name.captures.defines == Some(NameKind::Label) {
            scopes.find(|at| kind(at) == ScopeKind::Routine).or(self.open.last())
        } else {
            scopes.next()
        };
        scope.map_or(FILE_SCOPE as u32, |&at| at)
    }

    /// What the name at the end of the path defines.
    pub(super) fn definition(&self) -> Option<Definition> {
        let [above @ .., parent, name] = &self.path[..] else { return None };
        let (kind, range) = (name.captures.defines?, name.node.byte_range());
        let extent = above.last().filter(|step| step.captures.has(Flag::Declaration)).unwrap_or(parent).node;
        let part = |node: Node<'_>, field: &str| node.child_by_field_name(field).map(|child| child.byte_range());
        let (body, value) = (part(parent.node, "body"), part(parent.node, "value"));
        let declared_type = part(extent, "type").or_else(|| part(extent, "result"));
        let has_result = kind == NameKind::Function && declared_type.is_some();
        let typed = declared_type.or_else(|| value.clone());
        let onset = match kind {
            NameKind::Variable if parent.captures.scope.is_some() => body.as_ref().map_or(range.end, |body| body.start),
            NameKind::Variable | NameKind::Constant | NameKind::Field if parent.captures.scope.is_none() => {
                parent.node.end_byte()
            }
            NameKind::Macro => parent.node.end_byte(),
            _ => range.end,
        };
        let heading_end = match kind {
            NameKind::Function => ["result", "parameters"].iter().find_map(|field| part(extent, field)),
            NameKind::Variable if parent.captures.scope.is_some() => {
                part(extent, "range").or(part(extent, "collection"))
            }
            NameKind::Macro => value.clone().or_else(|| part(extent, "parameters")),
            NameKind::Struct | NameKind::Enum => Some(extent.byte_range()),
            _ if parent.captures.scope.is_some() && kind != NameKind::Parameter => part(extent, "parameters"),
            _ if parent.captures.scope.is_some() && body.is_some() => None,
            _ => Some(extent.byte_range()),
        };
        (!range.is_empty()).then(|| Definition {
            hash: hash(&self.text.bytes[range.clone()]),
            node: parent.node.byte_range().into(),
            extent: extent.byte_range().into(),
            heading: (extent.start_byte()..heading_end.map_or(range.end, |last| last.end.max(range.end))).into(),
            typed: typed.unwrap_or(range.end..range.end).into(),
            value: value.unwrap_or(range.end..range.end).into(),
            onset: (onset..onset).into(),
            name: range.into(),
            arity: parent
                .node
                .child_by_field_name("parameters")
                .filter(|_| kind != NameKind::Macro)
                .map(|list| self.arity(list)),
            scope: self.scope_of_name(),
            kind,
            is_prototype: false,
            is_pinned: false,
            is_unseen: name.captures.has(Flag::Unseen),
            is_undefine: name.captures.has(Flag::Undefine),
            is_stray: self.errors > 0 && self.is_in_error(),
            is_counter: name.captures.has(Flag::Counter),
            has_result,
        })
    }

    /// Applies the captures that tell of the definitions beside a node.
    pub(super) fn qualify(&mut self, Step { captures, .. }: Step<'_>) {
        let is_whole = captures.has(Flag::Implementation);
        if !(is_whole || captures.has(Flag::Prototype) || captures.has(Flag::Pinned)) {
            return;
        }
        let [.., parent, _] = self.path[..] else { return };
        let node = Span::from(parent.node.byte_range());
        let inside = self.table.definitions.iter_mut().rev().take_while(|found| found.name.start() >= node.start());
        for found in inside.filter(|found| found.node == node) {
            found.is_prototype = captures.has(Flag::Prototype) || (found.is_prototype && !is_whole);
            found.is_pinned |= captures.has(Flag::Pinned);
        }
    }

    /// How many arguments a list of parameters takes.
    fn arity(&self, list: Node<'_>) -> Arity {
        let (naming, mut arity) = (self.text.naming(), Arity::NONE);
        let (mut cursor, mut inner) = (list.walk(), list.walk());
        for parameter in list.named_children(&mut cursor) {
            let code = &self.text.bytes[parameter.byte_range()];
            if parameter.is_extra() && self.text.lexer().comment(code).is_none() {
                // A directive may switch any of the parameters off.
                return Arity::ANY;
            } else if parameter.is_extra() || naming.no_parameters.is_some_and(|word| word.as_bytes() == code) {
                continue;
            }
            let count = parameter.children_by_field_name("name", &mut inner).count().max(1) as u16;
            let is_optional = ["default", "value"].iter().any(|field| parameter.child_by_field_name(field).is_some());
            if naming.is_variadic(code) {
                arity.max = None;
            } else {
                arity.min = arity.min.saturating_add(if is_optional { 0 } else { count });
                arity.max = arity.max.map(|max| max.saturating_add(count));
            }
        }
        arity
    }
}
