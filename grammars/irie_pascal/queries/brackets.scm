[
  (argument_list) (parameter_list) (parenthesized_expression) (subscript_expression) (set_constructor)
  (enumerated_type) (array_type) (variant)
] @rainbow.scope

["(" ")" "[" "]" "(." ".)"] @rainbow.bracket
