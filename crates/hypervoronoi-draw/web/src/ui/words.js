// Numbers as text.

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * A number to five digits.
 * @param {number} value
 */
export function rounded(value) {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 99_999);
  return isPlain ? value.toPrecision(5) : value.toExponential(4).replace("e+", "e");
}
