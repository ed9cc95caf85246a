import { expect, it } from 'vitest';

export function looks(play, { renderer, site }) {
  it('gives one agent a tint, alpha, scale, size and frame as an Image has them', async () => {
    const difference = await play(({ scene, terrarium, pose, compareWith }) => {
      const variants = { sea: { frame: 'blue', scale: 1.5 } };
      const places = [0, 1, 2, 3, 4, 5].map((at) => [20 + 32 * at, 60]);
      const ids = pose({ texture: 'flags', frame: 'red', variants }, places);
      const { sim } = terrarium;
      sim.setLook(ids[0], { alpha: 0.5 });
      sim.setLook(ids[1], { scale: 3 });
      sim.setTraits(ids[1], { size: 0.5 });
      sim.setLook(ids[2], { frame: 'blue' });
      sim.setLook(ids[3], { variant: 'sea' });
      sim.setLook(ids[4], { tint: 0, frame: 'blue' });
      sim.setLook(ids[4], null);
      return compareWith(() => {
        const frames = ['red', 'red', 'blue', 'blue', 'red', 'red'];
        const images = places.map((place, at) => scene.add.image(...place, 'flags', frames[at]));
        images[0].setAlpha(0.5);
        for (const at of [1, 3]) images[at].setScale(1.5);
      });
    });
    expect(difference).toBe(0);
  });

  it('draws art as large as a Sprite, at any resolution and after a resize', async () => {
    const { agent, sprite, found } = await play(({ scene, terrarium, pose, shot }) => {
      const texture = scene.textures.createCanvas('art', 8, 8);
      const paint = (side, resolution) => {
        texture.setSize(side, side);
        Object.assign(texture.context, { fillStyle: '#fff' }).fillRect(0, 0, side, side);
        texture.refresh().source[0].resolution = resolution;
      };
      const sizes = [
        [8, 1],
        [16, 2],
        [40, 1],
        [60, 2],
      ];
      const area = () => Math.round(shot().light((red) => red / 255).amount);
      pose({ texture: 'art', tint: 0xff0000, origin: { x: 0.5, y: 0.5 } }, [[100, 60]]);
      const found = [];
      const agent = sizes.map((size) => {
        paint(...size);
        const drawn = area();
        const isAt = (x) => terrarium.view.renderer.agentsDrawnAt({ x: 100 + x, y: 60 }, 0).length;
        found.push([-1, 1].map((margin) => isAt(Math.sqrt(drawn) / 2 + margin)));
        return drawn;
      });
      // Its place is off the screen, and only its new size brings it in.
      paint(8, 1);
      pose({ texture: 'art' }, [[400, 60]], { width: 1000 });
      shot();
      paint(420, 1);
      agent.push(area());
      terrarium.stop();
      const areaOfSprite = (x, size) => {
        paint(...size);
        const picture = scene.add.sprite(x, 60, 'art');
        return [area(), picture.destroy()][0];
      };
      const sprite = [...sizes.map((size) => areaOfSprite(100, size)), areaOfSprite(400, [420, 1])];
      return { agent, sprite, found };
    });
    expect(agent).toEqual(sprite);
    expect([agent[0], agent[2], agent[4]]).toEqual([64, 1600, 1200]);
    expect(found).toEqual(Array(4).fill([1, 0]));
  });

  it('draws each of a thousand tints, and flashes white for as long as is asked', async () => {
    const { worst, flashes } = await play(({ terrarium, pose, shot }) => {
      const places = Array.from({ length: 1000 }, (_, at) => [
        2 + 4 * (at % 50),
        2 + 4 * Math.floor(at / 50),
      ]);
      const ids = pose({ texture: 'dot', tint: 0x00ff00 }, places, { capacity: 1000 });
      const tintOf = (at) => (at * 0x9e3779) & 0xffffff;
      ids.forEach((id, at) => terrarium.sim.setLook(id, { tint: tintOf(at) }));
      const picture = shot();
      const errors = places.flatMap((place, at) =>
        picture
          .at(...place)
          .map((value, channel) => Math.abs(value - ((tintOf(at) >> (16 - 8 * channel)) & 255))),
      );

      const [id] = pose({ texture: 'flags', frame: 'trimmed' }, [[50, 50]]);
      terrarium.sim.flash(id, 0.1);
      const flashes = [0, 5, 1].map(
        (ticks) => (terrarium.step(ticks), [shot().at(52, 48), shot().at(45, 48)].join(' ')),
      );
      return { worst: Math.max(...errors), flashes };
    });
    expect(worst).toBeLessThan(10);
    expect(flashes).toEqual(['255,255,255 0,0,0', '255,255,255 0,0,0', '255,0,0 0,0,0']);
  });

  it('plays an action once, and a corpse’s dying at the size that it had', async () => {
    const { action, dying, area } = await play(({ terrarium, pose, watch, shot }) => {
      const look = { texture: 'numbers', frame: 0, frameRate: 10, face: 'none' };
      const [id] = pose({ ...look, actions: { bite: { frame: [3, 4] } }, dying: { frame: [5, 6, 7] } }, [
        [50, 50],
      ]);
      const { sim } = terrarium;
      terrarium.step(7);
      sim.play(id, 'bite');
      terrarium.step(1);
      const action = watch(50, 50, 6, () => terrarium.step(3));
      sim.setTraits(id, { size: 2 });
      sim.kill(id);
      terrarium.step(1);
      const dying = watch(50, 50, 8, () => terrarium.step(3));
      return { action, dying, area: shot().light((red) => Number(red > 0)).amount };
    });
    expect(action).toEqual([3, 3, 4, 4, 0, 0]);
    expect(dying).toEqual([5, 5, 6, 6, 7, 7, 7, 7]);
    expect(area).toBe(16 * 16);
  });

  it.each([
    [
      { right: 0, down: 2, up: 6 },
      { 0: 0, 30: 0, 60: 2, 120: 2, 150: -0, 200: -0, 250: 6, 330: 0 },
    ],
    [
      { right: 0, downRight: 1, down: 2, downLeft: 3, left: 4, upLeft: 5, up: 6, upRight: 7 },
      { 0: 0, 45: 1, 90: 2, 135: 3, 180: 4, 225: 5, 270: 6, 315: 7 },
    ],
  ])('picks the nearest of the directions %j, or its mirror image', async (directions, expected) => {
    const seen = await play(
      ({ pose, shot }, [directions, angles]) => {
        pose(
          { texture: 'numbers', directions },
          angles.map((degrees, at) => [10 + 20 * at, 50, Number(degrees)]),
        );
        const picture = shot();
        return angles.map((_, at) => picture.numberAt(10 + 20 * at, 50));
      },
      [directions, Object.keys(expected)],
    );
    expect(seen).toEqual(Object.values(expected));
  });

  it.each([
    ['directions', { directions: { right: 1, down: 2 } }, 45, [1, 2]],
    ['a flip', { frame: 1, face: 'flip' }, 90, [1, -1]],
  ])('does not flicker at the boundary of %s', async (_, look, boundary, [before, after]) => {
    const seen = await play(
      ({ terrarium, pose, watch }, [look, boundary]) => {
        const turns = [-30, 5, -5, 8, -8, 15, -5, 5, -8, -15].map(
          (off) => ((boundary + off) * Math.PI) / 180,
        );
        const [id] = pose({ texture: 'numbers', ...look }, [[50, 50, boundary - 30]]);
        return watch(50, 50, 10, (at) =>
          terrarium.sim.place(id, { vx: Math.cos(turns[at + 1] ?? 0), vy: Math.sin(turns[at + 1] ?? 0) }),
        );
      },
      [look, boundary],
    );
    expect(seen).toEqual([...Array(5).fill(before), ...Array(4).fill(after), before]);
  });

  it('stands when still, and steps in pace with its speed', async () => {
    const [still, slow, fast, strides] = await play(({ terrarium, pose, watch }) => {
      const walk = (speed, stride) => {
        const look = {
          texture: 'numbers',
          frame: [1, 2, 3, 4],
          frameRate: 5,
          face: 'none',
          standing: { frame: 0 },
          stride,
        };
        const [id] = pose(look, [[50, 50]], { species: { bird: { count: 0, speed: 40, look } } });
        const seen = watch(50, 50, 25, () => {
          terrarium.sim.place(id, { vx: speed, vy: 0 });
          terrarium.step(3);
        }).slice(1);
        return {
          frames: [...new Set(seen)].sort(),
          steps: seen.filter((frame, at) => at > 0 && frame !== seen[at - 1]).length,
        };
      };
      return [walk(0), walk(20), walk(80), walk(20, 8)];
    });
    expect(still).toEqual({ frames: [0], steps: 0 });
    expect(fast.frames).toEqual([1, 2, 3, 4]);
    // Over 1.15 s, at 2.5, 10 and 10 frames a second.
    [2.9, 11.5, 11.5].forEach((steps, at) =>
      expect(Math.abs([slow, fast, strides][at].steps - steps)).toBeLessThan(1),
    );
  });

  it('draws many alike agents in bulk as it draws them one by one', async () => {
    const [one, others] = await play(({ terrarium, shot }) => {
      const look = {
        texture: 'flags',
        frame: ['red', 'blue'],
        angle: 30,
        scale: 0.7,
        tint: 0xffcc88,
        alpha: 0.8,
      };
      const sim = terrarium.start({ seed: 1, depth: 50, species: { bird: { count: 100, look } } });
      terrarium.step(20);
      const inBulk = shot();
      for (const id of sim.agents()) sim.setLook(id, {});
      const others = inBulk.differenceFrom(shot());
      sim.flash(sim.agents().at(-1));
      return [inBulk.differenceFrom(shot()), others];
    });
    expect(others).toBeLessThan(0.001);
    expect(one).toBeGreaterThan(0.005);
  });

  it('holds the frame of a frozen agent', async () => {
    const counts = await play(({ terrarium, pose, watch }) => {
      const [id] = pose({ texture: 'numbers', frame: [1, 2, 3] }, [[50, 50]]);
      return [1, 0].map((speed) => {
        terrarium.sim.setTraits(id, { speed });
        return new Set(watch(50, 50, 4, () => terrarium.step(6))).size;
      });
    });
    expect(counts).toEqual([3, 1]);
  });

  it('draws a species that is added to a running world, and an agent that joins it', async () => {
    const seen = await play(({ terrarium, pose, shot }) => {
      const [id] = pose({ texture: 'numbers', frame: 1 }, [[50, 50]]);
      const before = shot().numberAt(50, 50);
      terrarium.sim.addSpecies('frog', { count: 0, look: { texture: 'numbers', frame: 5, depth: 3 } });
      terrarium.sim.setSpecies(id, 'frog');
      return [before, shot().numberAt(50, 50)];
    });
    expect(seen).toEqual([1, 5]);
  });

  it('keeps an agent’s picture, and says why once, when its own frame is missing', async () => {
    const seen = await play(({ terrarium, pose, watch }) => {
      const [id] = pose({ texture: 'numbers', frame: 1 }, [[50, 50]]);
      terrarium.sim.setLook(id, { frame: 'hat' });
      return watch(50, 50, 2);
    });
    expect(seen).toEqual([1, 1]);
    expect(site.problems.splice(0)).toEqual([expect.stringMatching(/setLook.*bird.*"hat"/)]);
  });

  it('keeps pixel art whole between pixels when the camera rounds', async () => {
    const differences = await play(async (_, type) => {
      const { scene, terrarium, pose, shot } = await window.boot(type, { render: { roundPixels: true } });
      const [id] = pose(
        { texture: 'flags', frame: 'red', face: 'flip', scale: 1.25, origin: { x: 0.3, y: 1 } },
        [[0, 0, 180]],
      );
      scene.cameras.main.setZoom(2);
      return [true, false].map((round) => {
        scene.cameras.main.setRoundPixels(round);
        const pictures = Array.from({ length: 5 }, (_, step) => {
          terrarium.sim.place(id, { x: 100 + step * 0.13, y: 60 + step * 0.17 });
          const picture = shot();
          const { x, y } = picture.light();
          return [x % 1, y % 1].map((share) => share.toFixed(3)).join();
        });
        return new Set(pictures).size;
      });
    }, renderer);
    expect(differences).toEqual([1, 5]);
  });

  it('finds upright art under the pointer where it is drawn, foremost first', async () => {
    const { wrong, both, front } = await play(({ scene, terrarium, pose, shot }) => {
      // The red flag, off centre in a frame with a clear margin.
      scene.textures.get('flags').add('padded', 0, 0, 0, 21, 16);
      const look = { texture: 'flags', frame: 'padded', face: 'flip', scale: 2, origin: { x: 0.3, y: 1 } };
      const ids = pose(look, [
        [50, 80],
        [130, 60, 180],
      ]);
      const { sim, view } = terrarium;
      sim.setTraits(ids[1], { size: 1.5 });
      const under = (x, y) => view.agentsAt(Object.assign(scene.input.activePointer, { x, y }));
      const picture = shot();
      let wrong = 0;
      for (let y = 1.5; y < 120; y += 3) {
        for (let x = 1.5; x < 200; x += 3) {
          const onBody = sim.inCircle({ x, y, radius: 0 }).length > 0;
          wrong += under(x, y).length > 0 !== (onBody || Math.max(...picture.at(x, y)) > 127);
        }
      }
      sim.place(ids[1], { x: 70, y: 75 });
      view.sortByY();
      shot();
      return { wrong, both: under(55, 60), front: ids };
    });
    expect(wrong).toBe(0);
    expect(both).toEqual(front);
  });

  it('gives bound Sprites the look that a batch has', async () => {
    const difference = await play(({ terrarium, pose, shot }) => {
      const look = {
        texture: 'numbers',
        directions: { right: 1, down: 2 },
        scale: 2,
        origin: { x: 0.25, y: 1 },
      };
      const ids = pose(
        look,
        [0, 90, 180, 0].map((degrees, at) => [30 + 45 * at, 60, degrees]),
      );
      terrarium.sim.setLook(ids[0], { scale: 2, alpha: 0.5 });
      terrarium.sim.setLook(ids[3], { frame: 7 });
      const batched = shot();
      terrarium.view.bindSprites('bird');
      return batched.differenceFrom(shot());
    });
    expect(difference).toBe(0);
  });
}
