[(function_definition) (type_definition)] @scope.routine
[(block) (switch_block) (for_each_statement) (catch_clause)] @scope
(type_definition body: (block) @scope.members)
(dictionary_initializer) @scope.members @typed
(named_block) @scope.with
(named_block name: (_) @base)

(function_definition name: (identifier) @definition.function @outer)
(type_definition name: (type_identifier) @definition.type @global)
(parameter name: (identifier) @definition.parameter)
(declarator name: (identifier) @definition.variable)
(dictionary_initializer (variable_declaration (declarator name: (identifier) @definition.field)))
(type_definition (block (variable_declaration (declarator name: (identifier) @definition.field))))
(for_each_statement variable: (identifier) @definition.variable)

(variable_declaration) @declaration

(type_identifier) @reference.type

(include_statement) @link.include
(comment) @comment

(argument_list) @arguments
(member_expression member: (identifier) @member)
[(source_file) (block)] @statements
(assignment_expression left: (identifier) @assigned)
(update_expression operand: (identifier) @assigned)
(import_statement) @unchecked
