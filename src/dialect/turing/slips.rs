//! Habits that students bring from other languages.

use crate::dialect::Slip;

pub(super) const SLIPS: &[Slip] = &[
    Slip::new(r"(//)", "%", "a comment starts with `%`, not with `//`"),
    Slip::new(
        r"(while\s+([^%\n]*?[^%\s]))(?:\s*%.*)?\s*\n",
        "loop exit when not ($2)",
        "there is no `while`; write `loop`, and `exit when` in it",
    ),
    Slip::new(r"for\s+\w+\s*(:?=\s*(\S.*?)\s+to\b)", ": $2 ..", "a `for` loop counts as in `for i : 1 .. 10`"),
    Slip::new(r#"(print|println|writeln)\s+["\d]"#, "put", "`$1` is no statement; write `put`"),
    Slip::new(r"\w+(\+\+).*\n", " += 1", "there is no `++`; write `+= 1`").costing(Slip::LIKELY),
    Slip::new(
        r"((int|real|string|boolean|char)[ \t]+([A-Za-z]\w*))\s*(?::?=.*)?\n",
        "var $3 : $2",
        "the type follows the name; write `var $3 : $2`",
    )
    .costing(Slip::POSSIBLE),
    Slip::new(r#""[^"\n]*\s("(\w[^"\\\n]*)")[^"\n]*""#, r#"\"$2\""#, r#"a quote inside a string is written `\"`"#)
        .costing(Slip::POSSIBLE),
];
