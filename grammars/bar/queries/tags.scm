(function_definition name: (identifier) @name) @definition.function
(struct_declaration name: (type_identifier) @name) @definition.struct
(enum_declaration name: (type_identifier) @name) @definition.enum
(block_declaration name: (type_identifier) @name) @definition.type
(list_declaration name: (type_identifier) @name) @definition.type
(preproc_define name: (identifier) @name) @definition.macro
(source_file (variable_declaration declarator: (declarator name: (identifier) @name) @definition.variable))

(call_expression function: [(identifier) @name (member_expression member: (identifier) @name)]) @reference.call
