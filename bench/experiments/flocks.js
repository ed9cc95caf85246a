// The two results of biologists that the flock's settings must reproduce. docs/models.md gives the figures.
import { createTerrarium } from '../../src/core.ts';
import { createSchool, orderOf } from '../../src/scenes/gallery/worlds/mill.ts';

/** Polarisation and milling, each the mean of ten seconds that follow thirty to settle. */
export function settledOrder(seed, alignmentRange) {
  const sim = createSchool(seed, alignmentRange);
  sim.step(30 * sim.tickRate);
  const samples = Array.from({ length: 10 }, () => (sim.step(sim.tickRate), orderOf(sim)));
  const mean = (name) => samples.reduce((sum, sample) => sum + sample[name], 0) / samples.length;
  return { polarisation: mean('polarisation'), milling: mean('milling') };
}

/** How many groups a species is in, where those within `link` pixels of each other are of one group. */
function countPieces(sim, name, link) {
  const left = new Set(sim.agents(name));
  let pieces = 0;
  for (const first of left) {
    const piece = [first];
    left.delete(first);
    pieces++;
    for (const id of piece) {
      const { ids, count } = sim.agent(id).near(name, link);
      for (const other of ids.subarray(0, count)) if (left.delete(other)) piece.push(other);
    }
  }
  return pieces;
}

/**
 * Whether 2,000 starlings are in one piece after a falcon has hunted them for 20 seconds. At this sight a bird that
 * goes by distance has about seven neighbours too, so that only the rule differs.
 */
export function staysWhole(seed, settings) {
  const middle = { x: 10_000, y: 10_000 };
  const sim = createTerrarium({
    seed,
    width: 20_000,
    height: 20_000,
    tickRate: 20,
    species: {
      starling: { count: 2000, area: { ...middle, radius: 240 }, behaviour: 'flock', sight: 15, ...settings },
      falcon: {
        count: 1,
        area: { x: middle.x + 340, y: middle.y, radius: 60 },
        hunts: ['starling'],
        behaviour: 'hunt',
      },
    },
  });
  for (const id of sim.agents('starling')) sim.place(id, { vx: 60, vy: 0 });
  sim.step(20 * sim.tickRate);
  return countPieces(sim, 'starling', 50) === 1;
}
