/** @file LPC as LDMud 3.6 compiles it, before macros are expanded */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, quickCommas, runRules, runs, separated } from '../common/lists.js';
import { PREC } from '../common/operators.js';
import { closing, cutOff, cutRules, gap, gapRules, LAST_CUT } from '../common/recovery.js';
import {
  anchorTokens, block, branches, condition, cStatements, doLoop, forLoop, governed,
} from '../common/statements.js';
import { binary, braced, bracketed, parenthesized, terminated } from '../common/syntax.js';
import { literals } from './literals.js';
import { directives, preprocessor } from './preprocessor.js';
import { ASSIGNMENTS, BINARY, MODIFIERS, OPERATORS, PLAIN_TYPES, RESERVED } from './tokens.js';

export default grammar({
  name: 'lpc',

  externals: ($) => [
    ...anchorTokens($),
    'static',
    'in',
    $._brace_fits,
    $._declarator_ahead,
    $._unterminated,
    $._joining_quote,
    $._macro_joining_quote,
    $._lone_character,
    $._symbol_name,
    $._array_quotes,
    $._closure_colon,
    $._cast_ahead,
    $._function_macro_name,
    $._directive_end,
    $._zero,
    $.disabled_text,
    $._whole_branch,
    $._partial_branch,
    $._branch_end,
  ],

  extras: ($) => [/[ \t-\r\x1a\ufeff\u2000-\u200a\u3000]/, $.comment, $.line_splice, $._anywhere, ...directives($)],

  word: ($) => $.identifier,

  reserved: { global: () => RESERVED },

  supertypes: ($) => [$.definition, $.type, $.statement, $.expression],

  inline: ($) => [$._function_head, $._expressions, $._name, $._macro, $._lvalue, $._postfix, $._type_name, $._string],

  conflicts: ($) => [
    // `f(bytes)`
    [$.type, $._bytes_name],
    // `if (a) EACH(b) c(); else`
    [$._headed_statement, $.macro_statement],
    // `object ROOM here;` and `object ROOM;`
    [$.type, $.object_type],
    [$.object_type],
    // `T|int a;` and `A|B;`
    [$._macro_union, $.expression],
    // `struct t { FIELDS MORE }` and `struct t { TYPE NAME; }`
    [$.field_declaration, $._member_macro],
  ],

  rules: {
    // After a `}` too many, the rest of a function stands among the definitions.
    source_file: ($) => seq(separated(unopenedBlock($), optional(runs($, 'definition'))), optional(LAST_CUT)),

    // The generator takes the end of the file for the grammar's first token, and merges fewer states for a keyword.
    empty_statement: cStatements.empty_statement,

    ...runRules('definition'),

    definition: ($) => choice(
      $.function_definition,
      $.function_prototype,
      $.variable_declaration,
      $.struct_definition,
      $.inherit_declaration,
      $.default_declaration,
      $.macro_invocation,
      $.empty_statement,
    ),

    _name: ($) => choice($.identifier, $._macro),

    _macro: ($) => alias($._macro_name, $.identifier),

    // Definitions

    // A macro may stand for modifiers or a type.
    _modifiers: ($) => repeat1(choice(
      alias(choice(...MODIFIERS, 'async', 'virtual'), $.modifier),
      alias(choice($.identifier, $._macro_name), $.macro_modifier),
    )),

    function_definition: ($) => seq($._function_head, field('body', choice($.block, unopenedBlock($)))),

    function_prototype: ($) => terminated($._function_head),

    _function_head: ($) => seq(
      choice(
        seq(optional($._modifiers), field('type', declaredType($)), field('name', $._name)),
        seq(optional(seq($._modifiers, repeat('*'))), field('name', $.identifier)),
      ),
      field('parameters', $.parameter_list),
    ),

    parameter_list: ($) => prec(1, parenthesized(optional(choice('void', quickCommas($.parameter))))),

    parameter: ($) => seq(
      choice(
        seq(optional($._modifiers), field('name', $._name)),
        seq(
          choice(
            seq($._modifiers, repeat1('*')),
            seq(optional($._modifiers), choice(field('type', declaredType($)), macroType($))),
          ),
          field('name', $._name),
          repeat(alias($._macro_name, $.macro_modifier)),
        ),
      ),
      optional(seq('=', field('default', $.expression))),
    ),

    variable_declaration: ($) => terminated(
      choice(
        seq($._modifiers, repeat('*')),
        seq(optional($._modifiers), choice(field('type', declaredType($)), seq(macroType($), $._declarator_ahead))),
      ),
      declarators($),
    ),

    declarator: ($) => seq(field('name', $._name), optional(seq('=', field('value', $.expression)))),

    struct_definition: ($) => terminated(
      optional($._modifiers),
      'struct',
      field('name', $._type_name),
      optional(seq(optional(parenthesized(field('base', $._type_name))), field('body', $.struct_body))),
    ),

    struct_body: ($) => braced(repeat(choice($.field_declaration, alias($._member_macro, $.macro_invocation)))),

    _member_macro: ($) => prec.dynamic(-1, seq(choice(field('function', $._macro), $._macro_call), optional(';'))),

    field_declaration: ($) => terminated(
      choice(field('type', declaredType($)), seq(field('type', $._type_name), repeat('*'))),
      separated(seq(',', repeat('*')), field('name', $._name)),
    ),

    inherit_declaration: ($) => terminated(
      repeat($.inherit_qualifier),
      optional($._modifiers),
      'inherit',
      field('path', $.expression),
    ),

    default_declaration: ($) => terminated('default', repeat($.inherit_qualifier), optional($._modifiers)),

    inherit_qualifier: ($) => seq(optional($._modifiers), choice('functions', 'variables', 'structs')),

    macro_invocation: ($) => choice(
      prec.right(seq(optional($._modifiers), $._macro_call, optional(field('body', $.block)))),
      // Before anything but `;`, a bare macro is a modifier.
      prec(-1, field('function', $._macro)),
    ),

    // Types

    type: ($) => choice(
      alias(choice(...PLAIN_TYPES, 'void', 'object', 'lwobject'), $.primitive_type),
      $.object_type,
      $.struct_type,
      $.array_type,
      $.union_type,
      $.grouped_type,
      $.macro_type,
    ),

    _type_name: ($) => alias(choice($.identifier, $._macro_name), $.type_identifier),

    object_type: ($) => seq(
      choice('object', 'lwobject'),
      field('program', separated(optional('+'), choice($.string_literal, prec.dynamic(-1, $._macro)))),
    ),

    struct_type: ($) => seq('struct', choice(structName($), 'mixed')),

    array_type: ($) => prec(2, seq(field('element', $.type), '*')),

    union_type: ($) => union($, $.type),

    // This is no `type`, or every `A | B` among a macro's arguments would have two readings.
    _macro_union: ($) => choice(
      prec.dynamic(-1, seq(field('left', typeMacro($)), '|', field('right', alternative($)))),
      union($, alias($._macro_union, $.union_type)),
    ),

    _macro_array: ($) => prec(2, seq(field('element', choice(typeMacro($), alias($._macro_array, $.array_type))), '*')),

    grouped_type: ($) => seq('<', declaredType($), '>'),

    macro_type: ($) => seq(
      field('function', $.identifier),
      field('arguments', alias($._type_arguments, $.argument_list)),
    ),

    _type_arguments: ($) => parenthesized(commas($.type)),

    // Statements

    block: ($) => block($, optional(runs($, 'statement'))),

    _unopened_block: ($) => seq(gap('{'), optional(runs($, 'statement')), optional($._brace_fits), closing('}')),

    ...gapRules(['{']),

    ...runRules('statement'),

    _local_declaration: ($) => terminated(locals($)),

    statement: ($) => choice(
      alias($._local_declaration, $.variable_declaration),
      $.block,
      $.empty_statement,
      $.expression_statement,
      $.if_statement,
      $.while_statement,
      $.do_statement,
      $.for_statement,
      $.foreach_statement,
      $.switch_statement,
      $.return_statement,
      $.break_statement,
      $.continue_statement,
      $.macro_statement,
    ),

    ...cStatements,

    ...cutRules([':', ':)']),

    if_statement: ($) => choice(
      prec.right(seq('if', branches($))),
      // Such a macro brings its own parentheses.
      prec.right(seq('if', branches($, field('condition', alias($._macro_call, $.call_expression))))),
      // Only the `else` shows that a macro heads the statement after it.
      prec.dynamic(-1, seq(
        'if',
        condition($),
        field('consequence', alias($._headed_statement, $.macro_statement)),
        'else',
        field('alternative', $.statement),
      )),
    ),

    _headed_statement: ($) => prec(-1, seq(
      $._macro_call,
      field('body', alias($._call_statement, $.expression_statement)),
    )),

    _call_statement: ($) => terminated(alias($._plain_call, $.call_expression)),

    _plain_call: ($) => seq(field('function', $.identifier), field('arguments', $.argument_list)),

    do_statement: ($) => doLoop($),

    for_statement: ($) => forLoop($, commas(choice($.expression, $.loop_variable))),

    loop_variable: ($) => seq(
      choice(
        seq(choice(field('type', $.type), plainType($)), field('name', $._name)),
        seq(field('type', typeMacro($)), field('name', $.identifier)),
      ),
      optional(seq('=', field('value', $.expression))),
    ),

    foreach_statement: ($) => seq(
      'foreach',
      parenthesized(
        commas(field('variable', choice($._name, $.loop_variable))),
        choice('in', ':'),
        field('collection', choice($.expression, $.range)),
      ),
      field('body', governed($)),
    ),

    range: ($) => seq(field('low', $.expression), '..', field('high', $.expression)),

    switch_statement: ($) => seq(
      'switch',
      parenthesized(field('value', $._expressions)),
      field('body', choice($.switch_block, alias(cutOff('}'), $.switch_block))),
    ),

    switch_block: ($) => block($, repeat(choice($.case_label, $.default_label, $.statement))),

    case_label: ($) => seq('case', field('value', choice($.expression, $.range)), closing(':')),

    // Before anything but a block, a call in lower case is an ordinary one that lacks its `;`. The exceptions
    // are the two names that are macros wherever they occur.
    macro_statement: ($) => choice(
      prec(-1, choice(field('function', $._macro), $._macro_call)),
      seq(choice(field('function', $._macro), $._macro_call), field('body', alias($.switch_block, $.block))),
      seq(field('function', $.identifier), field('arguments', $.argument_list), field('body', $.block)),
      $._negated_statement,
    ),

    _negated_statement: ($) => prec.right(seq(
      field('function', alias(choice('unless', 'until'), $.identifier)),
      branches($),
    )),

    _macro_call: ($) => seq(
      field('function', $._macro),
      field('arguments', alias($._macro_arguments, $.argument_list)),
    ),

    _macro_arguments: ($) => parenthesized(commas(optional(choice(
      $.expression,
      $.spread_argument,
      $.type,
      $.macro_code,
      $.scoped_identifier,
      alias($.loop_variable, $.parameter),
      alias($._typed_parameters, $.parameter_list),
      alias(choice(...OPERATORS), $.operator),
    )))),

    _typed_parameters: ($) => parenthesized(commas(alias($._typed_parameter, $.parameter))),

    _typed_parameter: ($) => seq(field('type', $.type), field('name', $._name)),

    macro_code: ($) => prec.right(seq(
      choice(
        seq(choice($.expression, alias($.loop_variable, $.variable_declaration)), ';'),
        seq('else', $.statement),
        $.block,
        $.if_statement,
        $.while_statement,
        $.do_statement,
        $.for_statement,
        $.foreach_statement,
        $.switch_statement,
        $.return_statement,
        alias($._negated_statement, $.macro_statement),
      ),
      repeat($.statement),
      optional($.expression),
    )),

    // Expressions

    _expressions: ($) => choice($.expression, $.comma_expression),

    expression: ($) => choice(
      $._postfix,
      $.assignment_expression,
      $.conditional_expression,
      $.binary_expression,
      $.unary_expression,
      $.update_expression,
      $.cast_expression,
      $.reference_expression,
      alias($._parts_to_name, $.concatenation),
    ),

    _postfix: ($) => choice(
      $._lvalue,
      $.call_expression,
      $.parenthesized_expression,
      alias(choice($._number, $._whole_float), $.number_literal),
      $._string,
      $.character_literal,
      $.concatenation,
      $.symbol,
      $.closure,
      $.array,
      $.quoted_array,
      $.mapping,
      $.struct_literal,
      $.type_literal,
      $.decltype_expression,
      $.catch_expression,
      $.await_expression,
      $.yield_expression,
      $.inline_closure,
      $.function_literal,
    ),

    // `#pragma no_bytes_type` makes `bytes` a name.
    _lvalue: ($) => choice($._name, alias($._bytes_name, $.identifier), $.subscript_expression, $.member_expression),

    _bytes_name: () => prec.dynamic(-1, 'bytes'),

    _string: ($) => choice($.string_literal, $.bytes_literal),

    // Strings beside macros, or with a conditional between them.
    concatenation: ($) => choice(
      seq($._string, nextPart($), repeat(nextPart($))),
      seq(firstParts($), repeat(nextPart($))),
    ),

    // This takes no suffix, or `a = "x" ob->f();` would not lack a `;`.
    _parts_to_name: ($) => choice(
      seq($._string, optional(seq(nextPart($), repeat(nextPart($)))), $.identifier),
      seq(firstParts($), repeat(nextPart($)), $.identifier),
    ),

    // A call on the left is a macro.
    assignment_expression: ($) => prec.right(PREC.ASSIGN, seq(
      field('left', choice($._lvalue, $.reference_expression, $.call_expression)),
      field('operator', choice(...ASSIGNMENTS)),
      field('right', $.expression),
    )),

    conditional_expression: ($) => prec.right(PREC.CONDITIONAL, seq(
      field('condition', $.expression),
      '?',
      field('consequence', $.expression),
      closing(':'),
      field('alternative', $.expression),
    )),

    binary_expression: ($) => binary($.expression, [...BINARY, [PREC.EQUAL, ['in']]]),

    unary_expression: ($) => prec(PREC.UNARY, seq(
      field('operator', choice('-', '!', '~')),
      field('operand', $.expression),
    )),

    update_expression: ($) => {
      const operator = field('operator', choice('++', '--'));
      const operand = field('operand', choice($._lvalue, $.call_expression));
      return prec.right(PREC.UNARY, choice(seq(operator, operand), seq(operand, operator)));
    },

    // The scanner tells `(TYPE)y` from a value, as in `(A) - b`.
    cast_expression: ($) => {
      const type = field('type', choice($.type, seq(typeMacro($), $._cast_ahead, repeat('*'))));
      return seq(parenthesized(choice(type, braced(type))), prec(PREC.UNARY, field('value', $.expression)));
    },

    reference_expression: ($) => seq('&', field('operand', choice($._name, $.parenthesized_expression))),

    subscript_expression: ($) => prec(PREC.POSTFIX, seq(
      field('object', $._postfix),
      bracketed(
        optional(seq(field('key', $.expression), ',')),
        field('index', choice(bound($), alias($._slice, $.range))),
      ),
    )),

    _slice: ($) => choice(
      seq(field('low', bound($)), '..', optional(field('high', bound($)))),
      seq('..', field('high', bound($))),
    ),

    relative_index: ($) => seq(field('operator', choice('<', '>')), field('offset', $.expression)),

    member_expression: ($) => prec(PREC.POSTFIX, seq(
      field('object', $._postfix),
      field('operator', choice('->', '.')),
      field('member', choice($.identifier, $.string_literal, $.parenthesized_expression)),
    )),

    call_expression: ($) => prec(PREC.POSTFIX, choice(
      seq(
        field('function', choice($.identifier, $.scoped_identifier, $.member_expression)),
        field('arguments', $.argument_list),
      ),
      $._macro_call,
    )),

    scoped_identifier: ($) => seq(
      optional(field('scope', choice($._name, $.string_literal, $.concatenation))),
      '::',
      field('name', $.identifier),
    ),

    argument_list: ($) => parenthesized(optional(quickCommas(choice($.expression, $.spread_argument)))),

    spread_argument: ($) => seq($.expression, '...'),

    parenthesized_expression: ($) => parenthesized($._expressions),

    array: ($) => parenthesized(braced(optional(seq(quickCommas($.expression), optional(','))))),

    quoted_array: ($) => seq("'", $._array_quotes, $.array),

    mapping: ($) => parenthesized(bracketed(optional(choice(
      seq(commas(choice($.pair, $.expression)), optional(',')),
      seq(':', field('width', $.expression)),
    )))),

    pair: ($) => seq(field('key', $.expression), ':', separated(';', field('value', $.expression))),

    struct_literal: ($) => parenthesized(
      '<',
      structName($),
      '>',
      optional(seq(commas(choice($.expression, $.field_initializer)), optional(','))),
    ),

    field_initializer: ($) => seq(field('name', $._name), ':', field('value', $.expression)),

    type_literal: ($) => bracketed($.type),

    decltype_expression: ($) => seq('decltype', parenthesized($.expression)),

    catch_expression: ($) => seq(
      'catch',
      parenthesized(field('body', $._expressions), optional(seq(';', commas($.catch_modifier)))),
    ),

    catch_modifier: ($) => choice(
      seq(choice('nolog', 'publish'), optional($._macro)),
      $._macro,
      seq(choice('reserve', 'limit'), field('value', $.expression)),
    ),

    await_expression: ($) => seq('await', parenthesized($.expression, optional(seq(',', $.expression)))),

    yield_expression: ($) => seq('yield', parenthesized(optional(seq($.expression, optional(seq(',', $.expression)))))),

    inline_closure: ($) => seq(
      alias($._closure_opener, '(:'),
      repeat($.statement),
      optional(field('value', $._expressions)),
      closing(':)'),
    ),

    _closure_opener: ($) => seq('(', $._closure_colon),

    function_literal: ($) => seq(
      optional('async'),
      'function',
      optional(field('type', $.type)),
      optional(field('parameters', $.parameter_list)),
      optional(field('context', $.closure_context)),
      field('body', $.block),
    ),

    closure_context: ($) => seq(
      ':',
      optional(separated(';', alias($._context_variables, $.variable_declaration))),
      optional(';'),
    ),

    _context_variables: ($) => locals($),

    ...preprocessor,

    ...literals,
  },
});

