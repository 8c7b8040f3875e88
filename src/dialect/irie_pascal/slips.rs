//! Habits from other languages and other Pascals.

use crate::dialect::Slip;

const FOR: &str = "a `for` loop counts as in `for i := 1 to 10 do`";
const BRACES: &str = "braces make a comment; a block stands between `begin` and `end`";
const TIMES: &str = "a product needs `*`";
const COMMAS: &str = "the items to write need `,` between them";
const RANGE: &str = "an array's range is written as in `array [1..10] of integer`";
const NO_VALUE: &str = "a declaration gives no value; assign it after `begin`";

pub(super) const SLIPS: &[&[Slip]] = &[STATEMENTS, DECLARATIONS, INPUT_AND_OUTPUT, EXPRESSIONS];

const STATEMENTS: &[Slip] = &[
    Slip::advice(r"^(?:else )?if [^{]*[^\s{]() \{(?: $|.*(?:;|:=))", " then", BRACES).in_raw_text(),
    Slip::advice(r"^(?:while|for|with) [^{]*[^\s{]() \{(?: $|.*(?:;|:=))", " do", BRACES).in_raw_text(),
    Slip::fix(r"for NAME := CODE (\.\.\.?|,|until\b)", " to ", FOR),
    Slip::fix(r"for NAME ((?:in|:|=) (CODE) \.\.)", ":= $2 to ", FOR),
    Slip::fix("for NAME (from)", ":=", FOR),
    Slip::fix("for ((?:var|int|integer) )NAME :=", "", "the counter of a `for` loop is declared before `begin`"),
    Slip::fix(r"(?:if|while|for) CODE (;) (?:then|do)\b", "", "no `;` stands before `then` or `do`"),
    Slip::fix("^(?:while|for) CODE( ;) $", " do", "the head of a loop is followed by `do`"),
    Slip::fix("^(?:else )?if CODE( ;) $", " then", "the condition of an `if` is followed by `then`"),
    Slip::fix(
        "^(do|(?<unknown>loop)) $",
        "repeat",
        "a loop that tests at its end is written with `repeat` and `until`",
    )
    .showing_late(),
    Slip::fix(r"^(?:\w+|QUOTED) (then)", ":", "a `:` follows the values of a branch of a `case`"),
    Slip::fix(";( (?<unknown>break) ;)", "", "a branch of a `case` ends by itself, with no `break`"),
    Slip::advice(
        r"^(?:\w+|QUOTED) : CODE (;) NAME (?::=|\().*$",
        "; 0:",
        "several statements in a branch of a `case` need `begin` and `end` around them",
    )
    .costing(Slip::POSSIBLE),
    Slip::fix(r"(?:\d+|[)\]']) (\.) $", ";", "a statement ends with `;`").costing(Slip::LIKELY),
    Slip::fix(r"for .* (down\s+to)\b", "downto", "`downto` is one word"),
    Slip::advice(r"for .*( (?:step|by) CODE) do\b", "", "a `for` loop counts by one; use `while` for another step"),
    Slip::fix(r"for (\( (NAME :=[^;]*) \)) do\b", "$2", "the head of a `for` loop has no parentheses"),
    Slip::advice(r"^for (\(.*;.*\)(?: do)?|NAME in .*?(?: do| :)?) $", "x := 1 to 1 do", FOR),
    Slip::fix(
        "^((?<unknown>next)(?: NAME)? ;?) $",
        "",
        "a `for` loop has no `next`; `begin` and `end` hold its statements",
    ),
    Slip::fix("^(while (CODE)) ;? $", "until not ($2)", "a `repeat` loop ends with `until`").costing(Slip::POSSIBLE),
    Slip::fix("^(?:else )?if .*?( :) $", " then", "the condition of an `if` is followed by `then`"),
    Slip::fix("^(?:while|for) .*?( :) $", " do", "the head of a loop is followed by `do`"),
    Slip::fix("(?:else|otherwise)( :| then)", "", "nothing stands between `else` and its statement"),
    Slip::fix("(?:begin|do|then|repeat)( :) $", "", "no `:` follows this keyword"),
    Slip::advice(
        r"^(else)\b",
        ";",
        "this `else` has no `if`; several statements after `then` need `begin` and `end` around them",
    )
    .costing(Slip::LAST_RESORT),
    Slip::fix(
        "^((?<unknown>endif|endfor|endwhile|wend|fi)) ;? $",
        "",
        "there is no `$1`; only a `begin` needs an `end`",
    ),
    Slip::fix(
        "^(end (?:if|for|while) ;?) $",
        "",
        "there is no `end if`, `end for` or `end while`; only a `begin` needs an `end`",
    )
    .costing(Slip::LIKELY),
    Slip::fix("^(switch) .* of $", "case", "a choice among values is written `case` and `of`"),
    Slip::fix("^(switch (CODE) :?) $", "case $2 of", "a choice among values is written `case $2 of`"),
    Slip::fix("^(case )CODE :", "", "a branch of a `case` starts with its value alone"),
    Slip::fix("^case .* of( begin) $", "", "the branches of a `case` follow `of` with no `begin`"),
    Slip::fix(r"else() (?:\(|NAME [<>=]).* then\b", " if", "`else` takes no condition; write `else if`"),
    Slip::fix("^(default :)", "else", "the last branch of a `case` starts with `else`"),
    Slip::fix(
        r"((?<unknown>return)) [^\s;:]",
        "$r :=",
        "there is no `return`; assign the result to the function's name",
    ),
    Slip::advice(
        r"((?<unknown>return) CODE) (?:;|$|end\b|else\b)",
        "",
        "there is no `return`; a function's result is assigned to its name",
    ),
    Slip::fix("^((?<unknown>let|call) )NAME", "", "a statement starts with no `let` or `call`"),
    Slip::fix("^end( (?<routine>NAME)) ;", "", "no name follows the `end` of a routine"),
    Slip::fix(r"^end (\.) $", ";", "only the program ends with `end.`; a routine ends with `end;`")
        .showing_late()
        .costing(Slip::LIKELY),
    Slip::fix("^end (;) $", ".", "the program ends with `end.`").costing(Slip::LIKELY),
];

