[
  (block) (struct_body) (block_body) (list_body) (enumerator_list) (array_initializer) (argument_list)
  (operand_list) (parameter_list) (parenthesized_expression) (parenthesized_pattern) (set_pattern)
  (subscript_expression) (cast_expression) (if_statement) (while_statement) (for_statement)
] @rainbow.scope

["(" ")" "[" "]" "{" "}"] @rainbow.bracket
