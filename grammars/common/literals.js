/** @file The shape that every grammar gives its literals. */

/// <reference types="tree-sitter-cli/dsl" />

import { unrolled } from './lists.js';

/**
 * The generator drops NUL from any class that also holds the last code point. An optional tail that nothing can
 * match keeps it on a transition of its own.
 */
export const NUL = new RustRegex('\\x00[a&&b]?');

/**
 * One character outside a class, NUL included.
 *
 * @param {string} excluded the inside of a regex class
 * @returns {Rule}
 */
export const except = (excluded) => choice(new RustRegex(`[^${excluded}\\x00]`), NUL);

/**
 * A token inside a literal. It outranks comments and white space, so that no extra slips in.
 *
 * @param {RuleOrLiteral} rule
 * @returns {Rule}
 */
export const inside = (rule) => token.immediate(prec(2, rule));

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} rule
 * @returns {Rule}
 */
export const content = ($, rule) => alias(rule, $.string_content);

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} rule
 * @returns {Rule}
 */
export const escape = ($, rule) => alias(rule, $.escape_sequence);

/**
 * The closing delimiter, or the scanner's empty token where a literal runs out without one.
 *
 * @param {string} delimiter
 * @param {Rule} unterminated
 * @returns {Rule}
 */
export const closer = (delimiter, unterminated) =>
  choice(field('close', alias(inside(delimiter), delimiter)), unterminated);

/**
 * A literal that ends at its closing quote or else at the end of its line.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} quote
 * @param {...RuleOrLiteral} pieces
 * @returns {Rule}
 */
export const quoted = ($, quote, ...pieces) =>
  seq(field('open', quote), unrolled(2, choice(...pieces)), closer(quote, $._unterminated));