const DECLARATIONS: &[Slip] = &[
    Slip::advice(
        r"^()(?:begin|var|const|type|procedure|function)\b",
        "program x; ",
        "a program starts with a heading, as in `program greet;`",
    )
    .showing_late(),
    Slip::advice(r"(uses [\w.,\s]+;)", "", "Irie Pascal has no units, and so no `uses`"),
    Slip::advice(
        "^(var NAMES : .*|(?:(?:integer|real|string|boolean|char)|int|float|double) NAME .*) $",
        "x := 0;",
        "variables are declared before `begin`, as in `var n: integer;`",
    ),
    Slip::fix(
        r"(?:var |\( |; )(((?:integer|real|string|boolean|char)) (NAMES)) [;)]",
        "$3: $2",
        "the type follows the name; write `$3: $2`",
    ),
    Slip::fix(
        "^(((?:integer|real|string|boolean|char)) (NAMES) ;)",
        "$3: $2;",
        "the type follows the name; write `$3: $2`",
    ),
    Slip::fix(
        "^(((?:integer|real|string|boolean|char)) (NAMES)) ;",
        "var $3: $2",
        "the type follows the name; write `var $3: $2`",
    ),
    Slip::advice(": (?:integer|real|string|boolean|char)( :?= CODE) ;", "", NO_VALUE),
    Slip::advice(r"^var NAMES (:?= (?:[-\d.]+|QUOTED|true|false)) ;", ": integer", NO_VALUE).costing(Slip::POSSIBLE),
    Slip::fix(r"^(dim (NAMES) as)\b", "var $2:", "there is no `dim`; write `var $2:` and the type"),
    Slip::fix(r"^(variables?)\b", "var", "variables are declared after `var`"),
    Slip::fix(r"^(constants?)\b", "const", "constants are declared after `const`"),
    Slip::fix("^(# define (NAME) (CODE)) $", "const $2 = $3;", "there is no `#define`; write `const $2 = $3;`"),
    Slip::fix(
        r"^((?:void|def|sub) (NAME)(?: \( \))? [:;]?) $",
        "procedure $2;",
        "a routine with no result is written `procedure $2;`",
    ),
    Slip::fix(
        r"^function (((?:integer|real|string|boolean|char)) (NAME \(.*\))) ;",
        "$3: $2",
        "the type of the result comes last, after `:`",
    ),
    Slip::fix(
        r"\( (((?:integer|real|string|boolean|char)) (NAME) ,) (?:integer|real|string|boolean|char)",
        "$3: $2;",
        "the type follows the name; write `$3: $2`",
    ),
    Slip::fix("(?:^|var )NAMES (as) NAME", ":", "a `:` stands before the type, as in `var n: integer;`"),
    Slip::advice(
        "(?:^|var |, )((?<keyword>NAME)) (?:, NAMES )?: NAME ;",
        "x",
        "`$1` is a keyword; choose another name",
    )
    .costing(Slip::POSSIBLE),
    Slip::advice(r"(?:program|var|const|procedure|function) (\d\w*)", "x", "a name cannot start with a digit"),
    Slip::advice("program (NAME(?:(?: |-)NAME)+) [;(]", "x", "a name is one word").costing(Slip::LIKELY),
    Slip::fix(r"var NAMES()\s+NAMES :", ",", "a name is one word, and several names need `,` between them")
        .costing(Slip::LIKELY),
    Slip::fix(r"array (\((.*)\)) of\b", "[$2]", RANGE),
    Slip::fix(r"array (\w+ \.\. \w+) of\b", "[$1]", RANGE),
    Slip::fix(r"array \[ \w+( to | - | \.\.\. )", "..", RANGE),
    Slip::advice(r"array \[ (\d+) \]", "1..1", RANGE),
    Slip::fix(r"array \[.*\]( :)", " of", RANGE),
    Slip::fix("(?:^|const )NAME( : NAME) =", "", "a constant has no type, as in `const k = 5;`"),
    Slip::advice(
        r"const NAME = (\w+ [-+*/] CODE) ;",
        "1",
        "a constant is one number, literal or name, and no expression",
    ),
    Slip::advice(
        r"(?:procedure|function) NAME \( (NAMES) \)",
        "x: integer",
        "each parameter needs a type, as in `(a, b: integer)`",
    ),
    Slip::fix(r"^(procedure) NAME (?:\(.*\) )?: NAME", "function", "a procedure has no result; write `function`"),
    Slip::advice(
        r"^function NAME \(.*\)() ;",
        ": integer",
        "a function needs the type of its result, as in `function f(n: real): real;`",
    )
    .costing(Slip::LIKELY),
    Slip::fix(r"NAME( \( \))", "", "a routine with no parameters has no parentheses"),
];

