/**
 * @file Rules that end unfinished code where it stands. recovery.h tells how the scanners use them.
 *
 * They take hidden, empty tokens. None of them stands for a real token unless a MISSING node has come first.
 */

/// <reference types="tree-sitter-cli/dsl" />
/* global sym */

/** @type {Record<string, string>} */
const PUNCTUATION = {
  ')': 'parenthesis',
  ']': 'bracket',
  '{': 'opener',
  '}': 'brace',
  ':)': 'closure',
  ':': 'colon',
  ';': 'semicolon',
  '.': 'dot',
};

/**
 * @param {string} role
 * @param {string} text
 * @returns {string}
 */
const ruleName = (role, text) => `_${PUNCTUATION[text] ?? text}_${role}`;

/**
 * The first externals of every grammar, in the order of recovery.h.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule[]}
 */
export const recoveryTokens = ($) =>
  [$._cut, $._cut_again, $._gap, $._gap_again, $._cut_end, $._after_cut, $._no_cut, $._anywhere, $._error_recovery];

/** Stands for a closer that the scanner has given up on. The grammar must have its `cutRules`. */
export const cutOff = (/** @type {string} */ text) => sym(ruleName('cut', text));

/**
 * A closer, or the cut that stands for it.
 *
 * @param {string} text
 * @param {RuleOrLiteral} closer
 * @returns {Rule}
 */
export const closing = (text, closer = text) => choice(closer, cutOff(text));

/** Stands for a token that is missing where the code goes on. The grammar must have its `gapRules`. */
export const gap = (/** @type {string} */ text) => sym(ruleName('gap', text));

export const ANY_CUT = choice(sym('_cut'), sym('_cut_again'));

export const ANY_GAP = choice(sym('_gap'), sym('_gap_again'));

/** Ends `source_file`. A cut that finds nothing open comes to rest here. */
export const LAST_CUT = seq(ANY_CUT, sym('_cut_end'), optional(sym('_no_cut')));

/**
 * @param {string[]} closers
 * @param {(text: string) => RuleOrLiteral} spell
 * @returns {RuleBuilders<string, never>}
 */
export const cutRules = (closers, spell = (text) => text) => Object.assign({}, ...closers.map((text) => ({
  // After `_cut` the scanner allows no real token, so the parser must make this one up.
  [ruleName('missing', text)]: () => seq(sym('_cut'), spell(text)),
  // What may be a statement or a list's last item, as in `{ a`, is a statement.
  [ruleName('cut', text)]: () => prec(Number(text === ';'), seq(
    choice(sym(ruleName('missing', text)), sym('_cut_again')),
    sym('_cut_end'),
    optional(sym('_after_cut')),
  )),
})));

/**
 * @param {string[]} texts
 * @param {(text: string) => RuleOrLiteral} spell
 * @returns {RuleBuilders<string, never>}
 */
export const gapRules = (texts, spell = (text) => text) => Object.assign({}, ...texts.map((text) => ({
  [ruleName('omitted', text)]: () => seq(sym('_gap'), spell(text)),
  [ruleName('gap', text)]: () =>
    seq(choice(sym(ruleName('omitted', text)), sym('_gap_again')), sym('_cut_end'), optional(sym('_after_cut'))),
})));
