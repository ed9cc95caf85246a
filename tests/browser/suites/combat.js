import { expect, it } from 'vitest';

export function combat(play) {
  it('draws a projectile with its look, between its ticks', async () => {
    const difference = await play(({ scene, terrarium, frames, compareWith }) => {
      const sim = terrarium.start({
        projectiles: { bolt: { speed: 1200, look: { texture: 'flags', frame: 'red' } } },
      });
      sim.fire('bolt', { x: 100, y: 20, towards: { x: 100, y: 99 } });
      frames(1, 2250 / 60);
      const y = 20 + 20 * (sim.tick - 1 + terrarium.view.clock.blend);
      return compareWith(() => scene.add.image(100, y, 'flags', 'red').setAngle(90));
    });
    expect(difference).toBe(0);
  });

  it('shows a bar for health once it is hurt, and for a registered number', async () => {
    const [health, mana] = await play(({ terrarium, shot }) => {
      const bar = { width: 68, height: 12, offset: 20 };
      const looks = [
        { ...bar, colour: 0xff0000 },
        { ...bar, colour: 0xff, value: 'Mana.left', max: 8, always: true },
      ];
      const [orc, mage] = looks.map((bar) => ({ count: 0, health: { flash: 0 }, look: { alpha: 0, bar } }));
      const sim = terrarium.start({ species: { orc, mage } });
      const Mana = sim.registerComponent('Mana', { left: new Uint8Array(sim.idLimit) });
      const ids = ['orc', 'mage'].map((name, at) =>
        sim.spawn(name, { x: 50 + 100 * at, y: 60, puppet: true }),
      );
      const lengths = [[], []];
      for (const left of [8, 2]) {
        Mana.left[ids[1]] = left;
        const picture = shot();
        const row = Array.from({ length: 200 }, (_, x) => picture.at(x, 40));
        [0, 2].forEach((channel, at) =>
          lengths[at].push(row.filter((colour) => colour[channel] > 127).length),
        );
        sim.damage(ids[0], 25);
      }
      return lengths;
    });
    expect({ health, mana }).toEqual({ health: [0, 48], mana: [64, 16] });
  });

  it('draws fog softly, and hides the agents and Sprites under it', async () => {
    const { ramp, lit, sprites, lifted } = await play(({ scene, terrarium, shot }) => {
      scene.cameras.main.setBackgroundColor(0x0000ff);
      const foe = { count: 0, look: { texture: 'dot', tint: 0xff0000 } };
      const sim = terrarium.start({
        layers: { fog: { type: 'fog', seenBy: 'scout', cellSize: 8, colour: 0, opacity: 0.5 } },
        species: { scout: { count: 0, sight: 60, look: { visible: false } }, foe, boss: foe },
      });
      terrarium.view.bindSprites('boss');
      const places = [
        ['scout', 20, 60],
        ['foe', 40, 60],
        ['foe', 150, 60],
        ['boss', 40, 40],
        ['boss', 150, 40],
      ];
      for (const [name, x, y] of places) sim.spawn(name, { x, y, puppet: true });
      terrarium.step(1);
      const picture = shot();
      const red = (picture, y) => [40, 150].map((x) => picture.at(x, y)[0] > 50);
      sim.layer('fog').shown = false;
      return {
        ramp: Array.from({ length: 30 }, (_, at) => picture.at(50 + 2 * at, 66)[2]),
        lit: red(picture, 60),
        sprites: red(picture, 40),
        lifted: red(shot(), 60),
      };
    });
    expect([lit, sprites, lifted]).toEqual([
      [true, false],
      [true, false],
      [true, true],
    ]);
    expect([ramp[0], Math.abs(ramp.at(-1) - 127) < 3, new Set(ramp).size > 8]).toEqual([255, true, true]);
  });
}
