import { expect, test } from 'vitest';
import { restoreTerrarium } from '../../src/core.ts';
import { distance, placeOf, stand, standBlock, world, worstOver, worstOverlap } from './support.js';

test.each([
  ['walkers alone, whose lists of neighbours last', 0],
  ['walkers and bats', 4],
])('%s go on alike on the twin, and from a save taken on any tick', (_, bats) => {
  const [sim, twin] = ['simd', 'js'].map((kernel) => {
    const obstacles = [{ x: 260, y: 170, radius: 20 }];
    const sim = world(
      { a: {}, bat: { radius: 2.5, speed: 160 }, player: { solid: false } },
      { obstacles },
      { kernel },
    );
    const horde = [...standBlock(sim, 'a', 180, 150, 5, 7), ...standBlock(sim, 'bat', 150, 160, 1, bats)];
    sim.send(horde, { agent: stand(sim, 'player', 330, 180, { puppet: true }) });
    sim.step(40);
    return sim;
  });
  const copies = [twin];
  for (let tick = 0; tick < 24; tick++) {
    copies.push(restoreTerrarium(sim.save()));
    for (const each of [sim, ...copies]) {
      if (tick === 9) each.remove(each.agents()[3]);
      if (tick === 14) stand(each, 'a', 230, 160);
      each.step();
    }
    expect(copies.map((copy) => copy.hash())).toEqual(copies.map(() => sim.hash()));
  }
});

test('a bat that flies through a slow crowd keeps out of it', () => {
  const sim = world({ a: { radius: 8, mass: 50 }, bat: { radius: 3, speed: 240 } });
  standBlock(sim, 'a', 200, 100, 6, 8, 26);
  const bats = standBlock(sim, 'bat', 100, 130, 1, 6, 23);
  for (const bat of bats) sim.send(bat, { x: 550, y: placeOf(sim, bat).y });
  expect(worstOver(sim, 240, () => worstOverlap(sim))).toBeLessThan(0.15);
  expect(Math.max(...bats.map((bat) => placeOf(sim, bat).x))).toBeGreaterThan(500);
});

test.each([
  ['round a tree', [{ x: 300, y: 200, radius: 60 }], 180, (away) => away - 60],
  [
    'on a round island',
    [
      { x: 0, y: 0, width: 600, height: 400 },
      { x: 300, y: 200, radius: 60, terrain: 'sand' },
    ],
    280,
    (away) => 60 - away,
  ],
])('bodies that press on a curved wall touch it and keep out of it, %s', (_, obstacles, left, roomAt) => {
  const charge = { behaviour: 'seek', params: { seek: { target: { x: 600, y: 200 } } }, avoidance: 0 };
  const sim = world({ a: charge }, { obstacles });
  const ids = standBlock(sim, 'a', left, 180, 4, 4);
  const dip = (id) => 1 - roomAt(distance(sim, placeOf(sim, id), { x: 300, y: 200 })) / 5;
  expect(Math.abs(worstOver(sim, 300, () => Math.max(...ids.map(dip))))).toBeLessThan(0.02);
});

test('a packed horde does not shake, and a great one closes round its quarry', () => {
  const sim = world({ a: {}, player: { solid: false } }, { width: 1000, height: 600, capacity: 1001 });
  const ids = standBlock(sim, 'a', 50, 130, 40, 25, 14);
  const quarry = { x: 640, y: 300 };
  sim.send(ids, { agent: stand(sim, 'player', quarry.x, quarry.y, { puppet: true }) });
  sim.step(300);
  const [a, b, c] = [0, 1, 2].map(() => (sim.step(), ids.map((id) => placeOf(sim, id))));
  const changes = ids.map((_, i) => Math.hypot(a[i].x - 2 * b[i].x + c[i].x, a[i].y - 2 * b[i].y + c[i].y));
  expect((60 * changes.reduce((sum, change) => sum + change)) / ids.length / 50).toBeLessThan(0.04);
  sim.step(1200);
  const near = ids.filter((id) => distance(sim, placeOf(sim, id), quarry) < 250);
  expect(near.length).toBeGreaterThan(950);
});
