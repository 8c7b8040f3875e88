(procedure_declaration name: (identifier) @name) @definition.function
(function_declaration name: (identifier) @name) @definition.function
(process_declaration name: (identifier) @name) @definition.function
(body_declaration name: (identifier) @name) @definition.function
(module_declaration name: (identifier) @name) @definition.module
(monitor_declaration name: (identifier) @name) @definition.module
(class_declaration name: (identifier) @name) @definition.class
(type_declaration name: (type_identifier) @name) @definition.type
(source_file (constant_declaration name: (identifier) @name) @definition.constant)
(source_file (variable_declaration name: (identifier) @name) @definition.variable)

(call_statement (identifier) @name) @reference.call
(call_expression function: [(identifier) @name (member_expression member: (identifier) @name)]) @reference.call
