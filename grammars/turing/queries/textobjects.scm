(procedure_declaration body: (_)? @function.inner) @function.outer
(function_declaration body: (_)? @function.inner) @function.outer
(process_declaration body: (_)? @function.inner) @function.outer
(body_declaration body: (_)? @function.inner) @function.outer
(module_declaration body: (_)? @class.inner) @class.outer
(monitor_declaration body: (_)? @class.inner) @class.outer
(class_declaration body: (_)? @class.inner) @class.outer
(type_declaration type: (_) @class.inner) @class.outer

(parameter_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
(argument_list ((_) @parameter.inner . ","? @parameter.outer) @parameter.outer)
