/**
 * @file Lists that are cheap to parse and to parse again.
 *
 * `repeat` builds up to two hidden nodes for each item and never reuses them after an edit. These helpers accept the
 * same text and give the same visible tree.
 */

/// <reference types="tree-sitter-cli/dsl" />

const RUN = 6;

/**
 * `repeat(item)` with the first few items written out, so that a short list needs no hidden node.
 *
 * @param {number} count how many to write out
 * @param {RuleOrLiteral} item
 * @returns {Rule}
 */
export const unrolled = (count, item) => count === 0 ? repeat(item) : optional(seq(item, unrolled(count - 1, item)));

/**
 * @param {RuleOrLiteral} separator
 * @param {RuleOrLiteral} item
 * @returns {Rule}
 */
export const separated = (separator, item) => seq(item, repeat(seq(separator, item)));

/**
 * One or more items with commas between them.
 *
 * @param {RuleOrLiteral} item
 * @returns {Rule}
 */
export const commas = (item) => separated(',', item);

/**
 * `commas` for the lists that are frequent.
 *
 * @param {RuleOrLiteral} item
 * @returns {Rule}
 */
export const quickCommas = (item) => seq(item, unrolled(3, seq(',', item)));

/**
 * @param {number} most
 * @param {Rule} item
 * @returns {Rule}
 */
const oneTo = (most, item) => most === 1 ? item : seq(item, optional(oneTo(most - 1, item)));

/**
 * @param {Rule} item
 * @returns {Rule}
 */
const run = (item) => seq(...Array(RUN).fill(item));

/**
 * @param {string} item
 * @param {string} suffix
 * @returns {string}
 */
const hidden = (item, suffix) => `_${item.replace(/^_/, '')}_${suffix}`;

/**
 * One or more of the rule `item`, for which the grammar must also have `runRules(item, list)`.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} item
 * @param {string} list
 * @returns {Rule}
 */
export const runs = ($, item, list = item) => choice(oneTo(RUN - 1, $[item]), $[hidden(list, 'runs')]);

/**
 * Gathers items in hidden runs of 6, 36 and 216. Unlike `repeat`, these have only one reading, so after an edit the
 * parser takes over whole runs and the time hardly grows with the length of the list.
 *
 * Lists that share their runs also end at each other's closers, and cannot go on after a stray one. Such lists of one
 * item need a name each.
 *
 * @param {string} item
 * @param {string} list
 * @returns {RuleBuilders<string, never>}
 */
export function runRules(item, list = item) {
  const [of6, of36, of216, many, under6, under36, under216] =
    ['of_6', 'of_36', 'of_216', 'many', 'under_6', 'under_36', 'under_216'].map((name) => hidden(list, name));
  /** @type {(part: Rule, rest: Rule) => Rule} */
  const someThen = (part, rest) => seq(oneTo(RUN - 1, part), optional(rest));
  return {
    [of6]: ($) => run($[item]),
    [of36]: ($) => run($[of6]),
    [of216]: ($) => run($[of36]),
    // `repeat1` would add a copy of the item's parse states.
    [many]: ($) => seq(optional($[many]), $[of216]),
    [under6]: ($) => oneTo(RUN - 1, $[item]),
    [under36]: ($) => choice($[under6], someThen($[of6], $[under6])),
    [under216]: ($) => choice($[under36], someThen($[of36], $[under36])),
    [hidden(list, 'runs')]: ($) => choice(
      someThen($[of6], $[under6]),
      someThen($[of36], $[under36]),
      seq($[many], optional($[under216])),
    ),
  };
}
