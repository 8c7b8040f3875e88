[(source_file) (procedure_declaration) (function_declaration)] @local.scope

(parameter name: (identifier) @local.definition.parameter)
(variable_declaration name: (identifier) @local.definition.var)
(constant_definition name: (identifier) @local.definition.constant)

(identifier) @local.reference

; A member is no reference to a variable of its name.
(member_expression member: (identifier) @_member)
