((identifier) @boolean
  (#match? @boolean "(?i)^(true|false)$"))
((identifier) @constant.builtin
  (#match? @constant.builtin "(?i)^(maxint|maxchar)$"))
((identifier) @variable.builtin
  (#match? @variable.builtin "(?i)^(input|output)$"))
(nil) @constant.builtin
(constant_definition name: (identifier) @constant)
(enumerated_type name: (identifier) @constant)
(label) @label

(member_expression member: (identifier) @variable.member)
(field_declaration name: (identifier) @variable.member)
(variant_part tag: (identifier) @variable.member)
(parameter name: (identifier) @variable.parameter)
(call_statement function: (identifier) @function.call)
(call_statement function: (member_expression member: (identifier) @function.method.call))
(call_expression function: (identifier) @function.call)
(call_expression function: (member_expression member: (identifier) @function.method.call))
(procedure_declaration name: (identifier) @function)
(function_declaration name: (identifier) @function)
(procedure_parameter name: (identifier) @function)
(function_parameter name: (identifier) @function)
(program name: (identifier) @module)
(type_identifier) @type
((type_identifier) @type.builtin
  (#match? @type.builtin "(?i)^(integer|real|char|boolean|text|byte|word|string|cstring|object|class)$"))
["string" "cstring"] @type.builtin

(directive) @keyword.directive
(trailing_text) @comment

["if" "then" "else" "case" "otherwise"] @keyword.conditional
["while" "do" "repeat" "until" "for" "to" "downto"] @keyword.repeat
["procedure" "function"] @keyword.function
["type" "array" "record" "set" "file" "list"] @keyword.type
["and" "and_then" "or" "or_else" "xor" "not" "div" "mod" "shl" "shr" "in"] @keyword.operator
[(forward) "packed" "external" "dll" "name" "stdcall" "cdecl"] @keyword.modifier
["program" "label" "const" "var" "begin" "end" "of" "with" "goto"] @keyword

[":=" "=" "<>" "<" "<=" ">" ">=" "+" "-" "*" "/" "^" "@" ".."] @operator
["(" ")" "[" "]" "(." ".)"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter
