use super::{CDATA_CLOSER, NAMED_ESCAPES};
use crate::literal::{LiteralKind, Part, Writer};

pub(super) fn quoted(writer: &mut Writer<'_>) -> Result<(), String> {
    writer.check_limit()?;
    let quote = writer.form.opener;
    let mut units = writer.value.units().peekable();
    writer.put(quote);
    while let Some(unit) = units.next() {
        let next_is_digit =
            |radix| units.clone().next().and_then(char::from_u32).is_some_and(|c| Part::Visible(c).is_digit(radix));
        if writer.put_named(unit, NAMED_ESCAPES) {
            continue;
        }
        match unit as u8 {
            byte if byte == quote.as_bytes()[0] => writer.put(format_args!("\\{quote}")),
            byte @ b' '..=b'~' => writer.source.push(byte),
            _ if unit >= 8 && !next_is_digit(16) => writer.put(format_args!("\\x{unit:X}")),
            _ => {
                writer.put(format_args!("\\{unit:o}"));
                // An escape takes every digit after it. A small string has no chunks, so there the digit is escaped too.
                if writer.form.kind == LiteralKind::String && next_is_digit(10) {
                    writer.put("\"\"");
                }
                while let Some(digit) =
                    units.next_if(|next| writer.form.kind != LiteralKind::String && (48..58).contains(next))
                {
                    writer.put(format_args!("\\{digit:o}"));
                }
            }
        }
    }
    writer.put(quote);
    Ok(())
}

pub(super) fn cdata(writer: &mut Writer<'_>) -> Result<(), String> {
    writer.check_limit()?;
    let body: Vec<u8> = writer.value.units().map(|unit| unit as u8).collect();
    if memchr::memmem::find(&body, CDATA_CLOSER.as_bytes()).is_some() {
        return Err(format!("it holds `{CDATA_CLOSER}`, and sections do not join"));
    }
    writer.source = [writer.form.opener.as_bytes(), &body, CDATA_CLOSER.as_bytes()].concat();
    Ok(())
}
