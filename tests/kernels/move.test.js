import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create, snapshot } from '../simulation/support.js';

const goal = { x: 150, y: 100 };
const headingLength = ({ components: { Heading: h } }, id) => Math.hypot(h.x[id], h.y[id], h.z[id]);

it('keeps headings at unit length through stops and starts, with the same bits on both kernels', () => {
  const worlds = fc.record({
    seed: fc.nat(),
    depth: fc.constantFrom(0, 80),
    edges: fc.constantFrom('wrap', 'bounce'),
    tickRate: fc.constantFrom(20, 60),
    paces: fc.array(fc.constantFrom(0, 0.01, 1, 3), { maxLength: 4 }),
    fish: fc.record({
      speed: fc.constantFrom(0, 0.001, 60),
      acceleration: fc.constantFrom(1, 240, 1e5),
      turnRate: fc.constantFrom(0, 5, 540, 3500, 1e5),
      behaviour: fc.constantFrom('flock', 'wander', 'arrive', undefined),
      destination: fc.constantFrom(null, goal),
    }),
  });
  fc.assert(
    fc.property(worlds, ({ fish, paces, ...world }) => {
      const species = { fish: { count: 14, minSpeed: 0, params: { arrive: { target: goal } }, ...fish } };
      const scenario = { ...world, width: 300, height: 200, species };
      const [sim, twin] = ['simd', 'js'].map((kernel) => create(scenario, { kernel, otherEntities: 0 }));
      for (const each of [sim, twin])
        paces.forEach((speed, i) => each.setTraits(each.agents()[i], { speed }));
      let worst = 0;
      for (let tick = 0; tick < 400; tick++) {
        for (const each of [sim, twin]) {
          if (tick === 300) each.configure('fish', { heights: [0, 0] });
          each.step();
        }
        for (const id of sim.ids()) worst = Math.max(worst, Math.abs(headingLength(sim, id) - 1));
      }
      expect(worst).toBeLessThan(1e-3);
      expect(twin.hash()).toBe(sim.hash());
    }),
    { seed: 1, numRuns: 60 },
  );
});

describe.each(['simd', 'js'])('an agent at rest, on the %s kernel', (kernel) => {
  /** One agent that stands facing east, and is pushed by `force(tick)`. */
  function pushed(force) {
    const behaviours = [{ name: 'pushed', update: (agent) => agent.push(...force(agent.sim.tick)) }];
    const species = { fish: { count: 0, minSpeed: 0, behaviour: 'pushed' } };
    const sim = create({ species }, { kernel, behaviours });
    const id = sim.spawn('fish', { x: 400, y: 300, vx: 1, vy: 0 });
    sim.components.Velocity.x[id] = 0;
    return { sim, agent: sim.agent(id) };
  }

  it.each(['wander', undefined])(
    'neither moves nor turns when its species has no speed (%s)',
    (behaviour) => {
      const sim = create({ species: { fish: { count: 40, acceleration: 240, behaviour } } }, { kernel });
      sim.step(30);
      sim.configure('fish', { speed: 0 });
      sim.step(2);
      const before = snapshot(sim);
      sim.step(200);
      snapshot(sim).forEach(({ x, y, hx, hy }, i) => {
        expect([x, y]).toEqual([before[i].x, before[i].y]);
        expect(Math.hypot(hx - before[i].hx, hy - before[i].hy)).toBeLessThan(1e-6);
      });
    },
  );

  it('is not shaken by a faint force that changes sides', () => {
    const { sim, agent } = pushed((tick) => [0, tick % 2 ? 0.02 : -0.02]);
    const swings = Array.from({ length: 60 }, () => (sim.step(), Math.abs(agent.headingY)));
    expect(Math.max(...swings)).toBeLessThan(0.01);
  });

  it('turns round for a gentle force that lasts, and at its full rate for a firm one', () => {
    const gentle = pushed(() => [-0.1, 0]);
    gentle.sim.step(180);
    expect(gentle.agent.vx).toBeLessThan(-10);
    const firm = pushed(() => [0, 1]);
    firm.sim.step(5);
    expect(firm.agent.headingY).toBeCloseTo(Math.SQRT1_2, 3);
  });

  it.each([0, 1.9])('recovers from a heading of length %d that a user wrote', (length) => {
    const { sim, agent } = pushed(() => [0, 1]);
    sim.components.Heading.x[agent.id] = length;
    sim.step();
    expect(headingLength(sim, agent.id)).toBeCloseTo(1, 5);
  });
});
