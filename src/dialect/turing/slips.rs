//! Habits that students bring from other languages.

use crate::dialect::Slip;
use crate::text::Severity::{Error, Warning};

const FOR: &str = "a `for` loop counts as in `for i : 1 .. 10`";
const DOWN: &str = "a `for` loop counts down as in `for decreasing i : 10 .. 1`";
const WHILE: &str = "there is no `while`; write `loop`, and `exit when` in it";
const UNTIL: &str = "there is no `until`; write `loop`, and `exit when` in it";
const ELSIF: &str = "`else` takes no condition; write `elsif` and `then`";
const BRACES: &str = "blocks have no braces; close this one with `end`";
const TIMES: &str = "a product needs `*`";
const POWER: &str = "`^` follows a pointer; a power is written `**`";
const COMMAS: &str = "the items of `put` need `,` between them";
const CALL: &str = "arguments stand in parentheses, as in `delay (100)`";
const RESULT: &str = "a function gives its value with `result`, not `return`";
const CAPITALS: &str = "keywords are written in lower case; write `$l`";

pub(super) const SLIPS: &[&[Slip]] =
    &[LOOPS, BRANCHES, DECLARATIONS, ROUTINES, INPUT_AND_OUTPUT, EXPRESSIONS, SPELLING];

const LOOPS: &[Slip] = &[
    Slip::fix(
        r"^for ((NAME) (?::=?|=) (CODE) (?:(?i:to)|\.\.) (CODE) (?i:step|by) - 1) $",
        "decreasing $2 : $3 .. $4",
        DOWN,
    )
    .parsing(Error),
    Slip::fix(
        r"^for ((NAME) (?::=?|=) (CODE) (?:(?i:to)|\.\.) (CODE) (?i:step|by) - )\w+ $",
        "decreasing $2 : $3 .. $4 by ",
        DOWN,
    )
    .parsing(Error),
    Slip::advice(r"^((?<unknown>do) \{.*) $", "loop", "there is no `do`; write `loop`, and `exit when` in it")
        .parsing(Error),
    Slip::advice(r"^(\} (?<unknown>while)\b.*) $", "end loop", WHILE).parsing(Error),
    Slip::fix(r"^for ((NAME) (?::=?|=) (CODE) (?i:down\s?to))\b", "decreasing $2 : $3 ..", DOWN),
    Slip::fix(r"^for ((NAME) : decreasing)\b", "decreasing $2 :", DOWN),
    Slip::fix(r"^for (?:decreasing )?NAME ((?::?=|from) (CODE) (?i:to))\b", ": $2 ..", FOR),
    Slip::fix(r"^for (?:decreasing )?NAME : CODE ((?i:to)\b|\.\.\.|,)", "..", FOR),
    Slip::fix(r"^for (?:decreasing )?NAME (in|=|from) .*\.\.", ":", FOR),
    Slip::fix(r"^for (\((NAME : .*)\)) $", "$2", "the head of a `for` loop has no parentheses"),
    Slip::advice(r"^for (\(.*;.*|NAME in .*) $", ": 1 .. 1", FOR),
    Slip::fix(r"^for .* (?<unknown>((?i:step)))\b", "by", "a `for` loop takes its step after `by`").parsing(Error),
    Slip::fix(
        r"^(?:for|loop)\b.*?( (?:(?<unknown>do)|then|:|\{)) $",
        "",
        "nothing stands between the head of a loop and its body",
    )
    .parsing(Error),
    Slip::fix("^((?<unknown>(?i:next))(?: NAME)?) $", "end for", "a `for` loop ends with `end for`")
        .showing_late()
        .parsing(Error),
    Slip::fix(
        r"^((?:loop |do )?(?<unknown>(?i:while)) (CODE)(?: (?:do|loop|then|:|\{))?) $",
        "loop exit when not ($2)",
        WHILE,
    )
    .showing_late()
    .parsing(Error),
    Slip::fix("^((?:loop|do) (?<unknown>until) (CODE)) $", "loop exit when $2", UNTIL).showing_late().parsing(Error),
    Slip::fix(r"^((?<unknown>until)) [\w(]", "exit when", UNTIL).parsing(Error),
    Slip::fix(r"^((?i:end\s*while|wend)) $", "end loop", "a loop ends with `end loop`").showing_late(),
    Slip::fix("^((?<unknown>do|repeat)) $", "loop", "there is no `$1`; write `loop`").showing_late(),
    Slip::fix(r"exit()\s+(?:not )?(?<variable>NAME)", " when", "`exit` takes a condition only after `when`")
        .parsing(Warning),
    Slip::fix("exit ((?<unknown>while) (CODE)) $", "when not ($2)", "`exit` takes its condition after `when`")
        .parsing(Warning),
    Slip::fix("^(when (CODE) exit) $", "exit when $2", "the condition follows `exit when`"),
    Slip::fix(r"^()when\b", "exit ", "a loop is left with `exit when`"),
    Slip::advice(r"^loop( \d+(?: times)?) $", "", "`loop` takes no count; write `for : 1 .. 10`"),
    Slip::fix("^end for( (?<variable>NAME)) $", "", "no name follows `end for`").parsing(Error),
    Slip::fix(r"exit (if)\b", "when", "`exit` takes its condition after `when`"),
    Slip::fix(r"(break (?:when|if))\b", "exit when", "there is no `break`; write `exit when`"),
    Slip::fix("exit( (?:loop|for)) $", "", "`exit` alone leaves the loop").showing_late(),
];

