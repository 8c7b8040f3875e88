(function_definition body: (_) @function.inner) @function.outer
(function_literal body: (_) @function.inner) @function.outer
(inline_closure value: (_)? @function.inner) @function.outer
(struct_definition body: (_) @class.inner) @class.outer

(parameter_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
(argument_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
