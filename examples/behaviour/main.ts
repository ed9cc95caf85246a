import Phaser from 'phaser';
import { defineBehaviour, TerrariumPlugin } from 'phaser-terrarium';

const orbit = defineBehaviour({
  name: 'orbit',
  params: { around: 'lamp', widest: 200 },
  state: ['radius'],
  enter(agent, { widest }, { radius }) {
    radius[agent.id] = widest * (0.3 + 0.7 * agent.random());
  },
  update(agent, { around }, { radius }) {
    const centre = agent.nearest(around, Infinity);
    if (centre === 0) return agent.finish();
    const { x, y, distance } = agent.offsetToAgent(centre);
    const inwards = (2 * (distance - radius[agent.id])) / radius[agent.id];
    agent.steer(x * inwards - y, y * inwards + x, 0, 2);
    agent.separate();
  },
});

class Night extends Phaser.Scene {
  create(): void {
    const sim = this.terrarium.start(
      {
        seed: 'night',
        species: {
          lamp: { count: 0, radius: 12, look: { shape: 'disc', tint: '#ffe9a0' } },
          moth: {
            count: 800,
            radius: 3,
            speed: 150,
            // A behaviour of your own goes in a table as a built-in one does.
            behaviour: { orbit: 9, flock: 1 },
            params: { orbit: { widest: 280 } },
            look: { shape: 'bird', tint: '#7083b8', behaviours: { orbit: { tint: '#ffd9a0' } } },
          },
        },
      },
      { behaviours: [orbit] },
    );

    const lamp = sim.spawn('lamp', { x: sim.width / 2, y: sim.height / 2, puppet: true });
    this.input.on('pointermove', ({ x, y }: Phaser.Input.Pointer) => sim.place(lamp, { x, y }));
  }
}

new Phaser.Game({
  backgroundColor: '#0b1026',
  scene: Night,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
