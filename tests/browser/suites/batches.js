import { expect, it } from 'vitest';

/** The share of pixels that may differ from Phaser's own drawing, along turned edges. */
const EDGES = 0.02;

export function batches(play, { phaser, renderer, site }) {
  const webgl = renderer === 'WEBGL';

  it.each([
    ['a frame turned to the heading', { frame: 'red' }],
    ['a trimmed frame', { frame: 'trimmed' }],
    ['scale, alpha and angle', { frame: 'blue', scale: 1.5, alpha: 0.5, angle: 90 }],
    ['a frame that flips', { frame: 'red', face: 'flip' }],
    ['a frame that does not turn', { frame: 'red', face: 'none' }],
  ])('draws %s as an Image does', async (_, look) => {
    const difference = await play(({ scene, pose, compareWith }, look) => {
      const places = [0, 90, 180, 215].map((degrees, at) => [30 + 45 * at, 60, degrees]);
      pose({ texture: 'flags', ...look }, places);
      return compareWith(() => {
        for (const [x, y, degrees] of places) {
          const image = scene.add.image(x, y, 'flags', look.frame);
          image.setScale(look.scale ?? 1).setAlpha(look.alpha ?? 1);
          image.setAngle((look.face ? 0 : degrees) + (look.angle ?? 0));
          image.setFlipX(look.face === 'flip' && degrees > 90);
        }
      });
    }, look);
    expect(difference).toBeLessThan(EDGES);
  });

  it('obeys several cameras, their zoom, turn and alpha, the view’s place, and a resize', async () => {
    const difference = await play(({ game, scene, terrarium, pose, compareWith, frames }) => {
      pose({ texture: 'flags', frame: 'red' }, [[30, 20]], {}, { x: 20, y: 10 });
      terrarium.view.setScale(2);
      frames();
      game.scale.resize(300, 160);
      scene.cameras.main.setViewport(10, 10, 100, 140).setZoom(1.5).centerOn(90, 50);
      scene.cameras.add(120, 20, 80, 100).setRotation(0.5).setAlpha(0.6).centerOn(80, 50);
      // This one's edge cuts the picture in half.
      scene.cameras.add(240, 0, 60, 70).setScroll(80, 20);
      const blind = scene.cameras.add(210, 80, 90, 80).centerOn(80, 50).ignore(terrarium.view);
      return compareWith(() => blind.ignore(scene.add.image(80, 50, 'flags', 'red').setScale(2)));
    });
    expect(difference).toBeLessThan(EDGES);
  });

  it('takes its place in the depth order, and leaves what is drawn around it unharmed', async () => {
    const colours = await play(({ scene, terrarium, pose, shot }) => {
      const look = { texture: 'dot', scale: 10, tint: '#00ff00' };
      scene.add.image(60, 60, 'flags', 'red').setScale(3).setDepth(1);
      scene.add.image(100, 60, 'flags', 'blue').setScale(3).setDepth(3);
      pose(
        look,
        [[60, 60]],
        { life: { density: 1, opacity: 1, colour: 0x404040 } },
        { x: 20, depth: 2, layerDepth: 0 },
      );
      const row = () => [25, 45, 70, 90, 110].map((x) => shot().at(x, 50));
      const before = row();
      terrarium.sim.configure('bird', { look: { ...look, depth: 4 } });
      return [before, row()];
    });
    const [grey, red, green, blue] = [
      [64, 64, 64],
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ];
    expect(colours).toEqual([
      [grey, red, green, blue, blue],
      [grey, red, green, green, blue],
    ]);
  });

  it('draws into a render texture, and from one', async () => {
    const differences = await play(({ scene, terrarium, pose, compareWith, frames }) => {
      const image = scene.add.image(40, 30, 'flags', 'red').setVisible(false);
      const art = scene.textures.addDynamicTexture('drawn', 16, 12).stamp('flags', 'red', 8, 6);
      art.render?.();
      pose({ texture: 'drawn' }, [[40, 30]]);
      const from = compareWith(() => image.setVisible(true));

      image.setVisible(false);
      pose({ texture: 'flags', frame: 'red' }, [[40, 30]]);
      frames(1, 0);
      const target = scene.add.renderTexture(0, 0, 90, 70).setOrigin(0).draw(terrarium.view);
      target.render?.();
      terrarium.stop();
      return [from, compareWith(() => [target.destroy(), image.setVisible(true)])];
    });
    expect(Math.max(...differences)).toBeLessThan(EDGES);
  });

  it('keeps a blend mode', async () => {
    const colour = await play(({ Phaser, scene, terrarium, pose, shot }) => {
      scene.add.rectangle(50, 50, 40, 40, 0xff0000);
      pose({ texture: 'dot', scale: 4, tint: 0x0000ff }, [[50, 50]]);
      terrarium.view.setBlendMode(Phaser.BlendModes.ADD);
      return shot().at(50, 50);
    });
    expect(colour).toEqual([255, 0, 255]);
  });

  it.runIf(webgl)('passes through a camera’s filter', async () => {
    const difference = await play(({ scene, pose, compareWith, frames }, phaser) => {
      const camera = scene.cameras.main.setViewport(30, 20, 150, 90);
      (phaser === 4
        ? camera.filters.internal.addColorMatrix().colorMatrix
        : camera.postFX.addColorMatrix()
      ).grayscale();
      // Phaser 3 starts an effect a frame late.
      frames();
      pose({ texture: 'flags', frame: 'red' }, [[40, 30]]);
      return compareWith(() => scene.add.image(40, 30, 'flags', 'red'));
    }, phaser);
    expect(difference).toBeLessThan(EDGES);
  });

  it('is cut by a mask on the view', async () => {
    const colours = await play(({ scene, terrarium, pose, shot }) => {
      pose({ texture: 'dot', scale: 10 }, [[50, 40]]);
      const { view } = terrarium;
      const shape = scene.make.graphics().fillStyle(0xffffff).fillRect(0, 0, 50, 120);
      if (scene.renderer.renderNodes) view.enableFilters().filters.external.addMask(shape);
      else view.setMask(shape.createGeometryMask());
      return [40, 60].map((x) => shot().at(x, 40)[0]);
    });
    expect(colours).toEqual([255, 0]);
  });

  it('glides between ticks, and crosses a wrapping edge with no streak', async () => {
    const places = await play(({ terrarium, frames, shot }) => {
      const bird = { count: 0, speed: 80, minSpeed: 80, behaviour: 'coast', look: { texture: 'dot' } };
      const behaviours = [{ name: 'coast', update() {} }];
      const sim = terrarium.start({ edges: 'wrap', tickRate: 2, species: { bird } }, { behaviours });
      const id = sim.spawn('bird', { x: 175, y: 60, vx: 80, vy: 0 });
      return Array.from({ length: 6 }, () => {
        frames(5, 25);
        return [shot().light().x, terrarium.view.positionOf(id).x].map(Math.round);
      });
    });
    expect(places).toEqual([185, 195, 5, 15, 25, 35].map((x) => [x, x]));
  });

  it('draws every living agent once, however the ids of species are mixed', async () => {
    const wrong = await play(({ terrarium, shot }) => {
      const tints = { many: [255, 0, 0], few: [0, 255, 0], none: [0, 0, 0] };
      const look = (tint) => ({ count: 0, look: { texture: 'dot', face: 'none', tint } });
      const sim = terrarium.start({ species: { many: look(0xff0000), few: look(0x00ff00) } });
      const cells = Array.from({ length: 200 }, (_, at) => ({
        x: 5 + 10 * (at % 20),
        y: 5 + 10 * Math.floor(at / 20),
      }));
      const fill = (cell, species) =>
        Object.assign(cell, { species, id: sim.spawn(species, { x: cell.x, y: cell.y }) });
      cells.forEach((cell, at) => fill(cell, at % 9 ? 'many' : 'few'));
      shot();
      for (const cell of cells.filter((_, at) => at % 7 === 0))
        [cell.species] = ['none', sim.remove(cell.id)];
      for (const cell of cells.filter((_, at) => at % 21 === 0)) fill(cell, 'few');
      const picture = shot();
      return cells.filter(({ x, y, species }) => `${picture.at(x, y)}` !== `${tints[species]}`);
    });
    expect(wrong).toEqual([]);
  });

  it('draws thousands of agents each on its own pixel, as their number rises and falls', async () => {
    const wrong = await play(({ terrarium, shot }) => {
      const sim = terrarium.start({
        capacity: 6000,
        species: { mite: { count: 0, radius: 0.1, look: { texture: 'dot', scale: 0.25, face: 'none' } } },
      });
      const spotOf = (at) => [1.5 + 2 * (at % 99), 1.5 + 2 * Math.floor(at / 99)];
      return [1000, 1024, 1025, 5000, 2100, 3].map((count) => {
        for (const id of sim.agents().slice(count)) sim.remove(id);
        for (let at = sim.count(); at < count; at++)
          sim.spawn('mite', { x: spotOf(at)[0], y: spotOf(at)[1] });
        const picture = shot();
        return Array.from({ length: 5800 }).filter(
          (_, at) => picture.at(...spotOf(at))[0] > 127 !== at < count,
        ).length;
      });
    });
    expect(wrong).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it.runIf(webgl && phaser === 4)('draws on a WebGL 2 context that the game supplies', async () => {
    const difference = await play(async () => {
      const canvas = document.createElement('canvas');
      const { scene, pose, compareWith } = await window.boot('WEBGL', {
        canvas,
        context: canvas.getContext('webgl2'),
      });
      pose({ texture: 'flags', frame: 'red' }, [[40, 30]]);
      return compareWith(() => scene.add.image(40, 30, 'flags', 'red'));
    });
    expect(difference).toBe(0);
  });

  it('animates by behaviour, on simulated time, across textures and long clips', async () => {
    const { walking, resting, paused } = await play(({ scene, terrarium, frames, shot }) => {
      const red = Array.from({ length: 45 }, () => ({ key: 'flags', frame: 'red' }));
      scene.anims.create({ key: 'rest', frameRate: 60, frames: [...red, { key: 'dot', duration: 250 }] });
      const look = {
        texture: 'flags',
        frame: ['red', 'blue'],
        frameRate: 2,
        face: 'none',
        behaviours: { rest: { animation: 'rest' } },
      };
      const behaviour = { walk: { walk: 1 }, rest: { rest: 1 } };
      const behaviours = ['walk', 'rest'].map((name) => ({ name, update: (agent) => agent.setTopSpeed(0) }));
      const sim = terrarium.start({ species: { deer: { count: 0, behaviour, look } } }, { behaviours });
      const id = sim.spawn('deer', { x: 100, y: 60, vx: 0, vy: 0 });
      const watch = () => {
        const seen = {};
        for (let sample = 0; sample < 20; sample++) {
          frames(1, 50);
          const colour = shot().at(99, 58.5);
          seen[colour] = (seen[colour] ?? 0) + 1;
        }
        return seen;
      };
      frames(1, 5);
      const walking = watch();
      sim.setBehaviour(id, 'rest');
      const resting = watch();
      terrarium.paused = true;
      return { walking, resting, paused: watch() };
    });
    expect(walking).toEqual({ '255,0,0': 10, '0,0,255': 10 });
    expect(resting).toEqual({ '255,0,0': 15, '255,255,255': 5 });
    expect(Object.values(paused)).toEqual([20]);
  });

  it('shows height as scale and a shadow', async () => {
    const { body, shadow } = await play(({ scene, pose, shot }) => {
      scene.cameras.main.setBackgroundColor(0x0000ff);
      const look = { texture: 'dot', scale: 2, tint: 0xff00ff, heightScale: 3, shadow: 0.5 };
      pose(look, [[60, 40, 0, 100]], { depth: 200 });
      const picture = shot();
      return {
        body: picture.light((red) => red / 255),
        shadow: picture.light((_, __, blue) => 1 - blue / 255),
      };
    });
    expect([body.amount, body.x, body.y].map(Math.round)).toEqual([16 * 16, 60, 40]);
    expect([shadow.amount, shadow.x, shadow.y].map(Math.round)).toEqual([(8 * 8) / 2, 72, 60]);
  });

  it('leaves a corpse where the prey died, which fades and goes', async () => {
    const { death, corpse, amounts } = await play(({ terrarium, frames, shot }) => {
      const look = { texture: 'flags', corpse: { texture: 'dot', scale: 2 }, face: 'none' };
      const sim = terrarium.start({
        species: {
          hare: { count: 0, corpse: 2, look },
          fox: { count: 0, hunts: ['hare'], look: { visible: false } },
        },
      });
      let death;
      sim.on('consumed', ({ x, y }) => (death = { x, y }));
      for (const species of ['hare', 'fox']) sim.spawn(species, { x: 70, y: 50, vx: 0, vy: 0 });
      frames(3);
      const corpse = shot().light();
      const amounts = [45, 45, 45].map((ticks) => {
        terrarium.step(ticks);
        return shot().light().amount;
      });
      return { death, corpse, amounts };
    });
    expect(Math.hypot(corpse.x - death.x, corpse.y - death.y)).toBeLessThan(1);
    expect(amounts[0]).toBeCloseTo(64, -1);
    expect(amounts[1] / amounts[0]).toBeCloseTo(0.45, 0.6);
    expect(amounts[2]).toBe(0);
  });

  it('tells species apart by shape and colour with no art', async () => {
    const looks = await play(({ terrarium, shot }) => {
      const names = ['a', 'b', 'c', 'x', 'y', 'z'];
      const entries = names.map((name, at) => [name, { count: 0, radius: 20, hunts: at < 3 ? [] : ['a'] }]);
      const sim = terrarium.start({ species: Object.fromEntries(entries) });
      return names.map((name) => {
        const id = sim.spawn(name, { x: 100, y: 60, vx: 1, vy: 0 });
        const picture = shot();
        sim.remove(id);
        const { amount: area, x } = picture.light((...channels) => Number(Math.max(...channels) > 100));
        return {
          colour: `${picture.at(105, 60)}`,
          area,
          outline: `${Math.round(area / 20)} ${Math.round(x)}`,
        };
      });
    });
    expect(new Set(looks.map(({ colour }) => colour)).size).toBe(6);
    expect(new Set(looks.map(({ outline }) => outline)).size).toBe(6);
    expect(Math.min(...looks.map(({ area }) => area))).toBeGreaterThan(500);
  });

  it.each([0.3, 1, 2])(
    'draws a body of radius %d equally bright wherever it lies on a pixel',
    async (radius) => {
      const amounts = await play(({ terrarium, pose, shot }, radius) => {
        const bird = { count: 0, radius, look: { shape: 'disc', tint: 0xffffff } };
        const [id] = pose({}, [[50, 50]], { species: { bird } });
        return Array.from({ length: 12 }, (_, step) => {
          terrarium.sim.place(id, {
            x: 50 + step / 12,
            y: 50 + step / 7,
            vx: Math.cos(step),
            vy: Math.sin(step),
          });
          return shot().light().amount / (Math.PI * radius * radius);
        });
      }, radius);
      // The shape is shaded from white to light grey.
      expect(Math.min(...amounts)).toBeGreaterThan(0.7);
      expect(Math.max(...amounts)).toBeLessThan(1.2);
      expect(Math.max(...amounts) / Math.min(...amounts)).toBeLessThan(1.25);
    },
  );

  it('keeps the old look, and says why, when a new one names a missing texture', async () => {
    const colour = await play(({ terrarium, pose, shot, frames }) => {
      pose({ texture: 'dot' }, [[50, 50]]);
      terrarium.sim.configure('bird', { look: { texture: 'dto' } });
      frames(3);
      return shot().at(50, 50);
    });
    expect(colour).toEqual([255, 255, 255]);
    expect(site.problems.splice(0)).toEqual([
      expect.stringMatching(/species\.bird\.look\.texture.*"dto".*dot/),
    ]);
  });

  it.runIf(webgl)('draws the same picture after the context is lost and restored', async () => {
    const difference = await play(async ({ game, terrarium, frames, shot }) => {
      terrarium.start({ seed: 1, life: { opacity: 1 }, species: { fish: { count: 50 } } });
      terrarium.view.showLattice();
      frames(30);
      const before = shot();
      const context = game.renderer.gl.getExtension('WEBGL_lose_context');
      const event = (name) => new Promise((resolve) => game.renderer.once(name, () => setTimeout(resolve)));
      context.loseContext();
      frames(1, 0);
      await event('losewebgl');
      frames(1, 0);
      context.restoreContext();
      await event('restorewebgl');
      return before.differenceFrom(shot());
    });
    expect(difference).toBe(0);
  });
}
