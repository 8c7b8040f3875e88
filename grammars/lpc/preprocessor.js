/**
 * @file LPC's directives. Each is an extra, because they do not nest with the syntax: they stand between any two
 * tokens, and two branches may open the same brace.
 */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, unrolled } from '../common/lists.js';
import { except } from '../common/literals.js';
import { PREC } from '../common/operators.js';
import { anyOf, binary, parenthesized, words } from '../common/syntax.js';
import { BINARY, MODIFIERS, OPERATORS, PLAIN_TYPES, RESERVED } from './tokens.js';

const PUNCTUATION = words('( ) [ ] { } ; , :: :) ? ... ->');

/**
 * Copies of the tokens that start a longer one. In loose text `)` can follow `:`, and `.` a `.`. If the generator saw
 * that of the code's own tokens, it would keep a set of parse states for each place where `:)`, `..` or `...` fits.
 */
const PREFIXES = [alias(/:/, ':'), alias(/\./, '.'), alias(/\.\./, '..')];

/**
 * Every directive starts with the same token, as each first token of an extra adds an entry to every parse state.
 *
 * @param {...string} names
 * @returns {Rule}
 */
const directive = (...names) => seq('#', field('directive', anyOf(names)));

/**
 * A conditional inside a fragment. As one token it outruns the `#` of the directives that are extras there.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} names
 * @returns {Rule}
 */
const nested = ($, names) => alias(new RegExp(`#[ \\t]*(${names})`), $.preproc_keyword);

/**
 * Any one token but a string, for text that need not be an expression or even balanced.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
const looseToken = ($) => choice(
  $.identifier,
  alias($._number, $.number_literal),
  $.character_literal,
  $.symbol,
  seq("'", $._array_quotes),
  $.closure,
  ...new Set([...RESERVED, ...MODIFIERS, ...PLAIN_TYPES, ...OPERATORS, ...PUNCTUATION]),
  ...PREFIXES,
);

/**
 * The preprocessor knows no keywords.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
const anyName = ($) => choice($.identifier, alias(choice(...RESERVED), $.identifier));

/**
 * Text after a directive's operands draws only a warning from the driver.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
const remark = ($) => repeat($.preproc_text);

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
const branch = ($) => choice(
  $._whole_branch,
  seq($._partial_branch, optional(field('body', $.preproc_fragment)), $._branch_end),
);

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule[]}
 */
export const directives = ($) => [
  $.preproc_include,
  $.preproc_define,
  $.preproc_undef,
  $.preproc_if,
  $.preproc_ifdef,
  $.preproc_elif,
  $.preproc_else,
  $.preproc_endif,
  $.preproc_pragma,
  $.preproc_directive,
];

/** @type {RuleBuilders<string, never>} */
export const preprocessor = {
  preproc_include: ($) => seq(
    directive('include'),
    repeat1(field('path', choice($.include_path, $.identifier, alias($._include_call, $.call_expression)))),
    optional(';'),
    $._directive_end,
  ),

  _include_call: ($) => seq(
    field('function', $.identifier),
    parenthesized(commas(repeat1(choice($.include_path, $.identifier, alias(/\./, '.'), '/')))),
  ),

  include_path: () => /"[^"\n]*"|<[^<>\n]*>/,

  preproc_define: ($) => seq(
    directive('define'),
    choice(
      seq(
        choice(
          field('name', anyName($)),
          seq(field('name', alias($._function_macro_name, $.identifier)), field('parameters', $.preproc_parameters)),
        ),
        optional(field('value', $.preproc_body)),
      ),
      // The driver lets this slip for `#include` by.
      $.include_path,
    ),
    $._directive_end,
  ),

  preproc_parameters: ($) => parenthesized(optional(commas(anyName($)))),

  preproc_body: ($) => seq($._body_token, unrolled(11, $._body_token)),

  _body_token: ($) => choice(
    looseToken($),
    alias($._macro_string, $.string_literal),
    alias($._macro_bytes, $.bytes_literal),
    '#',
    $._foreign,
  ),

  // The driver never looks at a body that is not used.
  _foreign: () => /[@`\\]/,

  preproc_undef: ($) => seq(
    directive('undef'),
    field('name', anyName($)),
    remark($),
    $._directive_end,
  ),

  // What `#if 0` switches off may be prose. The branch after it is the first to be parsed.
  preproc_if: ($) => seq(directive('if'), choice(
    seq(field('condition', $._condition), $._directive_end),
    seq(
      field('condition', alias($._zero, $.number_literal)),
      $._directive_end,
      field('body', $.disabled_text),
      choice(
        seq(directive('else', 'endif'), remark($)),
        seq(directive('elif'), field('alternative', $._condition)),
      ),
      $._directive_end,
    ),
  )),

  preproc_ifdef: ($) => seq(
    directive('ifdef', 'ifndef'),
    field('name', anyName($)),
    remark($),
    $._directive_end,
  ),

  // A later branch is parsed as code if it is whole statements or definitions. One that replaces part of a
  // construct stays a run of tokens.
  preproc_elif: ($) => seq(directive('elif'), field('condition', $._condition), branch($)),

  preproc_else: ($) => seq(directive('else'), remark($), branch($)),

  preproc_fragment: ($) => repeat1(choice($._fragment_token, $._nested_conditional)),

  _fragment_token: ($) => choice(looseToken($), $.string_literal, $.bytes_literal),

  _nested_conditional: ($) => seq(
    nested($, 'if|ifdef|ifndef'),
    repeat(choice($._fragment_token, $._nested_conditional, nested($, 'else|elif'))),
    nested($, 'endif'),
  ),

  preproc_endif: ($) => seq(directive('endif'), remark($), $._directive_end),

  preproc_pragma: ($) => seq(
    directive('pragma'),
    optional(commas(field('name', $.identifier))),
    remark($),
    $._directive_end,
  ),

  // `#error` is no directive to the driver, but is common in branches that it skips.
  preproc_directive: ($) => seq(
    directive('echo', 'line', 'error', 'warning'),
    remark($),
    $._directive_end,
  ),

  preproc_text: () => token(prec(-1, choice('/', seq(except(' \\t\\r\\n/'), repeat(except('\\r\\n/')))))),

  _condition: ($) => choice(
    $.identifier,
    alias($._number, $.number_literal),
    $.preproc_string,
    alias($._condition_call, $.call_expression),
    alias($._unary_condition, $.unary_expression),
    alias($._binary_condition, $.binary_expression),
    alias($._conditional_condition, $.conditional_expression),
    alias($._parenthesized_condition, $.parenthesized_expression),
  ),

  // `#if` reads strings its own way, so they are no literals.
  preproc_string: () => /"([^"\\\n]|\\.)*"?/,

  _condition_call: ($) => seq(
    field('function', $.identifier),
    field('arguments', alias($._condition_arguments, $.argument_list)),
  ),

  _condition_arguments: ($) => parenthesized(optional(commas(
    choice($._condition, alias(choice(...RESERVED), $.identifier)),
  ))),

  _unary_condition: ($) => prec(PREC.UNARY, seq(
    field('operator', choice('!', '~', '-', '+')),
    field('operand', $._condition),
  )),

  _binary_condition: ($) => binary($._condition, BINARY),

  _conditional_condition: ($) => prec.right(PREC.CONDITIONAL, seq(
    field('condition', $._condition),
    '?',
    field('consequence', $._condition),
    ':',
    field('alternative', $._condition),
  )),

  _parenthesized_condition: ($) => parenthesized($._condition),
};
