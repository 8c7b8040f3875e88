(function_definition body: (_) @function.inner) @function.outer
(struct_declaration body: (_) @class.inner) @class.outer
(enum_declaration body: (_) @class.inner) @class.outer
(block_declaration body: (_) @class.inner) @class.outer
(list_declaration body: (_) @class.inner) @class.outer

(parameter_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
(argument_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
(operand_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
