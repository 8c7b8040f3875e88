((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))
((identifier) @boolean
  (#any-of? @boolean
    "true" "false" "TRUE" "FALSE"))
((identifier) @constant.builtin
  (#any-of? @constant.builtin
    "null" "NULL" "EOF"))
((identifier) @variable.builtin
  (#any-of? @variable.builtin
    "stdin" "stdout" "stderr" "yoix" "VM"))
[(this) (global)] @variable.builtin

(member_expression member: (identifier) @variable.member)
(call_expression function: (identifier) @function.call)
(call_expression function: (member_expression member: (identifier) @function.method.call))
(function_definition name: (identifier) @function)
(parameter name: (identifier) @variable.parameter)
(type_identifier) @type
((type_identifier) @type.builtin
  (#any-of? @type.builtin "int" "double"))
(attribute) @attribute
(import_statement name: (identifier) @module)

[(multiline_literal) (verbatim_literal) (hex_string_literal)] @string
(regex_literal) @string.regexp

["if" "else" "switch" "case" "default"] @keyword.conditional
["while" "do" "for" "in" "by" "break" "continue"] @keyword.repeat
["return" "exit"] @keyword.return
["try" "catch" "finally"] @keyword.exception
["import" "include"] @keyword.import
["new" "instanceof"] @keyword.operator
"typedef" @keyword.type
["save" "synchronized" "restricted"] @keyword
(qualifier) @keyword.modifier

[
  "=" "*=" "/=" "%=" "+=" "-=" "<<=" ">>=" ">>>=" "&=" "^=" "|=" "?" "||" "^^" "&&" "|" "^" "&" "==" "!=" "==="
  "!==" "=~" "!~" "<" "<=" ">" ">=" "<<" ">>" ">>>" "+" "-" "*" "/" "%" "!" "~" "++" "--" "@"
] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter
[(wildcard) (variadic_parameter) "..."] @punctuation.special
