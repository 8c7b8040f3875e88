((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))
((identifier) @variable.builtin
  (#match? @variable.builtin "^[$][0-9]$"))

(member_expression member: (identifier) @variable.member)
(call_expression function: (identifier) @function.call)
(call_expression function: (member_expression member: (identifier) @function.method.call))
(function_definition name: (identifier) @function)
(parameter name: (identifier) @variable.parameter)
(type_identifier) @type
(function_prototype name: (identifier) @function)
(scoped_identifier name: (identifier) @function.call)
(scoped_identifier scope: (identifier) @module)
(field_declaration name: (identifier) @variable.member)
(field_initializer name: (identifier) @variable.member)
(macro_type function: (identifier) @type)
(primitive_type) @type.builtin
(closure) @function
(symbol) @string.special.symbol
(bytes_literal) @string

(macro_statement function: (identifier) @function.macro)
(macro_invocation function: (identifier) @function.macro)
(preproc_body (identifier) @function.call . "(")
(preproc_fragment (identifier) @function.call . "(")
(preproc_define name: (identifier) @constant.macro)
(preproc_define name: (identifier) @function.macro parameters: (_))
(preproc_parameters (identifier) @variable.parameter)
(preproc_pragma name: (identifier) @attribute)
(include_path) @string.special.path
(preproc_string) @string
[(disabled_text) (preproc_text)] @comment

[
  "int" "status" "float" "string" "bytes" "mapping" "closure" "symbol" "coroutine" "lpctype" "mixed" "void" "object"
  "lwobject"
] @type.builtin
["if" "else" "switch" "case" "default"] @keyword.conditional
["while" "do" "for" "foreach" "break" "continue"] @keyword.repeat
["return" "yield" "await"] @keyword.return
["catch" "nolog" "publish" "reserve" "limit"] @keyword.exception
"inherit" @keyword.import
"function" @keyword.function
"struct" @keyword.type
["in" "decltype"] @keyword.operator
[(modifier) (macro_modifier)] @keyword.modifier
[
  "private" "protected" "public" "visible" "static" "nomask" "nosave" "varargs" "deprecated" "virtual" "async"
  "functions" "variables" "structs"
] @keyword.modifier
["#" (preproc_keyword)] @keyword.directive
(preproc_include directive: _ @keyword.directive)
(preproc_define directive: _ @keyword.directive)
(preproc_undef directive: _ @keyword.directive)
(preproc_if directive: _ @keyword.directive)
(preproc_ifdef directive: _ @keyword.directive)
(preproc_elif directive: _ @keyword.directive)
(preproc_else directive: _ @keyword.directive)
(preproc_endif directive: _ @keyword.directive)
(preproc_pragma directive: _ @keyword.directive)
(preproc_directive directive: _ @keyword.directive)

(operator) @operator
[
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" ">>>=" "&&=" "||=" "?" "||" "&&" "|" "^" "&" "==" "!=" "<"
  "<=" ">" ">=" "<<" ">>" ">>>" "+" "-" "*" "/" "%" "!" "~" "++" "--" ".." "..."
] @operator
["(" ")" "[" "]" "{" "}" "(:" ":)"] @punctuation.bracket
["," ";" ":" "::" "." "->"] @punctuation.delimiter
(line_splice) @punctuation.special
