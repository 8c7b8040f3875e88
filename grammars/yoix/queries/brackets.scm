[
  (block) (switch_block) (array_initializer) (dictionary_initializer) (argument_list) (parameter_list) (dimension)
  (parenthesized_expression) (subscript_expression) (cast_expression) (if_statement) (while_statement)
  (for_statement) (for_each_statement)
] @rainbow.scope

["(" ")" "[" "]" "{" "}"] @rainbow.bracket
