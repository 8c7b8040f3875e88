[(procedure_declaration) (function_declaration) (process_declaration) (body_declaration)] @scope.routine
[(forward_declaration) (deferred_declaration) (subprogram_type)] @scope.routine
(external_declaration parameters: (parameter_list) @scope)
[(module_declaration) (monitor_declaration) (class_declaration)] @scope.members
[(record_type) (union_type) (enum_type)] @scope.record
[(for_statement) (handler)] @scope

; The block of a routine or module shares its scope.
(if_statement (block) @scope @open)
(elsif_clause (block) @scope @open)
(else_clause (block) @scope @open)
(loop_statement (block) @scope @open)
(case_statement (block) @scope @open)
(case_arm (block) @scope @open)
(begin_statement (block) @scope @open)

(variable_declaration name: (identifier) @definition.variable)
(constant_declaration name: (identifier) @definition.constant)
(type_declaration name: (type_identifier) @definition.type)
(type_declaration type: "forward" @prototype)
(binding name: (identifier) @definition.variable)
(for_statement variable: (identifier) @definition.variable)
(handler name: (identifier) @definition.variable)
(init_clause name: (identifier) @definition.constant)
(parameter name: (identifier) @definition.parameter)
(field_declaration name: (identifier) @definition.field)
(union_type tag: (identifier) @definition.field)
(enum_type name: (identifier) @definition.constant)

(procedure_declaration name: (identifier) @definition.function @outer)
(function_declaration name: (identifier) @definition.function @outer)
(process_declaration name: (identifier) @definition.function @outer)
(body_declaration name: (identifier) @definition.function @outer)
(forward_declaration name: (identifier) @definition.function @outer @prototype)
(deferred_declaration name: (identifier) @definition.function @outer @prototype)
(external_declaration name: (identifier) @definition.function @pinned)
(subprogram_type name: (identifier) @definition.parameter)
(parameter_list (subprogram_type name: (identifier) @outer))
(function_declaration result_name: (identifier) @definition.parameter)
(body_declaration result_name: (identifier) @definition.parameter)
(forward_declaration result_name: (identifier) @definition.parameter)
(deferred_declaration result_name: (identifier) @definition.parameter)
(subprogram_type result_name: (identifier) @definition.parameter)
(external_declaration result_name: (identifier) @ignore)

(module_declaration name: (identifier) @definition.module @outer)
(monitor_declaration name: (identifier) @definition.module @outer)
(class_declaration name: (identifier) @definition.class @outer)

(type_identifier) @reference.type
(collection_type element: (type_identifier) @forward)
(import_item name: (identifier) @forward)
(export_item name: (identifier) @forward)
(implement_by_clause name: (identifier) @forward)

(export_item) @export
(export_item (unqualified) @unqualified)
(inherit_clause name: (identifier) @base)
(implement_clause name: (identifier) @base)

(include_directive) @link.include
[(import_item) (implement_by_clause) (implementation) (main_program)] @link.import
[(inherit_clause) (implement_clause)] @link.base

[(if_directive) (elsif_directive)] @ignore
[(comment) (stray_character)] @comment

(argument_list) @arguments
(member_expression member: (identifier) @member)
[(source_file) (block)] @statements
(if_directive) @if
(end_if_directive) @endif
(call_statement (identifier) @called)
(call_statement (member_expression member: (identifier) @called))

(for_statement variable: (identifier) @counter)
(assignment_statement left: (identifier) @assigned)
(assignment_statement left: (call_expression function: (identifier) @assigned))
(assignment_statement left: (member_expression object: (identifier) @assigned))
(get_statement (identifier) @assigned)
(get_statement stream: (identifier) @read)

; Other checks report these: the name after `end`, and an import whose file is missing.
(_ end_name: (identifier) @unchecked)
(if_statement (identifier) @unchecked)
(if_statement condition: (identifier) @read)
(loop_statement (identifier) @unchecked)
(for_statement (identifier) @unchecked)
(for_statement range: (identifier) @read)
(for_statement step: (identifier) @read)
(case_statement (identifier) @unchecked)
(case_statement value: (identifier) @read)
(import_item name: (identifier) @unchecked)
(inherit_clause name: (identifier) @unchecked)
(implement_clause name: (identifier) @unchecked)
(implement_by_clause name: (identifier) @unchecked)
(implementation name: (identifier) @unchecked)
(fork_statement process: (identifier) @called)
