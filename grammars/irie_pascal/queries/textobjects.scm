(procedure_declaration body: (_) @function.inner) @function.outer
(function_declaration body: (_) @function.inner) @function.outer
(type_definition type: (_) @class.inner) @class.outer

(parameter_list ((_) @parameter.inner . ";"? @parameter.outer) @parameter.outer)
(argument_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
