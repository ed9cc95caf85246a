const [WIDTH, HEIGHT] = [760, 340];
const PLOT = { left: 72, right: 560, top: 44, bottom: 290 };
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];

const label = (value) => value.toLocaleString('en-GB', { maximumSignificantDigits: 6 });

/** Round values that span the data, and a function from a value to its pixel between `from` and `to`. */
function axis(values, logarithmic, from, to) {
  const ticks = [];
  const most = Math.max(...values);
  if (logarithmic) {
    const least = Math.floor(Math.log10(Math.min(...values)));
    for (let power = least; power <= Math.ceil(Math.log10(most)); power++) ticks.push(10 ** power);
    if (ticks.length === 2) ticks.splice(1, 0, 2 * ticks[0], 5 * ticks[0]);
  } else {
    const unit = 10 ** Math.floor(Math.log10(most / 5));
    const step = unit * [1, 2, 5, 10].find((multiple) => most / (unit * multiple) <= 6);
    for (let i = 0; i <= Math.ceil(most / step); i++) ticks.push(i * step);
  }
  const warp = logarithmic ? Math.log10 : Number;
  const [low, high] = [warp(ticks[0]), warp(ticks.at(-1))];
  return { ticks, at: (value) => +(from + ((warp(value) - low) / (high - low)) * (to - from)).toFixed(1) };
}

/**
 * A line chart, as the text of an SVG file. `log` names the logarithmic axes, such as `'xy'`.
 * Each line is `{ name, points: [[x, y], ...], colour?, dashed? }`, where `colour` is a place in the palette.
 */
export function lineChart({ title, across, log = '', lines }) {
  const points = lines.flatMap((line) => line.points);
  const along = (index) => points.map((point) => point[index]);
  const x = axis(along(0), log.includes('x'), PLOT.left, PLOT.right);
  const y = axis(along(1), log.includes('y'), PLOT.bottom, PLOT.top);
  const text = (left, top, anchor, words) =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}">${words}</text>`;

  const grid = [
    ...y.ticks.map(
      (tick) =>
        `<path d="M${PLOT.left} ${y.at(tick)}H${PLOT.right}" stroke="#e1e4e8"/>` +
        text(PLOT.left - 8, y.at(tick) + 4, 'end', label(tick)),
    ),
    ...x.ticks.map((tick) => text(x.at(tick), PLOT.bottom + 18, 'middle', label(tick))),
  ];
  const curves = lines.map(({ name, points, colour, dashed }, i) => {
    const ink = COLOURS[colour ?? i];
    const places = points.map(([across, up]) => [x.at(across), y.at(up)]);
    const key = PLOT.top + 8 + 22 * i;
    return (
      `<path d="M${places.join(' ')}M${PLOT.right + 18} ${key}h26" fill="none" stroke="${ink}" stroke-width="2"` +
      `${dashed ? ' stroke-dasharray="5 4"' : ''}/>` +
      places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2.5" fill="${ink}"/>`).join('') +
      text(PLOT.right + 50, key + 4, 'start', name)
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"` +
      ' font-family="sans-serif" font-size="12" fill="#24292f">',
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="16" y="24" font-size="14" font-weight="bold">${title}</text>`,
    ...grid,
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 12, 'middle', across),
    ...curves,
    '</svg>\n',
  ].join('\n');
}
