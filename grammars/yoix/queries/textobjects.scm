(function_definition body: (_) @function.inner) @function.outer
(type_definition body: (_) @class.inner) @class.outer

(parameter_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
(argument_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
