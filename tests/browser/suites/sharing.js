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

  const BIRDS = {
    width: 200,
    height: 120,
    edges: 'wrap',
    species: { bird: { count: 0, look: { texture: 'dot' } } },
  };

  it('draws and picks a mirror that glides through delay and jitter, and across the edge', async () => {
    const result = await on('WEBGL')(
      ({ terrarium, frames, shot, createTerrarium, createMirror, slowChannel }, scenario) => {
        const sim = createTerrarium(scenario);
        sim.configure('bird', { behaviour: 'flock', minSpeed: 60 });
        const id = sim.spawn('bird', { x: 20, y: 60, vx: 60, vy: 0 });
        const [feed, mirror, channel] = [sim.createFeed(), createMirror(scenario), slowChannel()];
        mirror.apply(feed.next());
        terrarium.start(mirror);
        const { view } = terrarium;
        view.setVisible(false);
        const places = Array.from({ length: 300 }, (_, frame) => {
          sim.step();
          if (frame % 3 === 2) channel.send(frame / 0.06, feed.next());
          channel.receive(frame / 0.06, (bytes) => mirror.apply(bytes));
          frames(1);
          return view.positionOf(id).x;
        });
        const moves = places.slice(60).map((x, i) => (x - places[59 + i] + 200) % 200);
        view.setVisible(true).showDebug().destroy();
        const { x, y } = shot().light();
        const picked = view.agentsAt(Object.assign(terrarium.scene.input.activePointer, { x, y }));
        const result = {
          least: Math.min(...moves),
          most: Math.max(...moves),
          off: x - places[299],
          picked,
          id,
        };
        const behind = sim.tick - mirror.tick;
        view.showDebug();
        frames(2);
        terrarium.stop();
        mirror.apply((channel.receive(Infinity, (bytes) => mirror.apply(bytes)), feed.next()));
        return { ...result, behind, undrawn: sim.tick - mirror.tick };
      },
      BIRDS,
    );
    expect(result).toMatchObject({ picked: [result.id], undrawn: 0 });
    expect(result.least).toBeGreaterThan(0.7);
    expect(result.most).toBeLessThan(1.3);
    expect(Math.abs(result.off)).toBeLessThan(0.6);
    expect(result.behind).toBeLessThan(15);
  });

  it.each(['WEBGL', 'CANVAS'])('draws a mirror as it does the simulation, on %s', async (renderer) => {
    const [difference, light] = await on(renderer)(({ terrarium, shot, createTerrarium, createMirror }) => {
      const scenario = {
        ...{ seed: 1, width: 200, height: 120, life: { opacity: 1, cellSize: 20, density: 0.1 } },
        layers: { fog: { type: 'fog', seenBy: 'knight' } },
        projectiles: { bolt: { speed: 60, radius: 6, hits: 'rat' } },
        species: {
          knight: { count: 3, radius: 9, sight: 70, health: { flash: 0 }, look: { bar: true } },
          rat: { count: 4, radius: 7 },
        },
      };
      const sim = createTerrarium(scenario);
      const [feed, mirror] = [sim.createFeed({ precision: 1 / 64 }), createMirror(scenario)];
      const [hurt, gilded] = sim.agents('knight');
      sim.damage(hurt, 60);
      sim.setLook(gilded, { tint: 0xffcc00, scale: 1.5 });
      sim.fire('bolt', { by: hurt, towards: { x: 100, y: 60 } });
      for (let message = 0; message < 5; message++) {
        sim.step(3);
        mirror.apply(feed.next());
      }
      const [real, shown] = [sim, mirror].map((world) => (terrarium.start(world), shot()));
      return [shown.differenceFrom(real), real.light().amount];
    });
    expect(light).toBeGreaterThan(200);
    expect(difference).toBeLessThan(0.01);
  });

  it('shows an agent that is put elsewhere at one place or the other, and never between', async () => {
    const places = await run(({ terrarium, frames, createTerrarium, createMirror }, scenario) => {
      const sim = createTerrarium(scenario);
      const id = sim.spawn('bird', { x: 20, y: 60, puppet: true });
      const [feed, mirror] = [sim.createFeed(), createMirror(scenario)];
      mirror.apply(feed.next());
      terrarium.start(mirror);
      sim.place(id, { x: 110 });
      sim.step(3);
      mirror.apply(feed.next());
      return Array.from({ length: 12 }, () => (frames(1, 7), terrarium.view.positionOf(id).x));
    }, BIRDS);
    expect([...new Set(places)]).toEqual([20, 110]);
  });

  it("runs a worker's world on the scene's time, and hears of its error by name", async () => {
    const result = await run(async ({ terrarium, frames, connectWorker }, scenario) => {
      const workerAt = (path) => new Worker(path, { type: 'module' });
      const errors = [];
      const mirror = await connectWorker(workerAt('./stage-worker.js'), {
        settings: { ...scenario, species: { bird: { count: 0, behaviour: 'east' } } },
        onError: ({ name, message, cause }) => errors.push([name, message, cause.name]),
      });
      terrarium.start(mirror);
      // An input is answered after all that was asked before it, so the worker is never late.
      const play = async (count) => {
        const before = mirror.tick;
        for (let frame = 0; frame < count; frame++) await (frames(1), mirror.input());
        return mirror.tick - before;
      };
      const id = await mirror.input({ x: 0, y: 60, vx: 60, vy: 0 });
      await play(10);
      const ticks = [await play(60)];
      const { x } = mirror.agent(id);
      terrarium.timeScale = 2;
      await play(10);
      ticks.push(await play(30));
      terrarium.paused = true;
      ticks.push(await play(30));
      const ahead = (await mirror.input()) - mirror.tick;
      terrarium.paused = false;
      await mirror.input({ x: 0, y: 5 });
      await play(20);
      mirror.destroy();
      const missing = await connectWorker(workerAt('data:text/javascript,nothing()')).catch(
        ({ message }) => message,
      );
      return { ticks, x, ahead, errors, missing };
    }, BIRDS);
    expect(result.ticks).toEqual([60, 60, 0]);
    expect(Math.abs(result.x - 68)).toBeLessThan(3);
    expect(result.ahead).toBeLessThan(12);
    expect(result.errors).toEqual([
      ['TerrariumError', expect.stringMatching(/"east".*Too far north/), 'RangeError'],
    ]);
    expect(result.missing).toMatch(/^The worker failed: .*nothing/);
  });
}
