/** Milliseconds of this process's own CPU time, which other programs on a busy machine do not add to. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Times several pieces of work in turns, so that a noisy machine slows them all alike.
 * Returns the median milliseconds of one call for each name.
 */
export function sideBySide(work, { rounds = 15, warmUp = 3, clock = () => performance.now() } = {}) {
  const times = Object.fromEntries(Object.keys(work).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, run] of Object.entries(work)) {
      const start = clock();
      run();
      if (round >= 0) times[name].push(clock() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Prints a figure beside its goal: `{ atLeast }` or `{ atMost }`. */
export function report(what, value, { atLeast, atMost }) {
  const met = atLeast === undefined ? value <= atMost : value >= atLeast;
  const goal = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  console.log(`${met ? 'met   ' : 'MISSED'} ${what}: ${value.toFixed(2)} (goal: ${goal})`);
}
