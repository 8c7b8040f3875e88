/**
 * @file The ends of Turing's blocks.
 *
 * The scanner puts a cut before each `end`, and takes it back with an `_end_of_` token if the word after `end` suits
 * the block. If not, the parser tries three readings, and the `end`s that follow decide: the block lacks its own, the
 * word is wrong, or the whole `end` is one too many.
 */

/// <reference types="tree-sitter-cli/dsl" />

import { ANY_CUT, cutOff, cutRules, gap, gapRules } from '../common/recovery.js';
import { words } from '../common/syntax.js';

/** The kinds of `end`, in the scanner's order. */
export const ENDS = words('if loop for case name other wrong');

// The scanner has the same list.
const BLOCK_WORDS = words('if loop for case handler record union proc procedure fcn function process module class');

/** @type {RuleBuilders<string, never>} */
export const endings = {
  // The compiler takes `endif`, `endloop` and `endfor` with a warning.
  _if_ending: ($) => ending($, $.block, seq(end($, 'if'), 'if'), 'endif', gap('end')),

  _loop_ending: ($) => ending($, $.block, seq(end($, 'loop'), 'loop'), 'endloop', gap('end')),

  _for_ending: ($) => ending($, $.block, seq(end($, 'for'), 'for'), 'endfor', gap('end')),

  _case_ending: ($) => ending($, $.block, seq(end($, 'case'), 'case'), gap('end')),

  _begin_ending: ($) => choice(otherEnding($), gap('end')),

  _handler_ending: ($) => choice(otherEnding($, 'handler'), gap('end')),

  _routine_ending: ($) => ending($, $.block, named($), gap('end')),

  _container_ending: ($) => ending($, alias($._outer_block, $.block), named($)),

  _end_misplaced: ($) => seq($._cut, 'end'),

  _wrong_end: ($) => misfit($),

  _stray_end: ($) => misfit($),

  ...cutRules(words(') : then of label end')),

  ...gapRules(['end']),
};

/** @typedef {GrammarSymbols<string>} Symbols */

/**
 * The end of a rare block, for which the scanner does not look at the word.
 *
 * @param {Symbols} $
 * @param {...string} word
 * @returns {Rule}
 */
export function otherEnding($, ...word) {
  return choice(seq(end($, 'other'), ...word), cutOff('end'));
}

/** @param {Symbols} $ @param {Rule} block @param {...RuleOrLiteral} closers @returns {Rule} */
function ending($, block, ...closers) {
  return seq(repeat(seq($._stray_end, optional(block))), choice(...closers, cutOff('end'), $._wrong_end));
}

/** @param {Symbols} $ @param {string} kind @returns {Rule} */
function end($, kind) {
  return seq(optional(suited($, kind)), 'end');
}

/** @param {Symbols} $ @param {string} kind @returns {Rule} */
function suited($, kind) {
  return seq(ANY_CUT, $[`_end_of_${kind}`], optional($._no_cut));
}

/** @param {Symbols} $ @returns {Rule} */
function named($) {
  return seq(end($, 'name'), field('end_name', $._name));
}

/** @param {Symbols} $ @returns {Rule} */
function misfit($) {
  return seq($._end_misplaced, $._cut_end, suited($, 'wrong'), 'end', choice(...BLOCK_WORDS, $._name));
}
