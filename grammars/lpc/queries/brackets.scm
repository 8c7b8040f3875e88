[
  (block) (switch_block) (struct_body) (array) (mapping) (struct_literal) (inline_closure) (argument_list)
  (parameter_list) (parenthesized_expression) (subscript_expression) (cast_expression) (catch_expression)
  (if_statement) (while_statement) (for_statement) (foreach_statement)
] @rainbow.scope

["(" ")" "[" "]" "{" "}" "(:" ":)"] @rainbow.bracket
