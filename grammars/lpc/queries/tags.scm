(function_definition name: (identifier) @name) @definition.function
(struct_definition name: (type_identifier) @name body: (_)) @definition.struct
(preproc_define name: (identifier) @name) @definition.macro
(source_file (variable_declaration declarator: (declarator name: (identifier) @name) @definition.variable))

(call_expression function: [(identifier) @name (member_expression member: (identifier) @name)]) @reference.call
