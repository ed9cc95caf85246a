export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** From `first` to `last`, both included. */
export const series = (first, last, step) =>
  Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);

/** Runs small worlds until the engine has optimised their code, so that the first row is not timed cold. */
export function warmUp(sims) {
  for (const sim of Object.values(sims)) sim.step(600);
}
