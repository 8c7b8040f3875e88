/** @file Statements that BAR, LPC and Yoix all take from C. */

/// <reference types="tree-sitter-cli/dsl" />

import { unrolled } from './lists.js';
import { parenthesized } from './syntax.js';

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
export const condition = ($) => parenthesized(field('condition', $._expressions));

/**
 * What follows the word `if`. An `else` belongs to the nearest one.
 *
 * @param {GrammarSymbols<string>} $
 * @param {Rule} test
 * @returns {Rule}
 */
export const branches = ($, test = condition($)) => seq(
  test,
  field('consequence', $.statement),
  optional(seq('else', field('alternative', $.statement))),
);

/**
 * @param {GrammarSymbols<string>} $
 * @param {Rule} initializer
 * @returns {Rule}
 */
export const forLoop = ($, initializer) => seq(
  'for',
  parenthesized(
    optional(field('initializer', initializer)),
    ';',
    optional(field('condition', $._expressions)),
    ';',
    optional(field('update', $._expressions)),
  ),
  field('body', $.statement),
);

/**
 * Rules to spread into a grammar that has `statement`, `expression` and `_expressions`.
 *
 * @type {RuleBuilders<string, never>}
 */
export const cStatements = {
  empty_statement: () => ';',
  expression_statement: ($) => seq($._expressions, ';'),
  if_statement: ($) => prec.right(seq('if', branches($))),
  while_statement: ($) => seq('while', condition($), field('body', $.statement)),
  break_statement: () => seq('break', ';'),
  continue_statement: () => seq('continue', ';'),
  return_statement: ($) => seq('return', optional(field('value', $._expressions)), ';'),
  default_label: () => seq('default', ':'),
  comma_expression: ($) => seq($.expression, ',', $.expression, unrolled(2, seq(',', $.expression))),
};
