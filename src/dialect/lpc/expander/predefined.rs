//! The macros that the driver defines.

use std::sync::{Arc, LazyLock};

use foldhash::HashMap;
use tree_sitter::Tree;

use super::LdMud;
use crate::dialect::BuiltinKind;
use crate::preprocess::{Directive, Macro, MacroRole, Macros, MappedText, Mode, Origin, Preprocessor};
use crate::text::{Code, Dialect};

const DEFINED: &[(MacroRole, &str, &str)] = &[
    (MacroRole::Computed, "", "__FILE__ __DIR__ __PATH__() __LINE__ __FUNCTION__ __EFUN_DEFINED__()"),
    (MacroRole::Fixed, "", "LPC3 __LDMUD__ __EUIDS__"),
    (MacroRole::Fixed, "3", "__VERSION_MAJOR__"),
    (MacroRole::Fixed, "6", "__VERSION_MINOR__"),
    (MacroRole::Fixed, "8", "__VERSION_MICRO__"),
    (MacroRole::Fixed, "0", "__VERSION_PATCH__"),
    (
        MacroRole::Fixed,
        "1",
        "__LPC_NOSAVE__ __LPC_STRUCTS__ __LPC_LWOBJECTS__ __LPC_INLINE_CLOSURES__ __LPC_COROUTINES__ \
         __LPC_LPCTYPES__ __LPC_ARRAY_CALLS__",
    ),
    (
        MacroRole::Opaque,
        "\"\"",
        "__VERSION__ __VERSION_COMMITID__ __MASTER_OBJECT__ __HOST_NAME__ __DOMAIN_NAME__ __HOST_IP_NUMBER__",
    ),
    (
        MacroRole::Opaque,
        "0",
        "__VERSION_LOCAL__ __INT_MAX__ __INT_MIN__ __FLOAT_MAX__ __FLOAT_MIN__ __BOOT_TIME__ __RESET_TIME__ \
         __CLEANUP_TIME__ __ALARM_TIME__ __MAX_RECURSION__ __MAX_MALLOC__ __MAX_EVAL_COST__ __MAX_COMMAND_LENGTH__ \
         __CATCH_EVAL_COST__ __HEART_BEAT_INTERVAL__",
    ),
];

/// Whether these are defined depends on how the driver was built or started.
const OPTIONAL: &str = "COMPAT_FLAG __COMPAT_MODE__ __STRICT_EUIDS__ __FILENAME_SPACES__ __ERQ_MAX_SEND__ \
    __ERQ_MAX_REPLY__ __WIZLIST__ __DEBUG_LOG__ __EVAL_COST_TRACE__ __IDNA__ __IPV6__ __MCCP__ __MYSQL__ __PGSQL__ \
    __SQLITE__ __XML_DOM__ __JSON__ __TLS__ __GNUTLS__ __OPENSSL__ __GCRYPT__ __PYTHON__ __PCRE__ __DEPRECATED__ \
    __SYNCHRONOUS_HEART_BEAT__";

/// The prefixes of the efuns that only some builds have.
const OPTIONAL_EFUNS: &str = "db_ pg_ sl_ tls_ xml_ json_ idna_ attach_erq_demon send_erq last_instructions \
    parse_command process_string transfer swap";

#[inline]
pub(super) fn find(name: &[u8]) -> Option<Option<&'static Arc<Macro>>> {
    static ALL: LazyLock<HashMap<&str, Option<Arc<Macro>>>> = LazyLock::new(|| {
        let mut all: HashMap<_, _> = OPTIONAL.split(' ').map(|name| (name, None)).collect();
        for &(role, body, names) in DEFINED {
            for written in names.split(' ') {
                let name = written.trim_end_matches("()");
                let parameters = (name != written).then(|| vec![String::new()]);
                let body = MappedText::made_up(body);
                all.insert(
                    name,
                    Some(Arc::new(Macro { name: name.into(), parameters, body, role, ..Macro::default() })),
                );
            }
        }
        all
    });
    // This is asked of every word, and the first bytes rule most of them out.
    let may_be_predefined = matches!(name, [b'_', b'_', ..] | [b'L' | b'C', ..]);
    may_be_predefined.then(|| ALL.get(str::from_utf8(name).ok()?)).flatten().map(Option::as_ref)
}

/// `#line` defines `__LINE__` anew, with the number of the next line for its body.
pub(super) fn set_line(number: i64) -> Directive {
    let body = MappedText::made_up(&number.to_string());
    let definition = Macro { name: "__LINE__".into(), body, role: MacroRole::Computed, ..Macro::default() };
    Directive::Predefine(Macros::of(definition))
}

/// The number of line feeds between two offsets of a file, from which the next count goes on.
#[derive(Clone, Copy, Default)]
pub(super) struct LineCount {
    from: Origin,
    to: usize,
    lines: usize,
}

