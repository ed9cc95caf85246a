/** A number with thousands separated, and `decimals` places. */
export const figure = (value, decimals = 0) =>
  value.toLocaleString('en-GB', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** A timing or a rate, to no more digits than a rerun would repeat. */
export const roughly = (value) => value.toLocaleString('en-GB', { maximumSignificantDigits: 3 });

/** Timings that differ by less than this factor are within the noise of a shared machine. */
const NOISE = 1.1;

/** Words for one speed against another, given their ratio, to go before the other's name. */
export function speedAgainst(ratio) {
  if (ratio >= NOISE) return `${figure(ratio, 1)} times as fast as`;
  if (ratio <= 1 / NOISE) return `${figure(1 / ratio, 1)} times as slow as`;
  return 'about as fast as';
}

export function table(headings, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(headings), line(headings.map(() => '--:')), ...rows.map(line)].join('\n');
}