const INPUT_AND_OUTPUT: &[Slip] = &[
    Slip::fix(
        r#"(?<routine>write|writeln|read|readln)( ([\w#'"][^;]*?)) (?:;|$|end\b|else\b)"#,
        "($2)",
        "arguments stand in parentheses, as in `writeln('Hello')`",
    )
    .costing(Slip::LIKELY),
    Slip::fix(
        r#"^(?<routine>NAME)( ([\w'"][^;()]*?)) (?:;|$|end\b|else\b)"#,
        "($2)",
        "arguments stand in parentheses, as in `writeln('Hello')`",
    )
    .costing(Slip::LIKELY),
    Slip::fix(
        r#"((?:print|println|put|echo) ([\w'"][^;]*?)) (?:;|$|end\b|else\b)"#,
        "writeln($2)",
        "text is shown with `writeln`, as in `writeln('Hello')`",
    ),
    Slip::fix(
        r"((?:input|get) (NAMES)) (?:;|$|end\b|else\b)",
        "readln($2)",
        "a value is read with `readln`, as in `readln(n)`",
    ),
    Slip::fix(r"((write|read)\s+ln) \(", "$2ln", "`$2ln` is one word"),
    Slip::fix(
        r"write(?:ln)?( \[(.*)\]) (?:;|$|end\b|else\b)",
        "($2)",
        "arguments stand in parentheses, as in `writeln('Hello')`",
    ),
    Slip::fix(r"write(?:ln)? \(.*?( <<)", ",", COMMAS),
    Slip::fix(r"write(?:ln)? \(.*?QUOTED( \.) NAME", ",", COMMAS),
    Slip::advice(
        r"^(cout << CODE|cin >> CODE) (?:;|$|end\b|else\b)",
        "x",
        "text is shown with `writeln` and read with `readln`",
    ),
    Slip::fix(r"write(?:ln)? \(.*?QUOTED( (NAME) )QUOTED", ", $2, ", COMMAS).costing(Slip::POSSIBLE),
    Slip::fix(r"write(?:ln)? \(.*?QUOTED()\s*[\w']", ",", COMMAS).costing(Slip::POSSIBLE),
    Slip::fix(r"write(?:ln)? \(.*?[\w)\]]()\s+QUOTED", ",", COMMAS).costing(Slip::POSSIBLE),
    Slip::fix(r"write(?:ln)? \( ((?<unknown>NAME(?: NAME)+)[.!?]*) \)", "'$1'", "text needs quotes around it")
        .costing(Slip::POSSIBLE),
    Slip::fix(r"'[^']*(\\')[^']*'", "''", "a quote inside a string is written twice").in_raw_text(),
    Slip::fix(r"'[^']*\w()'(?-i:[a-z])[^']*'", "'", "a quote inside a string is written twice").in_raw_text(),
    Slip::fix(r#"'[^"']*(") \) ;? $"#, "'", "a string ends with the quote that it starts with").in_raw_text(),
    Slip::fix(r#""[^"']*(') \) ;? $"#, r#"""#, "a string ends with the quote that it starts with").in_raw_text(),
    Slip::fix(r"\( '[^'(]*(\)') ;? $", "')", "the closing quote belongs before `)`")
        .in_raw_text()
        .costing(Slip::LIKELY),
];

const EXPRESSIONS: &[Slip] = &[
    Slip::fix(
        r":= [^;]*OPERAND (//) (?:\d+ ;?|NAME ;) $",
        "div",
        "`//` starts a comment; whole numbers are divided with `div`",
    )
    .in_raw_text(),
    Slip::fix(r"^NAME (:\s+=|<-|;=)", ":=", "an assignment is written `:=`"),
    Slip::fix(r"^(?<variable>NAME) (:) [\d']", ":=", "an assignment is written `:=`").costing(Slip::POSSIBLE),
    Slip::fix(r"(\+\+ (NAME)) (?:;|$|end\b|else\b)", "$2 := $2 + 1", "there is no `++`; write `$2 := $2 + 1`"),
    Slip::fix(r":= ((\d+),(\d{3}))\b", "$2$3", "a number has no `,` between its digits"),
    Slip::fix(r"(not =|<\s+>)", "<>", r#""not equal" is written `<>`"#),
    Slip::fix(r"in (\(([^()]*)\))", "[$2]", "a set stands in `[ ]`"),
    Slip::fix(r"in ((?:\w+|QUOTED) \.\. (?:\w+|QUOTED))", "[$1]", "a set stands in `[ ]`"),
    Slip::fix(r"((NAME) \+\+) (?:;|$|end\b|else\b)", "$2 := $2 + 1", "there is no `++`; write `$2 := $2 + 1`"),
    Slip::fix(r"((NAME) --) (?:;|$|end\b|else\b)", "$2 := $2 - 1", "there is no `--`; write `$2 := $2 - 1`"),
    Slip::fix(
        r"((NAME) ([-+*/])=) [\w.]+ (?:;|$|end\b|else\b)",
        "$2 := $2 $3",
        "there is no `$3=`; write `$2 := $2 $3` and the value",
    ),
    Slip::fix(r"((NAME) \+=)", "$2 := $2 +", "there is no `+=`; write `$2 := $2 +` and the value"),
    Slip::fix(
        r"((NAME) ([-*/])= (CODE)) (?:;|$|end\b|else\b)",
        "$2 := $2 $3 ($4)",
        "there is no `$3=`; write `$2 := $2 $3` and the value",
    ),
    Slip::advice("^NAME := (NAME := )", "", "an assignment has one target; write one for each variable"),
    Slip::advice(
        r"^(\d+|NAME [-+*/] \w+) :=",
        "x",
        "the variable stands on the left of `:=`, and the value on the right",
    ),
    Slip::fix(r"NAME (\(([^()]+)\)) :=", "[$2]", "an index stands in `[ ]`, not in parentheses"),
    Slip::fix(r"\d+()(?:(?<variable>NAME)|\()", " * ", TIMES),
    Slip::fix(r"\)() \(", " * ", TIMES).costing(Slip::POSSIBLE),
    Slip::fix(r"OPERAND\s+(x)\s+[\w(]", "*", TIMES).costing(Slip::POSSIBLE),
    Slip::advice(r"OPERAND (\^|\*\*) \d", "*", "there is no operator for a power; multiply, or use `sqr`"),
    Slip::advice(r"OPERAND\s+(\^|\*\*)\s+[\w(]", "*", "there is no operator for a power; multiply, or use `sqr`")
        .costing(Slip::POSSIBLE),
    Slip::fix(r"OPERAND (\\) [\w(]", "div", "whole numbers are divided with `div`"),
    Slip::fix(r#"['"] (&)"#, "+", "strings are joined with `+`"),
    Slip::fix(r"[-+*/(=<>,] ()\.\d", "0", "a number needs a digit before its point"),
    Slip::fix(r"((NAME) not in (\[[^\]]*\]|NAME))", "not ($2 in $3)", "there is no `not in`; write `not ($2 in $3)`"),
    Slip::fix(r"(/\*([^{}]*?)\*/)", "{$2}", "a comment stands between `{` and `}`"),
    Slip::fix(r"^(#|%|--|rem)\s", "//", "a comment starts with `//` or stands between `{` and `}`"),
    Slip::fix(r"; (#)\s+NAME", "//", "a comment starts with `//` or stands between `{` and `}`"),
    Slip::fix("^(')[^']*$", "//", "a comment starts with `//` or stands between `{` and `}`")
        .in_raw_text()
        .costing(Slip::LIKELY),
];
