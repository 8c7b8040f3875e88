/** @file LPC's literals and other tokens. */

/// <reference types="tree-sitter-cli/dsl" />

import { unrolled } from '../common/lists.js';
import { closer, content, escape, except, inside } from '../common/literals.js';
import { blockComment } from '../common/syntax.js';
import { OPERATORS } from './tokens.js';

const LETTER = 'A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\ud7ff';
const NAME = `[${LETTER}][0-9${LETTER}]*`;
const SPLICE = '\\\\\\r?\\n';
const HEX = '[0-9a-fA-F]';

/**
 * An escape as the driver reads it, quirks and all.
 *
 * @param {string} gap a pattern for what may stand between any two of its characters
 * @returns {Rule}
 */
function escapeSequence(gap) {
  /** @type {(digit: string, least: number, most: number) => string} */
  const digits = (digit, least, most) => `(${gap}${digit}){${least},${most}}`;
  const numeric = [
    `[0-9]${digits('[0-9]', 0, 2)}`,
    `(0${gap})?[xX]${digits(HEX, 1, 2)}`,
    `u${digits(HEX, 1, 4)}`,
    `U${digits(HEX, 1, 8)}`,
    `0${gap}[bB]${gap}([0-2]${digits('[01]', 0, 7)}|[xXuU]${digits(HEX, 1, 8)})`,
    `0${gap}[oO]${gap}([0-8]${digits('[0-7]', 0, 2)}|[xXuU]${digits(HEX, 1, 3)})`,
  ];
  const escaped = choice(new RustRegex(numeric.join('|')), except('\\n'));
  return seq('\\', optional(gap ? seq(new RustRegex(gap), escaped) : escaped));
}

/**
 * Chunks that the lexer joins. The scanner tells a quote that another chunk follows from the last one.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} opener
 * @param {Rule} escapeToken
 * @param {Rule} joiningQuote
 * @returns {Rule}
 */
function chunks($, opener, escapeToken, joiningQuote) {
  const piece = choice(
    content($, $._string_text),
    escape($, escapeToken),
    seq(alias(joiningQuote, '"'), choice('"', 'b"')),
  );
  return seq(field('open', opener), unrolled(3, piece), closer('"', $._unterminated));
}

/** @type {RuleBuilders<string, never>} */
export const literals = {
  string_literal: ($) => chunks($, '"', $._string_escape, $._joining_quote),

  bytes_literal: ($) => chunks($, 'b"', $._string_escape, $._joining_quote),

  // In a `#define` body the driver removes line splices before it reads escapes.
  _macro_string: ($) => chunks($, '"', $._macro_escape, $._macro_joining_quote),

  _macro_bytes: ($) => chunks($, 'b"', $._macro_escape, $._macro_joining_quote),

  _string_text: () => inside(repeat1(except('"\\\\\\n'))),

  _string_escape: () => inside(choice(escapeSequence(''), /\\\r?\n\r?/)),

  _macro_escape: () => inside(choice(escapeSequence(`(${SPLICE})*`), new RustRegex(SPLICE))),

  // Too much between the quotes is still a literal, which the decoder refuses.
  character_literal: ($) => seq(
    field('open', "'"),
    optional(choice(
      content($, choice($._lone_character, $._character_text)),
      seq(escape($, $._character_escape), optional(content($, $._surplus_text))),
    )),
    closer("'", $._unterminated),
  ),

  _character_text: () => inside(seq(except("'\\\\\\n"), repeat(except("'\\n")))),

  _surplus_text: () => inside(repeat1(except("'\\n"))),

  _character_escape: () => inside(escapeSequence('')),

  symbol: ($) => seq("'", $._symbol_name),

  closure: () => token(seq("#'", choice(
    new RustRegex(`((${NAME})?::)?${NAME}`),
    ...OPERATORS,
    /[,?.]|\?!|->|\((\{|\[|<)/,
    /\[[<>]?|\[,[<>]?\]|\[,?[<>]?\.\.([<>]?\])?/,
  ))),

  _number: () => /0[xX][0-9a-fA-F]*|0[oO][0-7]*|0[bB][01]*|\d+(\.\d+([eE][+-]?\d+)?|\.[eE][+-]?\d+)?/,

  // The scanner tells the point of `1.` from the `..` of `1..2`.
  _whole_float: ($) => seq($._number, $._decimal_point),

  // By convention a name in capitals is a macro, and may stand where only a macro could.
  _macro_name: () => /_*[A-Z]([A-Z0-9_]*|[A-Z0-9]+_[A-Z]\w*)/,

  identifier: () => new RustRegex(`[$${LETTER}][0-9${LETTER}]*`),

  line_splice: () => new RustRegex(SPLICE),

  comment: () => token(choice(seq('//', repeat(choice(except('\\n'), '\\\n'))), blockComment)),
};
