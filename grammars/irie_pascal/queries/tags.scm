(program name: (identifier) @name) @definition.module
(procedure_declaration name: (identifier) @name) @definition.function
(function_declaration name: (identifier) @name) @definition.function
(type_definition name: (type_identifier) @name) @definition.type
(constant_definition name: (identifier) @name) @definition.constant
(program body: (block (variable_section (variable_declaration name: (identifier) @name) @definition.variable)))

(call_statement function: (identifier) @name) @reference.call
(call_expression function: (identifier) @name) @reference.call
