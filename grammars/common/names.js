/**
 * @file Names that do not keep the parser from reusing nodes.
 *
 * After an edit, tree-sitter takes apart nearly every node that starts with the grammar's `word` token. Where most
 * statements start with a name, that is the whole file. So ordinary names get a token of their own, which the keyword
 * lexer finds; the generator allows that only if the token matches no keyword.
 */

const LOWER_CASE = [...'abcdefghijklmnopqrstuvwxyz0123456789'];

/**
 * @param {string[]} keywords in lower case
 * @param {string} others the inside of a regex class: what a name may hold besides lower-case letters and digits
 * @returns {RegExp} every name that starts with a letter or `_` and is none of the keywords
 */
export function namesExcept(keywords, others) {
  /** @type {(rests: string[], isStart: boolean) => string} */
  const avoiding = (rests, isStart) => {
    const taken = [...new Set(rests.filter(Boolean).map((rest) => rest[0]))];
    const free = LOWER_CASE.filter((letter) => !taken.includes(letter) && !(isStart && letter < 'a')).join('');
    const branches = taken.map((letter) =>
      letter + avoiding(rests.filter((rest) => rest[0] === letter).map((rest) => rest.slice(1)), false));
    const leaving = `[${free}${isStart ? 'A-Z_' : others}][a-z0-9${others}]*`;
    return `(${[leaving, ...branches].join('|')})${isStart || rests.includes('') ? '' : '?'}`;
  };
  return new RegExp(avoiding(keywords, true));
}