const BRANCHES: &[Slip] = &[
    Slip::fix("^(elif (CODE) :) $", "elsif $2 then", "there is no `elif`; write `elsif` and `then`"),
    Slip::fix("^(else) .* then $", "elsif", ELSIF),
    Slip::fix("^(else (NAME (?:[<>=]|not =|~ =).*?)) $", "elsif $2 then", ELSIF).before_body().parsing(Warning),
    Slip::fix(r"^(else if)\b", "elsif", "`else if` opens a second `if`, which needs its own `end if`; write `elsif`")
        .showing_late()
        .costing(Slip::LIKELY),
    Slip::fix("^else( (?::|then))", "", "nothing stands between `else` and its statements"),
    Slip::fix(r"^(?:if|elsif) .*?( (?::|do|\{)) $", " then", "a condition is followed by `then`"),
    Slip::fix("^((?<unknown>fi)) $", "end if", "an `if` ends with `end if`").showing_late(),
    Slip::fix(
        r"^((?<unknown>switch|select\s+case|select) (CODE)(?: (?:of|\{|:))?) $",
        "case $2 of",
        "a choice among values is written `case $2 of`",
    )
    .showing_late()
    .parsing(Error),
    Slip::fix("^(case|when) .*:", "label", "each branch of a `case` starts with `label`"),
    Slip::fix("^label CODE (then)", ":", "a `:` follows the values of a `label`"),
    Slip::fix("^(default|otherwise|else) :", "label", "the last branch of a `case` is written `label :`"),
    Slip::fix(r"^(\}) $", "end if", BRACES).showing_late(),
    Slip::fix(r"^(\}) $", "end for", BRACES).showing_late(),
    Slip::fix(r"^(\}) $", "end loop", BRACES).showing_late(),
    Slip::fix(r"^(\}) $", "end case", BRACES).showing_late(),
    Slip::fix(r"^(\}) $", "end $r", BRACES).showing_late(),
    Slip::advice(r"^((?<unknown>(?i:goto)) \w+) $", "exit", "there is no `goto`; use `loop`, `if` or a procedure")
        .parsing(Error),
];

