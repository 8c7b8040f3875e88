(program) @scope
[(procedure_declaration) (function_declaration) (procedure_parameter) (function_parameter)] @scope.routine
(record_type) @scope.record
(with_statement) @scope.with @open
(with_statement record: (_) @base)

(program name: (identifier) @definition.module @outer @unseen)
(label_section (label) @definition.label)
(constant_definition name: (identifier) @definition.constant)
(enumerated_type name: (identifier) @definition.constant @outer)
(type_definition name: (type_identifier) @definition.type)
(variable_declaration name: (identifier) @definition.variable)
(procedure_declaration name: (identifier) @definition.function @outer)
(function_declaration name: (identifier) @definition.function @outer)
(parameter name: (identifier) @definition.parameter)
(procedure_parameter name: (identifier) @definition.parameter @outer)
(function_parameter name: (identifier) @definition.parameter @outer)
(field_declaration name: (identifier) @definition.field)
(variant_part tag: (identifier) @definition.field)

(forward) @prototype
(external) @pinned

(type_identifier) @reference.type
(label) @reference.label
(pointer_type target: (type_identifier) @forward)
(program_parameters (identifier) @forward)

(directive) @comment @link.include
[(comment) (trailing_text)] @comment

(argument_list) @arguments
(member_expression member: (identifier) @member)
[(source_file) (block) (compound_statement)] @statements
(call_statement function: (identifier) @called)
(assignment_statement left: (identifier) @assigned)
(for_statement) @counter
(program_parameters (identifier) @unchecked)
(external name: (identifier) @unchecked)