impl Preprocessor<'_, '_, LdMud> {
    /// The text of a predefined macro, and whether that is its real value and not a placeholder.
    pub(super) fn predefined(
        &mut self,
        definition: &Macro,
        origin: Origin,
        arguments: &[MappedText],
    ) -> (MappedText, bool) {
        let argument = arguments.first().map(|argument| String::from_utf8_lossy(&argument.bytes)).unwrap_or_default();
        let quoted = |text: Option<String>| (text.map(|text| format!("\"{text}\"")), "\"\"");
        let (text, placeholder) = match &*definition.name {
            _ if definition.role != MacroRole::Computed => {
                return (definition.body.clone(), definition.role == MacroRole::Fixed);
            }
            "__FILE__" => quoted(self.file_name(None)),
            "__DIR__" => quoted(self.file_name(Some(0))),
            "__PATH__" => {
                let digits = argument.trim_start_matches('+').split(|c: char| !c.is_ascii_digit()).next();
                quoted(self.file_name(Some(digits.and_then(|digits| digits.parse().ok()).unwrap_or(0))))
            }
            "__FUNCTION__" => quoted(self.function()),
            "__LINE__" => (self.line(definition, origin).map(|line| line.to_string()), "0"),
            _ => (is_efun(&argument).map(|is_efun| format!(" {} ", u8::from(is_efun))), "0"),
        };
        (MappedText::made_up(text.as_deref().unwrap_or(placeholder)), text.is_some())
    }

    /// The current file, or the folder that lies some levels above its own.
    fn file_name(&self, levels: Option<usize>) -> Option<String> {
        let mut path = self.scan.host?.rooted_path(self.input.header_path())?;
        if let Some(levels) = levels {
            path.truncate(path.rmatch_indices('/').nth(levels).map_or(1, |(slash, _)| slash + 1));
        }
        let is_compat = ["__COMPAT_MODE__", "COMPAT_FLAG"].iter().any(|name| self.is_defined(name) == Some(true));
        Some(path[usize::from(is_compat)..].into())
    }

    fn function(&mut self) -> Option<String> {
        self.scan.needs_tree = true;
        // A header may be included in the body of a function.
        if self.scan.host.is_some_and(|host| !host.may_have_unknown_macros(false)) {
            self.error_if(is_outside_functions, Code::Syntax, "`__FUNCTION__` has no value outside a function");
        }
        let (root, site) = (self.scan.tree.filter(|_| !self.input.is_sealed())?.root_node(), self.site());
        let function = root.first_child_for_byte(site.start).filter(|node| node.kind() == "function_definition")?;
        let name = function.child_by_field_name("name")?.byte_range();
        let name = self.scan.encoding.display(self.scan.source.get(name)?).to_string();
        (function.start_byte() < site.start && self.is_defined(&name) != Some(true)).then_some(name)
    }

    fn line(&mut self, definition: &Macro, origin: Origin) -> Option<i64> {
        let file = &self.input.file;
        self.scan.counts_lines |= self.input.is_sealed() && self.input.is_in_main();
        let (from, first) = match str::from_utf8(&definition.body.bytes).ok()?.parse::<i64>() {
            // An argument is on the line of the `)` after it.
            _ if self.scan.mode == Mode::Argument => return None,
            Ok(next) => (origin.file == file.id).then_some((origin, next.checked_sub(1)?))?,
            Err(_) => (Origin::new(file.id, 0), 1),
        };
        if self.expander.line_count.from != from || self.expander.line_count.to > file.at {
            self.expander.line_count = LineCount { from, to: from.offset as usize, lines: 0 };
        }
        let uncounted = self.input.text().get(self.expander.line_count.to..file.at)?;
        self.scan.work += if file.header.is_some() { uncounted.len() / 16 } else { 0 };
        self.expander.line_count.lines += memchr::memchr_iter(b'\n', uncounted).count();
        self.expander.line_count.to = file.at;
        first.checked_add(self.expander.line_count.lines.try_into().ok()?)
    }
}

fn is_outside_functions(tree: &Tree, offset: usize) -> bool {
    let definition = tree.root_node().first_child_for_byte(offset).filter(|node| node.start_byte() < offset);
    definition
        .is_some_and(|node| matches!(node.kind(), "variable_declaration" | "inherit_declaration") && !node.has_error())
}

fn is_efun(name: &str) -> Option<bool> {
    let is_known = Dialect::Lpc.builtin(name).is_some_and(|builtin| builtin.kind == BuiltinKind::Function);
    let is_optional = is_known && OPTIONAL_EFUNS.split(' ').any(|start| name.starts_with(start));
    (!is_optional).then_some(is_known)
}
