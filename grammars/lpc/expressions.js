/** @file LPC's expressions. */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, quickCommas, separated } from '../common/lists.js';
import { PREC } from '../common/operators.js';
import { closing, cutOff } from '../common/recovery.js';
import { binary, braced, bracketed, parenthesized } from '../common/syntax.js';
import { locals } from './statements.js';
import { ASSIGNMENTS, BINARY } from './tokens.js';
import { structName, typeMacro } from './types.js';

/** @type {RuleBuilders<string, never>} */
export const expressions = {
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
    field('body', choice($.block, alias(cutOff('}'), $.block))),
  ),

  closure_context: ($) => seq(
    ':',
    optional(separated(';', alias($._context_variables, $.variable_declaration))),
    optional(';'),
  ),

  _context_variables: ($) => locals($),
};

/** @typedef {GrammarSymbols<string>} Symbols */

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
