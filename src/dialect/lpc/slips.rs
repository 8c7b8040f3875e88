//! Directives that are half typed, and habits from other languages.

use crate::dialect::Slip;
use crate::text::Severity::Error;

const CONDITION: &str = "the whole condition stands in parentheses, as in `if (a > b)`";
const ARRAY: &str = "an array is written as in `({ 1, 2 })`";
const MAPPING: &str = "a mapping is written as in `([ key: value ])`";
const STAR: &str = "an array is declared with `*`, as in `int *list`";
const SEMICOLONS: &str = "the three parts of a `for` have `;` between them";
const PLUS: &str = "`+` joins two values, and there is none on one side of it";

pub(super) const SLIPS: &[&[Slip]] = &[DIRECTIVES, STATEMENTS, DEFINITIONS, VALUES, STRINGS];

const DIRECTIVES: &[Slip] = &[
    Slip::fix(r"^# include <[^<>\s]+()(?:\s+/[/*].*)? $", ">", "the file's name has no `>` after it").in_raw_text(),
    Slip::advice("^# include (<) $", "<x>", "a file's name is missing after `<`"),
    Slip::fix(r"^# include ()[\w./-]+>", "<", "the file's name has no `<` before it"),
    Slip::fix(r"^# include ([\w/-]+\.\w+) $", "<$1>", "a file's name needs `<>` or double quotes around it"),
    Slip::fix(r#"^()include [<"]"#, "#", "`include` is a directive; write `#include`"),
    Slip::fix("^()define NAME", "#", "`define` is a directive; write `#define`"),
    Slip::fix(r"^(# )inherit\b", "", "`inherit` is no directive; delete the `#`"),
    Slip::advice("^(#) $", "#echo", "a directive's name is missing after `#`"),
    Slip::fix(r"^# define \w+\([\w\s,]*?\w()\s+\w[\w\s,]*\)", ",", "`,` is missing").costing(Slip::POSSIBLE),
    Slip::fix(r"^(#)\s+(?<unknown>NAME)\s+\w", "//", "a comment starts with `//`, not with `#`")
        .costing(Slip::POSSIBLE),
    Slip::advice(r"^(# ((?<unknown>\w+)))", "#echo ", "there is no directive `#$2`").costing(Slip::AFTER_RESPELLINGS),
    Slip::advice(r"^# define \w+(\([^)\\]*\)?)", "()", "a macro's parameters are names between commas")
        .costing(Slip::LAST_RESORT),
];

const STATEMENTS: &[Slip] = &[
    Slip::fix(r"(?:^|[;}] )(elif|elsif|elseif) \(", "else if", "`$1` is not a keyword; write `else if`"),
    Slip::fix(r"foreach \( ((CODE) as (NAME)) \)", "$3 in $2", "the variable comes first; write `foreach ($3 in $2)`"),
    Slip::fix(r"[;{] (#)\s+NAME", "//", "a comment starts with `//`, not with `#`").costing(Slip::LIKELY),
    Slip::fix(r"(?:if|while|switch) (([^\s(][^;]*?) (?::|then|do)) (?:$|NAME)", "($2)", CONDITION),
    Slip::fix(r"(?:if|while|switch) ([^\s(][^;{]*?) (?:\{|$)", "($1)", CONDITION).costing(Slip::LIKELY),
    Slip::fix(
        r#"(?:if|while) ([^\s(](?:[^;]*?[\w")\]])??)\s+(?:NAME (?:[(;]|\+\+|--|[-+]?=[^=]|->)|return\b)"#,
        "($1)",
        CONDITION,
    ),
    Slip::fix(r"(?:if|while) (\([^;]*\) (?:&&|\|\|) !?\([^;]*?\)) (?:\{|$|NAME)", "($1)", CONDITION)
        .costing(Slip::LIKELY),
    Slip::fix(
        r"(?:if|while|for|foreach) \(.*\)( (?::|then|do)) (?:$|NAME|\{)",
        "",
        "the body follows the `)` with nothing between them",
    ),
    Slip::fix("else( :)", "", "nothing stands between `else` and its statement"),
    Slip::fix(r"else() \(.*\) (?:$|NAME|\{)", " if", "`else` takes no condition; write `else if`"),
    Slip::fix(r"if \(.*\)(;) \{ $", "", "this `;` ends the `if` before its block; delete it").showing_late(),
    Slip::fix(r"^if \(.*\)(;) $", "", "this `;` ends the `if` before its body; delete it").showing_late().before_body(),
    Slip::advice(
        r"^(else)\b",
        "",
        "this `else` has no `if`; several statements after an `if` need `{` and `}` around them",
    )
    .costing(Slip::POSSIBLE),
    Slip::fix(r"for \([^;]*?(,([^;,]*),)[^;]*\)", ";$2;", SEMICOLONS),
    Slip::fix(r"for \([^;]*(,) \w+ [<>!=][^;,]*;[^;]*\)", ";", SEMICOLONS),
    Slip::fix(r"for \([^;]*;[^;,]*(,)[^;]*\) (?:$|\{|NAME)", ";", SEMICOLONS),
    Slip::fix(r"for \([^;]*;[^;]*;[^;]*(;) \)", "", "no `;` follows the last part of a `for`"),
    Slip::fix(
        r"(for) \([^;]*(?:\sin\s|:)[^;]*\)",
        "foreach",
        "a loop over the elements of a value starts with `foreach`",
    ),
    Slip::fix(
        r"(for(?:each)? (NAME in CODE)(?: :)?) (?:\{ )?$",
        "foreach ($2)",
        "a loop over the elements of a value is written `foreach ($2)`",
    ),
    Slip::advice("^for (NAME :?= CODE to .*) $", "(;;)", "a `for` loop counts as in `for (i = 1; i <= 10; i++)`"),
    Slip::fix(r"foreach \(.*? (of)", "in", "the value of a `foreach` follows `in` or `:`"),
    Slip::fix(r"^()(?:\d+|QUOTED) : $", "case ", "a label starts with `case`"),
    Slip::fix("^(else) :", "default", "the last label of a `switch` is `default:`"),
    Slip::fix(r"\} (until (\(.*\))) ;", "while (!$2)", "a `do` loop ends with `while`"),
    Slip::fix(r"^((?<unknown>call) )NAME \(", "", "a function is called by its name alone"),
    Slip::advice(
        r"for \([^;]*;[^;,]*()\) (?:$|\{|NAME)",
        ";",
        "a `for` has three parts, as in `for (i = 0; i < 10; i++)`",
    )
    .costing(Slip::LAST_RESORT),
    Slip::fix(r"\)(\.) $", ";", "a statement ends with `;`").costing(Slip::LIKELY),
    Slip::fix("^case CODE (;) $", ":", "a `case` label ends with `:`"),
    Slip::advice(r"case \w+((?: , \w+)+) :", "", "each value needs its own label, as in `case 1: case 2:`"),
    Slip::advice(r"^(try) \{", "", "there is no `try`; `catch(f())` gives the error of a call"),
    Slip::fix(
        "^(?<routine>NAME)( (QUOTED[^;()]*?)) ;",
        "($2)",
        r#"arguments stand in parentheses, as in `write("Hello")`"#,
    )
    .parsing(Error),
    Slip::fix(
        "^((?:print|echo) (QUOTED[^;]*?)) ;",
        "write($2)",
        r#"text is shown with `write`, as in `write("Hello")`"#,
    )
    .parsing(Error),
];

const DEFINITIONS: &[Slip] = &[
    Slip::advice(
        r"^((?:const|final) )(?:int|string|object|mapping|mixed|float|status|closure)\b",
        "",
        "a constant is written as in `#define MAX 5`",
    ),
    Slip::advice(
        r"^((import|using) NAME(?:\.[\w*]+)+ ;)",
        "",
        r#"there is no `$2`; a file is inherited as in `inherit "/std/room";`"#,
    ),
    Slip::fix(r"^[\w\s*]+\([^()]*\)(;) \{", "", "this `;` ends the function before its body; delete it"),
    Slip::fix(r"^[\w\s*]+\([^()]*\)(;) $", "", "this `;` ends the function before its body; delete it")
        .costing(Slip::POSSIBLE),
    Slip::fix(
        r"^(?:int|string|object|mapping|mixed|float|status|closure) [\w\s*]+\([^()]*\)(;) [^{]*\} $",
        " {",
        "a function's body starts with `{`, not with `;`",
    )
    .costing(Slip::POSSIBLE),
    Slip::fix(
        r"^(?:void|(?:int|string|object|mapping|mixed|float|status|closure)) NAME() \{",
        "()",
        "a function needs `()` after its name, even with no parameters",
    ),
    Slip::fix(
        "[(,] ((NAME) : ((?:int|string|object|mapping|mixed|float|status|closure))) [,)]",
        "$3 $2",
        "the type comes before the name; write `$3 $2`",
    ),
    Slip::fix(
        "^((NAME) : ((?:int|string|object|mapping|mixed|float|status|closure))) [;=]",
        "$3 $2",
        "the type comes before the name; write `$3 $2`",
    ),
    Slip::fix(
        "^(dim (NAME) as ((?:int|string|object|mapping|mixed|float|status|closure)))",
        "$3 $2",
        "there is no `dim`; write `$3 $2`",
    ),
    Slip::fix(
        r"^(?:void|(?:int|string|object|mapping|mixed|float|status|closure)) .*\)( :) $",
        " {",
        "a function's body stands between `{` and `}`",
    ),
    Slip::fix(
        r"^(?:int|string|object|mapping|mixed|float|status|closure) NAMES()\s NAMES ;",
        ",",
        "a name is one word, and several names need `,` between them",
    )
    .costing(Slip::LIKELY),
    Slip::advice(
        "^(?:int|string|object|mapping|mixed|float|status|closure) (NAME-NAME) [;=]",
        "x",
        "a name cannot hold `-`; write `_`",
    ),
    Slip::advice("^(def .*:) $", "f() {", "there is no `def`; a function is written as in `int f(int n) { }`"),
    Slip::fix(r"(?:int|string|object|mapping|mixed|float|status|closure) ((NAME) \[ \])", "*$2", STAR),
    Slip::fix(r"(?:int|string|object|mapping|mixed|float|status|closure)( \[ \] )NAME", " *", STAR),
    Slip::advice(
        r"(?:int|string|object|mapping|mixed|float|status|closure) NAME( \[ \w+ \]) [;=]",
        "",
        "an array is declared with `*` and made with `allocate`, as in `int *list = allocate(10)`",
    ),
    Slip::advice(
        r"(?:int|string|object|mapping|mixed|float|status|closure) (?:\* )?((?<keyword>NAME)) [;,=()]",
        "x",
        "`$1` is a keyword; choose another name",
    )
    .costing(Slip::POSSIBLE),
    Slip::fix(r"^inherit (/[\w/.]+) ;", r#""$1""#, "the path after `inherit` needs double quotes around it"),
    Slip::fix(r"^inherit (<([\w/.]+)>) ;", r#""$2""#, "the path after `inherit` needs double quotes around it"),
    Slip::fix("^(import|extends) QUOTED", "inherit", "there is no `$1`; write `inherit`"),
    Slip::advice(
        r"^(NAME (?:=|\( (?:QUOTED|\d))[^;]*;) $",
        "void x();",
        "a statement must stand in a function, such as `create()`",
    )
    .costing(Slip::POSSIBLE),
];

const VALUES: &[Slip] = &[
    Slip::fix(r"(?:=|return) [^;]*OPERAND (//) \w+ ; $", "/", "`//` starts a comment; numbers are divided with `/`")
        .in_raw_text(),
    Slip::advice(
        r"(?:=|return) ([{\[] [{\[][^;]*[}\]] [}\]]) ;",
        "0",
        "arrays are nested as in `({ ({ 1, 2 }), ({ 3, 4 }) })`",
    ),
    Slip::fix(r"mapping NAME = ([{\[] [}\]])", "([])", MAPPING),
    Slip::fix(r"(?:[=,+]|\w+ \(|return) ([{\[]( (?:QUOTED|\w+) :[^;]*)[}\]]) [;,)]", "([$2])", MAPPING),
    Slip::fix(r"(\(\{( (?:QUOTED|\w+) :[^;]*)\}\))", "([$2])", MAPPING),
    Slip::fix(r"(?:[=,+]|\w+ \(|return) ([{\[]([^;{}\[\]]*)[}\]]) [;,)]", "({$2})", ARRAY),
    Slip::fix(r"= (\{) $", "({", ARRAY).costing(Slip::LIKELY),
    Slip::fix(r"(?:\(\[|^|,) QUOTED (=>?)", ":", MAPPING),
    Slip::fix(r"\) (=>|::|-\s+>) NAME \(", "->", "a function of another object is called with `->`"),
    Slip::fix(r"\( (\+ (NAME) \+) \)", "$2", PLUS),
    Slip::fix(r"[(,] (\+ )NAME", "", PLUS).costing(Slip::POSSIBLE),
    Slip::fix(r#"\+ NAME()[.!?,:][^"]*" [,)]"#, r#" + ""#, "the text after the name needs `+` and an opening quote")
        .in_raw_text(),
    Slip::fix(r"= ((\d+),(\d{3})) ;", "$2$3", "a number has no `,` between its digits"),
    Slip::fix(r"NAME \[ \w+ (:) \]", "..", "a range to the end is written as in `a[1..]`"),
    Slip::advice(r"NAME \[ \w* (:) -?\w+ \]", "..", "a range is written as in `a[1..2]`, and includes its end"),
    Slip::fix(r#"(?:if|while) \(.*?(=\s=) [\w("]"#, "==", "`==` is written with no blank"),
    Slip::fix(r"QUOTED() NAME(?: \( \))? ->", " +", "a value is joined to a string with `+`").costing(Slip::POSSIBLE),
    Slip::fix(r"\+ .*\)() QUOTED", " +", "a value is joined to a string with `+`").costing(Slip::POSSIBLE),
    Slip::fix(r"(not )[\w(]", "!", "there is no `not`; write `!`"),
    Slip::fix(r"OPERAND (mod) [\w(]", "%", "there is no `mod`; write `%`"),
    Slip::advice(r"OPERAND (\*\*) [\w(]", "*", "there is no operator for a power; use `pow`"),
    Slip::fix(r"\d+()(?:[a-cg-km-z]\b|\()", " * ", "a product needs `*`"),
    Slip::fix(r"[-+*/(=<>,] ()\.\d", "0", "a number needs a digit before its point"),
    Slip::fix(r"\( ((NAME)( [<>=!]+ CODE (?:&&|\|\|) ))[<>=]", "$2$3$2 ", "each comparison needs its own left side"),
    Slip::advice("(new [^;]*) ;", "0", "there is no `new`; an object is made with `clone_object`"),
];

const STRINGS: &[Slip] = &[
    Slip::fix(r#"('(\w[^'"\\]+)')"#, r#""$2""#, "single quotes hold one character; a string needs double quotes")
        .in_raw_text(),
    Slip::fix(r#""[^"']*(') \) ; $"#, r#"""#, "a string ends with the quote that it starts with").in_raw_text(),
    Slip::fix(r#"\( "[^"(]*(\)") ; $"#, r#"")"#, "the closing quote belongs before `)`")
        .in_raw_text()
        .costing(Slip::LIKELY),
    Slip::fix(
        r#""[^"]*\s("([A-Za-z][^"\\+,()]*[\s!?.][^"\\+,()]*)")[^"]*""#,
        r#"\"$2\""#,
        r#"a quote inside a string is written `\"`"#,
    )
    .in_raw_text()
    .parsing(Error),
    Slip::fix(r"^(--|\\\\)\s", "//", "a comment starts with `//`").in_raw_text().costing(Slip::POSSIBLE),
    Slip::fix(r#""[^"]*("\\n) [,)]"#, r#"\n""#, r"`\n` belongs inside the quotes").in_raw_text(),
    Slip::fix(
        r"(?:write|say) \( ((?<unknown>[A-Z][a-z]+(?:,? NAME)+)[.!?]*) \)",
        r#""$1""#,
        "text needs double quotes around it",
    )
    .costing(Slip::POSSIBLE),
];