/** @typedef {GrammarSymbols<string>} Symbols */

/** @param {Symbols} $ @returns {Rule} */
function unopenedBlock($) {
  return alias($._unopened_block, $.block);
}

/** @param {Symbols} $ @returns {Rule} */
function declarators($) {
  return separated(seq(',', repeat('*')), field('declarator', $.declarator));
}

/** @param {Symbols} $ @returns {Rule} */
function locals($) {
  return choice(
    seq(choice(field('type', declaredType($)), plainType($)), declarators($)),
    // The scanner tells `TYPE name;` from a macro that is a statement of its own.
    seq(field('type', typeMacro($)), $._declarator_ahead, declarators($)),
  );
}

/** @param {Symbols} $ @returns {Rule} */
function typeMacro($) {
  return alias($._macro_name, $.type_identifier);
}

/**
 * The token is not needed here, but shows the scanner that a declared name may follow.
 *
 * @param {Symbols} $
 * @returns {Rule}
 */
function plainType($) {
  return seq(field('type', alias($.identifier, $.type_identifier)), optional($._declarator_ahead));
}

/** @param {Symbols} $ @returns {Rule} */
function declaredType($) {
  return choice($.type, alias($._macro_union, $.union_type));
}

/** @param {Symbols} $ @returns {Rule} */
function alternative($) {
  return choice($.type, typeMacro($), alias($._macro_array, $.array_type));
}

/** @param {Symbols} $ @param {Rule} left @returns {Rule} */
function union($, left) {
  return prec.left(1, seq(field('left', left), '|', field('right', alternative($))));
}

/** @param {Symbols} $ @returns {Rule} */
function macroType($) {
  return field('type', alias($._macro_call, $.macro_type));
}

/** @param {Symbols} $ @returns {Rule} */
function structName($) {
  return seq(optional(seq(optional(field('scope', $._name)), '::')), field('name', $._type_name));
}

/** @param {Symbols} $ @returns {Rule} */
function macroPart($) {
  return choice($._macro, alias($._macro_call, $.call_expression));
}

/** @param {Symbols} $ @returns {Rule} */
function firstParts($) {
  return choice(
    seq(choice(macroPart($), $.identifier), $._string),
    // At the start of a statement, two macros are two statements.
    prec(-2, seq(macroPart($), macroPart($))),
  );
}

/** @param {Symbols} $ @returns {Rule} */
function nextPart($) {
  return choice($._string, macroPart($), seq($.identifier, $._string));
}

/** @param {Symbols} $ @returns {Rule} */
function bound($) {
  return choice($.expression, $.relative_index);
}
