import fc from 'fast-check';
import { expect, it } from 'vitest';
import { create } from './support.js';

const NAMES = ['ant', 'bee', 'cod'];
const edit = fc.tuple(
  fc.constantFrom('spawn', 'remove', 'remove', 'setSpecies', 'step'),
  fc.nat(),
  fc.constantFrom(...NAMES),
);

it('lists and moves the living by species and age, through any births, deaths and changes of species', () => {
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 120, size: 'max' }), (edits) => {
      const sim = create({ species: Object.fromEntries(NAMES.map((name) => [name, { count: 6 }])) });
      const oldestFirst = sim.agents().map((id) => ({ id, species: sim.agent(id).species.name }));
      for (const [action, pick, species] of [...edits, ['step']]) {
        const at = pick % oldestFirst.length;
        if (action === 'step') {
          const expected = NAMES.flatMap((name) =>
            oldestFirst.filter((one) => one.species === name).map(({ id }) => id),
          );
          const before = expected.map((id) => sim.agent(id).x);
          sim.step();
          expect([...sim.ids()]).toEqual(expected);
          expect(expected.filter((id, i) => sim.agent(id).x === before[i])).toEqual([]);
        } else if (action === 'spawn' || oldestFirst.length === 0)
          oldestFirst.push({ id: sim.spawn(species), species });
        else if (action === 'remove') sim.remove(oldestFirst.splice(at, 1)[0].id);
        else sim.setSpecies(oldestFirst[at].id, (oldestFirst[at].species = species));
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
