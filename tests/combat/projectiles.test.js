import { describe, expect, it } from 'vitest';
import { expectRestoredInStep, listen } from '../features/support.js';
import { create, offset, snapshot, STILL } from '../simulation/support.js';

function range(bolt, scenario) {
  const sim = create({
    projectiles: { bolt },
    species: { orc: { ...STILL, radius: 5, health: { max: 10 } }, elf: STILL },
    ...scenario,
  });
  const row = (...xs) => xs.map((x) => sim.spawn('orc', { x, y: 100 }));
  const shoot = (options) => sim.fire('bolt', { x: 10, y: 100, towards: { x: 11, y: 100 }, ...options });
  return { sim, row, shoot, hits: listen(sim, 'hit'), ends: listen(sim, 'projectileEnded') };
}

describe('a projectile', () => {
  it.each([100, 5000, 1e6])('at %d px/s pierces in order, hits each once, and stops at a fence', (speed) => {
    const obstacles = [{ x1: 400, y1: 0, x2: 400, y2: 600 }];
    const { sim, row, shoot, hits, ends } = range(
      { speed, damage: 3, pierce: 5, hits: 'orc' },
      { obstacles },
    );
    const [by, third, first, second, sheltered] = row(10, 300, 100, 200, 410);
    sim.spawn('elf', { x: 150, y: 100 });
    shoot({ by });
    shoot({ by, pierce: 2, damage: 1 });
    sim.step(300);
    const struck = (serial) => hits.filter(({ projectile }) => projectile === serial).map(({ id }) => id);
    expect([struck(1), struck(2)]).toEqual([
      [first, second, third],
      [first, second],
    ]);
    expect([by, first, second, third, sheltered].map((id) => sim.healthOf(id))).toEqual([10, 6, 6, 7, 10]);
    expect(ends.map(({ cause, x, by }) => [cause, Math.round(x), by]).sort()).toEqual([
      ['spent', 193, by],
      ['wall', 400, by],
    ]);
    expect(sim.projectiles).toEqual([]);
  });

  it('ends at an edge or its range, and flies on round a wrapping world', () => {
    const walled = range({ range: 300 });
    walled.shoot({ towards: { x: 9, y: 110 } });
    walled.shoot();
    walled.sim.step(60);
    expect(walled.ends.map(({ cause, x, y }) => [cause, Math.round(x), Math.round(y)])).toEqual([
      ['edge', 0, 200],
      ['range', 310, 100],
    ]);
    const { sim, row, shoot, hits } = range({}, { edges: 'wrap' });
    const [orc] = row(700);
    shoot({ towards: { x: 700, y: 100 } });
    sim.step(16);
    expect(hits).toMatchObject([{ id: orc, x: expect.closeTo(707) }]);
  });

  it.each([{}, { edges: 'wrap' }, { edges: 'wrap', depth: 30 }])(
    'hits what brute force says, among fast bodies: %j',
    (world) => {
      const species = {
        bat: { count: 60, speed: 900, radius: 4 },
        toad: { count: 40, speed: 200, movement: 'cells' },
      };
      const { sim, hits } = range(
        { pierce: 1000, radius: 3 },
        { species, width: 300, height: 200, ...world },
      );
      const random = sim.random('test');
      let total = 0;
      for (let tick = 0; tick < 40; tick++) {
        const from = { x: 60 + 180 * random(), y: 60 + 80 * random(), ...(world.depth && { z: 5 }) };
        const [angle, reach] = [7 * random(), random() * (world.edges ? 190 : 59) + 1];
        const [dx, dy] = [reach * Math.cos(angle), reach * Math.sin(angle)];
        sim.fire('bolt', {
          ...from,
          towards: { x: from.x + dx / reach, y: from.y + dy / reach },
          speed: 60 * reach,
          range: reach * (1 - 1e-9),
        });
        const before = snapshot(sim);
        hits.length = 0;
        sim.step();
        snapshot(sim).forEach((after, at) => {
          const step = offset(sim, before[at], after);
          let gap = Infinity;
          for (let time = 0; time <= 1; time += 1 / 256) {
            const body = {
              x: before[at].x + step.x * time,
              y: before[at].y + step.y * time,
              z: before[at].z + step.z * time,
            };
            const { distance } = offset(sim, { ...from, x: from.x + dx * time, y: from.y + dy * time }, body);
            gap = Math.min(gap, distance - 3 - sim.agent(after.id).radius);
          }
          if (Math.abs(gap) > 0.1) expect(hits.filter(({ id }) => id === after.id).length).toBe(+(gap < 0));
        });
        total += hits.length;
      }
      expect(total).toBeGreaterThan(10);
    },
  );

  it('homes no faster than it can turn, knocks back, and flies on when its target dies', () => {
    const { sim, row, shoot, hits, ends } = range({ speed: 200, turnRate: 180, knockback: 100 });
    const [orc, doomed] = row(300, 700);
    shoot({ towards: { agent: orc } });
    sim.place(orc, { x: 200, y: 400 });
    sim.step(10);
    expect(Math.atan2(sim.projectiles[0].headingY, sim.projectiles[0].headingX)).toBeCloseTo(Math.PI / 6);
    expectRestoredInStep(sim, {}, 150);
    expect([hits.map(({ id }) => id), sim.agent(orc).y > 405]).toEqual([[orc], true]);
    shoot({ towards: { agent: doomed } });
    sim.remove(doomed);
    sim.spawn('orc', { x: 500, y: 500 });
    sim.step(300);
    expect(ends.at(-1)).toMatchObject({ cause: 'edge', x: 800, y: 100 });
  });

  it('passes what does not stop it, and flies under those above it only if it has a height', () => {
    const obstacles = [
      { x: 50, y: 100, radius: 9 },
      { x: 500, y: 100, radius: 9, terrain: 'glass' },
    ];
    const { sim, shoot, hits, ends } = range({ stoppedBy: ['glass'] }, { obstacles, depth: 100 });
    sim.spawn('orc', { x: 200, y: 100, z: 80 });
    shoot({ z: 10 });
    shoot();
    sim.step(90);
    expect([hits.map(({ projectile }) => projectile), ends.at(-1).x]).toEqual([[2], expect.closeTo(491)]);
  });

  it('costs a world nothing until one is fired, and shares its name with a system of the game', () => {
    const [{ sim, shoot, ends }, plain] = [range({ range: 1 }), range({}, { projectiles: undefined }).sim];
    expect([sim.hash(), sim.systems]).toEqual([plain.hash(), create({}).systems]);
    let runs = 0;
    sim.addSystem({ name: 'projectiles', update: () => runs++ });
    shoot();
    sim.step();
    expect([runs, ends.length]).toEqual([1, 1]);
  });

  it('refuses bad values by name, and more than the limit', () => {
    expect(() => range({ speed: 0 })).toThrow(/projectiles.bolt.speed/);
    expect(() => range({ pierce: 1.5 })).toThrow(/projectiles.bolt.pierce/);
    expect(() => range({ hits: ['orcs'] })).toThrow(/bolt.hits.*Did you mean "orc"/);
    expect(() => range({ look: { tnit: 0 } })).toThrow(/bolt.look.*"tint"/);
    const { sim, shoot } = range({});
    const hash = sim.hash();
    expect(() => sim.fire('blot', {})).toThrow(/Did you mean "bolt"/);
    expect(() => shoot({ x: NaN })).toThrow(/options.x/);
    expect(() => shoot({ y: undefined })).toThrow(/options.y is missing/);
    expect(() => shoot({ towards: { agent: 77 } })).toThrow(/towards.agent: 77/);
    expect(sim.hash()).toBe(hash);
    for (let fired = 0; fired < 50_000; fired++) shoot();
    expect(shoot).toThrow(/50000 projectiles/);
  });
});
