import { expect, it } from 'vitest';

export function sharing(on) {
  const run = on('HEADLESS');

  it.each(['paused', 'runUntil'])(
    'stops on the tick that sets %s, in the middle of a long frame',
    async (control) => {
      const result = await run(({ terrarium, frames }, control) => {
        const sim = terrarium.start({ species: { unit: { count: 1 } } });
        sim.on('ticked', ({ tick }) => tick === 5 && (terrarium[control] = control === 'paused' || 5));
        frames(10, 67);
        const [id] = sim.agents();
        return [sim.tick, terrarium.view.positionOf(id).x - sim.agent(id).x];
      }, control);
      expect(result).toEqual([5, 0]);
    },
  );

  it('never passes runUntil, until that is lifted or the scene restarts', async () => {
    const result = await run(({ terrarium, scene, frames, refusal }) => {
      const sim = terrarium.start({});
      const after = (change) => (change(), frames(30), sim.tick);
      const ticks = [
        after(() => (terrarium.runUntil = 20)),
        after(() => terrarium.step(5)),
        after(() => (terrarium.runUntil = 10)),
        after(() => (terrarium.runUntil = null)),
        after(() => (scene.time.timeScale = 0.1)),
      ];
      terrarium.runUntil = 3;
      scene.scene.restart();
      frames(2);
      return [ticks, terrarium.runUntil, refusal(() => (terrarium.runUntil = 1.5))];
    });
    expect(result).toEqual([
      [20, 20, 20, 50, 80],
      null,
      expect.stringMatching(/^runUntil: expected a whole/),
    ]);
  });
}
