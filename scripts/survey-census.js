// The survey's module for `sweep`: each species' count at every second.
const counts = {};
let peak = 0;

export function setUp(sim) {
  sim.on('ticked', ({ tick }) => {
    if (tick % sim.tickRate !== 0) return;
    for (const { name } of sim.species) (counts[name] ??= []).push(sim.count(name));
    peak = Math.max(peak, sim.count());
  });
}

export const measure = () => ({ counts, peak });