const DECLARATIONS: &[Slip] = &[
    Slip::fix(
        r"var NAMES() (?:int|real|string|boolean|char|nat)\b",
        " :",
        "a `:` stands before the type, as in `var age : int`",
    ),
    Slip::fix(
        "var NAMES (:?=|as) (?:int|real|string|boolean|char|nat) $",
        ":",
        "a `:` stands before the type, as in `var age : int`",
    )
    .parsing(Error),
    Slip::fix(r"^((?i:dim) (NAMES) (?i:as))\b", "var $2 :", "there is no `dim`; write `var $2 :` and the type"),
    Slip::fix("^((?<unknown>variable|declare|(?i:dim))) NAMES :", "var", "a declaration starts with `var`"),
    Slip::advice("var NAMES :.*?( , NAME :.*) $", "", "variables with another type or value need a `var` of their own"),
    Slip::fix(
        "^((?:var )?((?:int|real|string|boolean|char|nat)) (NAME) :?=)",
        "var $3 : $2 :=",
        "the type follows the name; write `var $3 : $2`",
    )
    .parsing(Error),
    Slip::fix(
        "^((?:var )?((?:int|real|string|boolean|char|nat)) (?:: )?(NAMES)) ;? $",
        "var $3 : $2",
        "the type follows the name; write `var $3 : $2`",
    )
    .parsing(Error),
    Slip::fix(
        "^((?<unknown>double|float) (NAME) :?=)",
        "var $2 : real :=",
        "the type follows the name; write `var $2 : real`",
    )
    .parsing(Error),
    Slip::fix(
        "^((?<unknown>double|float) (NAMES)) ;? $",
        "var $2 : real",
        "the type follows the name; write `var $2 : real`",
    )
    .parsing(Error),
    Slip::fix(
        "^((?<unknown>String) (NAME) :?=)",
        "var $2 : string :=",
        "the type follows the name; write `var $2 : string`",
    )
    .parsing(Error),
    Slip::fix(
        "^((?<unknown>String) (NAMES)) ;? $",
        "var $2 : string",
        "the type follows the name; write `var $2 : string`",
    )
    .parsing(Error),
    Slip::fix(
        "^(?:for|const) ((?:(?:int|real|string|boolean|char|nat)|var) )NAME :",
        "",
        "no type stands before this name",
    ),
    Slip::fix(
        r"^()NAMES : (?:(?:int|real|string|boolean|char|nat)|array)\b",
        "var ",
        "a declaration starts with `var`",
    ),
    Slip::advice("^var NAMES() $", " : int", "a variable needs a type or a value, as in `var age : int`")
        .costing(Slip::LIKELY),
    Slip::advice(
        "(?:var|const|proc|procedure|fcn|function) ((?<keyword>NAME)) (?:[:,(]|$)",
        "x",
        "`$1` is a keyword; choose another name",
    )
    .costing(Slip::POSSIBLE),
    Slip::advice(r"(?:var|const|proc|procedure|fcn|function) (\d\w*)", "x", "a name cannot start with a digit"),
    Slip::fix(r"var NAMES()\s+NAMES :", ",", "a name is one word, and several names need `,` between them")
        .costing(Slip::LIKELY),
    Slip::advice("(?:var|const) (NAME-NAME) :", "x", "a name cannot hold `-`; write `_`"),
    Slip::fix(
        r"array ([\[(](.*\.\..*)[\])]) of\b",
        "$2",
        "an array's range has no brackets, as in `array 1 .. 10 of int`",
    )
    .parsing(Warning),
    Slip::advice(r"array (\[ \w+ \]) of\b", "1 .. 1", "an array's range is written as in `array 1 .. 10 of int`")
        .parsing(Error),
    Slip::fix(r"array CODE (to)\b", "..", "an array's range is written as in `array 1 .. 10 of int`"),
    Slip::fix(
        "array CODE (:) (?:int|real|string|boolean|char|nat)",
        "of",
        "`of` stands before the type of an array's elements",
    ),
    Slip::fix(r"array .*:= ([{\[(](.*)[}\])]) $", "init ($2)", "an array's values are listed as in `init (1, 2, 3)`"),
    Slip::advice("^(import .*) $", "", "an `import` must come before all declarations and statements; move it up")
        .costing(Slip::LAST_RESORT),
];

