(function_definition) @scope.routine
(block) @scope
[(struct_declaration) (block_declaration)] @scope.members
(base_clause type: (type_identifier) @base)

(function_definition name: (identifier) @definition.function @outer)
(parameter name: (identifier) @definition.parameter)
(declarator name: (identifier) @definition.variable)
(struct_body (variable_declaration (declarator name: (identifier) @definition.field)))
(bit_field name: (identifier) @definition.field)
(enumerator name: (identifier) @definition.constant)
(label name: (identifier) @definition.label)
(preproc_define name: (identifier) @definition.macro @global)
(enum_declaration name: (type_identifier) @definition.enum)

; A type that is declared inside another is named without it.
(struct_declaration name: (type_identifier) @definition.struct @global)
(block_declaration name: (type_identifier) @definition.type @global)
(list_declaration name: (type_identifier) @definition.type @global)

[(variable_declaration) (bit_field_declaration)] @declaration

(type_identifier) @reference.type @forward
(goto_statement label: (identifier) @reference.label @forward)

(clause name: (identifier) @ignore)
(list_declaration attribute: (identifier) @ignore)
(comment) @comment
(preproc_directive) @unread

(argument_list) @arguments
(member_expression member: (identifier) @member)
[(source_file) (block)] @statements
