//! Formats that do not match the arguments after them.

use super::{Finding, Report};
use crate::dialect::ArgumentMeaning;
use crate::names::resolver::Resolver;
use crate::names::table::Use;
use crate::text::{Code, Severity};

/// So many characters of a wrong specifier are shown.
const SHOWN: usize = 3;

impl Resolver<'_> {
    pub(super) fn check_format(&self, call: &Use) -> Option<Finding> {
        let (count, printing) = (usize::from(call.argument_count?), &self.dialect.spec().printing);
        let specials = self.special_arguments(&self.place(call.name.start()), &call.name.range());
        let (position, is_scan) = specials.iter().find_map(|special| match special.meaning {
            ArgumentMeaning::PrintFormat => Some((special.position, false)),
            ArgumentMeaning::ScanFormat => Some((special.position, true)),
            _ => None,
        })?;
        let (syntax, noun) = if is_scan { (&printing.scan_format, "variable") } else { (&printing.format, "value") };
        let format =
            self.unit.constant_at(0, self.main_file.arguments(call.related.start()).into_iter().nth(position)?)?;
        let given = count.checked_sub(position + 1).filter(|_| !self.has_spread_argument(call))?;
        let (severity, message) = match syntax.as_ref()?.arguments(&format) {
            Ok(wanted) if wanted == given => return None,
            Ok(wanted) => {
                // A missing value stops the program, and a spare variable is never set. The reverse is harmless.
                let severity = if (given < wanted) != is_scan { Severity::Warning } else { Severity::Hint };
                let plural = if wanted == 1 { "" } else { "s" };
                (severity, format!("the format takes {wanted} {noun}{plural}, but is given {given}"))
            }
            Err(at) => {
                let shown: String = format[at..].chars().take(SHOWN).collect();
                (
                    Severity::Warning,
                    format!("the format has no valid specifier at `{shown}`; write `%%` for a percent sign"),
                )
            }
        };
        Some(Finding::Certain(Report::new(severity, Code::FormatArguments, message)))
    }
}
