[(source_file) (function_definition) (block) (struct_body) (block_body)] @local.scope

(parameter name: (identifier) @local.definition.parameter)
(declarator name: (identifier) @local.definition.var)

(identifier) @local.reference

; A member is no reference to a variable of its name.
(member_expression member: (identifier) @_member)
