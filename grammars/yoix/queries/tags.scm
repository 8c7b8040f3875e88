(function_definition name: (identifier) @name) @definition.function
(type_definition name: (type_identifier) @name) @definition.type
(source_file (variable_declaration declarator: (declarator name: (identifier) @name) @definition.variable))

(call_expression function: [(identifier) @name (member_expression member: (identifier) @name)]) @reference.call
