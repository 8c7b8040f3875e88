[(function_definition) (function_prototype)] @scope.routine
[
  (block) (for_statement) (foreach_statement) (function_literal) (inline_closure) (macro_code)
  (macro_invocation) (macro_statement)
] @scope
(switch_block) @scope.switch
[(case_label) (default_label)] @case
(struct_definition) @scope.record
(struct_definition base: (type_identifier) @base)
(preproc_define) @scope.macro

(function_definition name: (identifier) @definition.function @outer)
(function_prototype name: (identifier) @definition.function @outer @prototype)
(parameter name: (identifier) @definition.parameter)
(declarator name: (identifier) @definition.variable)
(loop_variable name: (identifier) @definition.variable)
(struct_definition name: (type_identifier) @definition.struct @outer @prototype)
(struct_body) @implementation
(field_declaration name: (identifier) @definition.field)
(preproc_define name: (identifier) @definition.macro @global)
(preproc_parameters (identifier) @definition.parameter)
(preproc_undef name: (identifier) @definition.macro @global @undefine)

(variable_declaration) @declaration

(type_identifier) @reference.type
(field_initializer name: (identifier) @reference.field)
(closure) @words
[(preproc_if) (preproc_elif) (preproc_ifdef) (preproc_include)] @reference.macro

(preproc_include) @link.include
(inherit_declaration) @link.inherit

(preproc_pragma) @ignore
(preproc_body) @loose
(preproc_fragment) @loose @unread
(disabled_text) @unread
[(comment) (preproc_text) (line_splice)] @comment

(argument_list) @arguments
(member_expression member: (identifier) @member)
(spread_argument) @spread
[(source_file) (block)] @statements
[(function_literal) (inline_closure)] @closure
(scoped_identifier) @by_tokens
(macro_modifier) @name @reference.macro
(symbol) @literal
(preproc_string) @unread
[(default_declaration) (preproc_pragma)] @setting
[(preproc_if) (preproc_ifdef)] @if
(preproc_endif) @endif
(catch_modifier (identifier) @unchecked)
(struct_type scope: (identifier) @unchecked)
(struct_literal scope: (identifier) @unchecked)
(object_type program: (identifier) @reference.macro)
(macro_invocation function: (identifier) @called)
(macro_statement function: (identifier) @called)