const ROUTINES: &[Slip] = &[
    Slip::fix("^(def (NAME.*?) :?) $", "procedure $2", "there is no `def`; write `procedure` or `function`")
        .showing_late(),
    Slip::advice(
        r"^(def (NAME) \(.+\) :?) $",
        "procedure $2",
        "there is no `def`; write `procedure` or `function`, and give each parameter a type",
    )
    .showing_late(),
    Slip::fix("^((?<unknown>void|(?i:sub))) NAME", "procedure", "a routine with no result starts with `procedure`")
        .showing_late()
        .parsing(Error),
    Slip::fix("^((?<unknown>func|fun|fn)) NAME", "function", "a routine with a result starts with `function`")
        .showing_late(),
    Slip::fix(
        r"^(?:fcn|function) (((?:int|real|string|boolean|char|nat)) (NAME(?: \(.*\))?)) $",
        "$3 : $2",
        "the type of the result comes last, after `:`",
    ),
    Slip::fix("^(begin) $", "", "the body of a routine has no `begin`").showing_late().costing(Slip::POSSIBLE),
    Slip::fix(r"^end (?<routine>NAME)( \(.*\)) $", "", "only the name follows `end`"),
    Slip::fix(
        "^(?:proc|procedure|fcn|function) .*?( [:{]) $",
        "",
        "nothing stands between the head of a routine and its body",
    ),
    Slip::advice(
        r"(?:proc|procedure|fcn|function) NAME \( (?:var )?(NAMES) \)",
        "x : int",
        "each parameter needs a type, as in `(a, b : int)`",
    ),
    Slip::fix(
        "[(,] (?:var )?(((?:int|real|string|boolean|char|nat)) (NAME)) [,)]",
        "$3 : $2",
        "the type follows the name; write `$3 : $2`",
    ),
    Slip::fix(
        r"^(proc|procedure) NAME (?:\(.*\) )?: (?:int|real|string|boolean|char|nat)",
        "function",
        "a procedure has no result; write `function`",
    )
    .parsing(Error),
    Slip::advice(
        r"^(?:fcn|function) NAME(?: \(.*\))?() $",
        " : int",
        "a function needs the type of its result, as in `function f : int`",
    )
    .costing(Slip::LIKELY),
    Slip::fix(r#"(return)\s+(?:(?<variable>NAME)(?:[^=]|[<>]=)*$|[\d"'(-]|(?:true|false|not)\b)"#, "result", RESULT)
        .parsing(Error),
    // In a procedure, `return a = 1` is two statements.
    Slip::fix(r"(return)\s+(?<variable>NAME)", "result", RESULT).parsing(Error).inside("function_declaration"),
    Slip::fix(r"(return) (?<routine>NAME) \(", "result", RESULT).parsing(Error),
    Slip::fix(
        r"^(?:fcn|function) .*\) (->|returns|as) (?:int|real|string|boolean|char|nat)",
        ":",
        "a `:` stands before the type of the result",
    ),
    Slip::fix("result (:?= )", "", "`result` takes its value with no `:=`"),
    Slip::fix("^((?<unknown>(?i:call)) )(?<routine>NAME)", "", "a procedure is called by its name alone")
        .parsing(Error),
    Slip::fix(r"^(?<routine>NAME(?:\.NAME)?)( ((?<variable>NAME)(?: [,+*/-].*?)?)) $", " ($2)", CALL).parsing(Error),
    Slip::fix(r#"^(?<routine>NAME(?:\.NAME)?)( ([\w"'][^()]*?)) $"#, " ($2)", CALL).costing(Slip::LIKELY),
];

const INPUT_AND_OUTPUT: &[Slip] = &[
    Slip::advice("((?<unknown>f))QUOTED", "", r#"a string holds no values; list the items, as in `put "a is ", a`"#),
    Slip::fix(
        r#"((?<unknown>(?i:print|println|printf|writeln|echo|say|display|output)))\s+[\w"']"#,
        "put",
        "`$1` is no statement; write `put`",
    )
    .parsing(Error),
    Slip::fix(r#"^(write|cout <<) [\w"']"#, "put", "text is shown with `put`"),
    Slip::fix("^((?<unknown>(?i:input|readln))|read|cin >>) (?<variable>NAME)", "get", "a value is read with `get`")
        .parsing(Error),
    Slip::advice("(?:get|(?i:input)) (QUOTED [,;]?) NAME", "", "`get` shows no prompt; write a `put` before it"),
    Slip::fix("get (?<variable>NAME)() (?<variable>NAME) (?:$|,)", ",", "the items of `get` need `,` between them")
        .parsing(Error),
    Slip::fix("^put( [:=]) QUOTED", "", "the items follow `put` with nothing between them"),
    Slip::fix(r"get (\((NAMES)\)) $", "$2", "the items of `get` have no parentheses"),
    Slip::fix(r"put (\((.*,.*)\)) $", "$2", "the items of `put` have no parentheses"),
    Slip::fix(r#"put\b.*?QUOTED() (?<variable>NAME) (?:$|[,"]|\+[^=]|\.\.)"#, ",", COMMAS).parsing(Error),
    Slip::fix("put (?<variable>NAME)() (?<variable>NAME) (?:$|,)", ",", COMMAS).parsing(Error),
    Slip::fix(r"put\b.*?QUOTED( ((?<variable>NAME)) )QUOTED", ", $2, ", COMMAS),
    Slip::fix(r"put\b.*?(?<variable>NAME)() QUOTED", ",", COMMAS),
    Slip::fix(r"put\b.*?(;) (?:QUOTED|(?<variable>NAME) (?:$|[,;]))", ",", COMMAS).parsing(Error),
    Slip::fix(r#"put\b.*["\s](\.\.\.|\.) $"#, "..", "`put` stays on its line if it ends with `..`"),
    Slip::fix("put ((?<unknown>NAME(?:,? NAME)+)[.!?]*) $", r#""$1""#, "text needs double quotes around it")
        .parsing(Error),
    Slip::fix(r#""[^"']*(')[\s)]*$"#, r#"""#, "a string ends with the quote that it starts with").in_raw_text(),
    Slip::fix(r#""[^"]*\s("(\w[^"\\]*)")[^"]*""#, r#"\"$2\""#, r#"a quote inside a string is written `\"`"#)
        .in_raw_text()
        .costing(Slip::POSSIBLE),
];

const EXPRESSIONS: &[Slip] = &[
    Slip::fix(
        r"OPERAND (//) (?:\d+|(?<variable>NAME)|\(.*\)) (?:$|[-+*/,)=<>]|then\b)",
        "div",
        "whole numbers are divided with `div`",
    ),
    Slip::advice(
        r"(?<variable>NAME) ((?:\[[^\[\]]+\]){2,})",
        "(1)",
        "indexes stand in parentheses, as in `grid (1, 2)`",
    )
    .parsing(Error),
    Slip::fix(
        r#"(?:if|elsif|when) [^%"]*[\w)] (%) [\w(][^%"]*?[=<>]"#,
        "mod",
        "`%` starts a comment; a remainder is written `mod`",
    )
    .in_raw_text(),
    Slip::fix(r"(?:(?<variable>NAME)|\)) (\[([^\[\]]+)\])", "($2)", "an index stands in parentheses, not in `[ ]`")
        .parsing(Error),
    Slip::fix(r"OPERAND( \+\+) ;? $", " += 1", "there is no `++`; write `+= 1`"),
    Slip::fix("OPERAND( --) ;? $", " -= 1", "there is no `--`; write `-= 1`"),
    Slip::fix(r":= ((\d+),(\d{3}))\b", "$2$3", "a number has no `,` between its digits"),
    Slip::fix(r"^NAME (:\s+=|=:|<-)", ":=", "an assignment is written `:=`"),
    Slip::fix("^((?<unknown>(?i:let)) )NAME :?=", "", "an assignment has no `let`").parsing(Error),
    Slip::advice(
        r"^((?:\d+|NAME [-+*/] \w+)) :=",
        "x",
        "the variable stands on the left of `:=`, and the value on the right",
    ),
    Slip::fix(r"(?:(?<variable>NAME)|\d+|\)) (\^) [\w(]", "**", POWER).parsing(Error),
    Slip::fix(r"\d+()(?<variable>NAME)", " * ", TIMES).parsing(Error),
    Slip::fix(r"(?:\d+|\))() \(", " * ", TIMES).costing(Slip::LIKELY),
    Slip::fix(r"OPERAND\s+(x)\s+[\w(]", "*", TIMES).costing(Slip::POSSIBLE),
    Slip::fix(r"(?:if|elsif|when|and|or) (!) [\w(]", "not ", "the compiler skips `!`; write `not`").parsing(Warning),
    Slip::fix(
        r"(?:if|elsif|when) \(? ((NAME)( [<>=~]+ CODE (?:and|or) ))[<>=]",
        "$2$3$2 ",
        "each comparison needs its own left side",
    ),
];

const SPELLING: &[Slip] = &[
    Slip::fix(r"^(\(\*(.*)\*\))", "/*$2*/", "a comment starts with `%` or stands between `/*` and `*/`"),
    Slip::fix(
        r"^(\{((?: (?<unknown>NAME)).*?) \}) $",
        "%$2",
        "a comment starts with `%` or stands between `/*` and `*/`",
    )
    .in_raw_text()
    .parsing(Error),
    Slip::fix("(//)", "%", "a comment starts with `%`, not with `//`"),
    Slip::fix(r"^(#|--|REM)\s+(?<unknown>NAME)", "%", "a comment starts with `%`, not with `$1`")
        .in_raw_text()
        .parsing(Error),
    Slip::fix(r"(?:OPERAND|QUOTED)\s+(#)\s+NAME", "%", "a comment starts with `%`, not with `#`").costing(Slip::LIKELY),
    Slip::fix("^(#|'|--)[^']*$", "%", "a comment starts with `%`, not with `$1`").in_raw_text().costing(Slip::LIKELY),
    Slip::fix("^((?<capitals>NAME NAME))", "$l", CAPITALS).showing_late().parsing(Error),
    Slip::fix("^((?<capitals>NAME))", "$l", CAPITALS).parsing(Error).costing(Slip::LIKELY),
    Slip::fix(r"(?:OPERAND|QUOTED)\s+((?<capitals>NAME)) $", "$l", CAPITALS).parsing(Error).costing(Slip::LIKELY),
];
