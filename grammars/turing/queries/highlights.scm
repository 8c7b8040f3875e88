((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))
((identifier) @constant.builtin
  (#any-of? @constant.builtin
    "nil"))
(self) @variable.builtin
(boolean_literal) @boolean
(constant_declaration name: (identifier) @constant)
(enum_type name: (identifier) @constant)

(member_expression member: (identifier) @variable.member)
(field_declaration name: (identifier) @variable.member)
(parameter name: (identifier) @variable.parameter)
((member_expression object: (identifier) @module)
  (#match? @module "^[A-Z]"))
(call_statement (identifier) @function.call)
(call_statement (member_expression member: (identifier) @function.call))
(call_statement (call_expression function: (identifier) @function.call))
(call_statement (call_expression function: (member_expression member: (identifier) @function.call)))
(procedure_declaration name: (identifier) @function end_name: (identifier) @function)
(function_declaration name: (identifier) @function end_name: (identifier) @function)
(process_declaration name: (identifier) @function end_name: (identifier) @function)
(body_declaration name: (identifier) @function end_name: (identifier) @function)
(forward_declaration name: (identifier) @function)
(deferred_declaration name: (identifier) @function)
(subprogram_type name: (identifier) @function)
(external_declaration ["procedure" "proc" "function" "fcn"] name: (identifier) @function)
(module_declaration name: (identifier) @module end_name: (identifier) @module)
(monitor_declaration name: (identifier) @module end_name: (identifier) @module)
(class_declaration name: (identifier) @module end_name: (identifier) @module)
(import_item name: (identifier) @module)
(type_identifier) @type
(include_path) @string.special.path

[
  "int" "int1" "int2" "int4" "nat" "nat1" "nat2" "nat4" "real" "real4" "real8" "boolean" "addressint" "string"
  "char"
] @type.builtin
["if" "then" "elsif" "elseif" "else" "endif" "case" "label"] @keyword.conditional
["loop" "endloop" "for" "endfor" "decreasing" "by" "exit" "when"] @keyword.repeat
[(return_statement) "result"] @keyword.return
["handler" "quit"] @keyword.exception
["import" "export" "include" "inherit" "implement"] @keyword.import
["procedure" "proc" "function" "fcn" "process" "body"] @keyword.function
[
  "type" "module" "monitor" "class" "record" "union" "enum" "set" "array" "pointer" "collection" "condition"
] @keyword.type
["and" "or" "not" "xor" "div" "mod" "rem" "shl" "shr" "in" "cheat" "bits" "objectclass"] @keyword.operator
[
  "pervasive" "register" "packed" "flexible" "opaque" "unqualified" "forward" "deferred" "external" "priority"
  "timeout" "checked" "unchecked"
] @keyword.modifier
[
  "unit" "main" "var" "const" "bind" "to" "of" "all" "init" "pre" "post" "begin" "end" "assert" "invariant" "pause"
  "new" "free" "tag" "fork" "signal" "wait" "put" "get" "skip" "open" "close" "read" "write" "seek" "tell"
] @keyword
(io_mode "mod" @keyword)
(if_statement "end" @keyword.conditional)
(case_statement ["of" "end"] @keyword.conditional)
(loop_statement "end" @keyword.repeat)
(for_statement "end" @keyword.repeat)
["#if" "#elsif" "#elseif" (else_directive) (end_if_directive)] @keyword.directive

[":=" "=" "<" "<=" ">" ">=" "=>" "+" "-" "*" "**" "/" "&" "|" "~" "^" "#" "@" ".."] @operator
["(" ")"] @punctuation.bracket
["," ";" ":" "." "->"] @punctuation.delimiter
