[(argument_list) (parameter_list) (parenthesized_expression) (initializer) (enum_type)] @rainbow.scope

["(" ")"] @rainbow.bracket
