/** @file Words and shapes that the parts of Turing's grammar share. */

/// <reference types="tree-sitter-cli/dsl" />

import { commas } from '../common/lists.js';
import { words } from '../common/syntax.js';

export const PREC = {
  IMPLY: 1,
  OR: 2,
  AND: 3,
  NOT: 4,
  COMPARE: 5,
  ADD: 6,
  MULTIPLY: 7,
  SIGN: 8,
  POWER: 9,
  CHEAT: 10,
  TYPE: 11,
};

export const SCALAR_TYPES = words('int int1 int2 int4 nat nat1 nat2 nat4 real real4 real8 boolean addressint');

export const KEYWORDS = words(`all and array assert begin bind bits body by case char cheat checked class close
  collection condition const decreasing deferred div else elseif elsif end endfor endif endloop enum exit export
  external false fcn flexible for fork forward free function get handler if implement import in include inherit init
  invariant label loop mod module monitor new not objectclass of opaque open or packed pause pervasive pointer post
  pre priority proc procedure process put quit read record register rem result return seek self set shl shr signal
  skip string tag tell then timeout to true type unchecked union unqualified var wait when write xor`);

export const NOT = choice('not', '~');
export const PROCEDURE = choice('procedure', 'proc');
export const FUNCTION = choice('function', 'fcn');

// The compiler takes `=` for `:=` with a warning.
export const BECOMES = field('operator', choice(':=', '='));

/** @typedef {GrammarSymbols<string>} Symbols */

/** @param {Symbols} $ @param {string} name @returns {Rule} */
export function sized($, name) {
  return seq(':', field(name, $.expression));
}

/** @param {Symbols} $ @returns {Rule} */
export function body($) {
  return optional(field('body', $.block));
}

/** @param {Symbols} $ @returns {Rule} */
export function label($) {
  return seq('label', optional(commas(field('value', $.expression))), ':');
}
