// The page side of the browser tests: a game whose frames are stepped by hand, and ways to read its pixels.
import * as bitecs from 'bitecs';
import * as Phaser from 'phaser';
import * as library from '../../src/index.js';
import { slowChannel } from '../support/network.js';

// Phaser's bundle sets this global, and the plugin must not need it.
delete window.Phaser;

const RED = '#f00';
const GREEN = '#0f0';
const BLUE = '#00f';

/**
 * `flags` has two frames of 16 x 12 that differ under every turn and mirroring; `dot` is a white 4 x 4.
 * `numbers` has eight frames of 8 x 8, whose red tells their number and whose left half is green too.
 */
function addArt({ textures, renderer }) {
  const flags = textures.createCanvas('flags', 40, 16);
  const patches = [
    [RED, 2, 2, 16, 12],
    [GREEN, 10, 2, 8, 6],
    [BLUE, 22, 2, 16, 12],
    ['#fff', 22, 8, 8, 6],
  ];
  for (const [colour, ...box] of patches) {
    flags.context.fillStyle = colour;
    flags.context.fillRect(...box);
  }
  flags.add('red', 0, 2, 2, 16, 12);
  flags.add('blue', 0, 22, 2, 16, 12);
  flags.add('trimmed', 0, 2, 2, 16, 12).setTrim(40, 30, 20, 4, 16, 12);
  const dot = textures.createCanvas('dot', 4, 4);
  dot.context.fillStyle = '#fff';
  dot.context.fillRect(0, 0, 4, 4);
  const numbers = textures.createCanvas('numbers', 96, 12);
  for (let frame = 0; frame < 8; frame++) {
    for (const [green, width] of [
      [0, 12],
      [255, 6],
    ]) {
      numbers.context.fillStyle = `rgb(${20 * (frame + 1)} ${green} 0)`;
      numbers.context.fillRect(12 * frame, 0, width, 12);
    }
    numbers.add(frame, 0, 12 * frame + 2, 2, 8, 8);
  }
  if (renderer) for (const texture of [flags, dot, numbers]) texture.refresh();
}

class Shot {
  constructor(canvas) {
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {
      willReadFrequently: true,
    });
    context.drawImage(canvas, 0, 0);
    this.width = canvas.width;
    this.data = context.getImageData(0, 0, canvas.width, canvas.height).data;
  }

  /** Red, green and blue. */
  at(x, y) {
    const first = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return [...this.data.subarray(first, first + 3)];
  }

  /** The frame of `numbers` that is drawn round a place, negative if it is mirrored. */
  numberAt(x, y, scale = 1) {
    const [red, green] = this.at(x - 2.5 * scale, y);
    return (Math.round(red / 20) - 1) * (green > 127 ? 1 : -1);
  }

  /** The light in the picture, in white pixels, and its centre. `weigh` may pick out a colour. */
  light(weigh = (red, green, blue) => (red + green + blue) / 765) {
    let [amount, x, y] = [0, 0, 0];
    for (let pixel = 0; pixel < this.data.length / 4; pixel++) {
      const weight = weigh(this.data[4 * pixel], this.data[4 * pixel + 1], this.data[4 * pixel + 2]);
      amount += weight;
      x += weight * ((pixel % this.width) + 0.5);
      y += weight * (Math.floor(pixel / this.width) + 0.5);
    }
    return { amount, x: x / amount, y: y / amount };
  }

  /** The pixels that plainly differ from another shot's, as a share of those that are lit in either. */
  differenceFrom(other) {
    let [lit, different] = [0, 0];
    for (let first = 0; first < this.data.length; first += 4) {
      const channels = [first, first + 1, first + 2];
      if (channels.some((at) => this.data[at] > 0 || other.data[at] > 0)) lit++;
      if (channels.some((at) => Math.abs(this.data[at] - other.data[at]) > 48)) different++;
    }
    return different / lit;
  }
}

let current;

/** Ends the last game and boots another. `config` is added to the game's, and `scene` holds the scene's methods. */
async function boot(renderer, { scene: methods, ...config } = {}) {
  if (current) {
    current.game.destroy(true);
    current.frames();
  }
  const game = await new Promise((resolve, reject) => {
    window.onerror = reject;
    const booting = new Phaser.Game({
      type: Phaser[renderer],
      width: 200,
      height: 120,
      banner: false,
      audio: { noAudio: true },
      physics: { default: 'arcade' },
      render: { antialiasGL: false, maxTextures: 2 },
      plugins: { scene: [{ key: 'Terrarium', plugin: library.TerrariumPlugin, mapping: 'terrarium' }] },
      scene: {
        ...methods,
        create() {
          if (!this.textures.exists('dot')) addArt(this);
          methods?.create?.call(this);
          setTimeout(resolve, 0, booting);
        },
      },
      ...config,
    });
  });
  game.loop.stop();
  const [scene] = game.scene.scenes;
  let time = 0;
  const frames = (count = 1, delta = 1000 / 60) => {
    for (let frame = 0; frame < count; frame++) {
      game[game.renderer ? 'step' : 'headlessStep']((time += delta), delta);
    }
  };
  /** Draws a frame in which no time passes. */
  const shot = () => {
    frames(1, 0);
    return new Shot(game.canvas);
  };
  const { terrarium } = scene;
  /** Starts a world of puppets, which stay where they are put: each is `[x, y, degrees, z]`. */
  const pose = (look, places, scenario, options) => {
    const sim = terrarium.start({ seed: 1, species: { bird: { count: 0, look } }, ...scenario }, options);
    return places.map(([x, y, degrees = 0, z]) => {
      const id = sim.spawn('bird', { x, y, z, vx: 0, vy: 0, puppet: true });
      sim.components.Heading.x[id] = Math.cos((degrees * Math.PI) / 180);
      sim.components.Heading.y[id] = Math.sin((degrees * Math.PI) / 180);
      return id;
    });
  };
  /** How far the terrarium's picture is from one that `draw` makes of Phaser's own Game Objects. */
  const compareWith = (draw) => {
    const ours = shot();
    terrarium.stop();
    draw();
    return ours.differenceFrom(shot());
  };
  /** The frame of `numbers` at a place, some times over, with a `change` after each. */
  const watch = (x, y, times, change) =>
    Array.from({ length: times }, (_, at) => {
      const number = shot().numberAt(x, y);
      change?.(at);
      return number;
    });
  /** The message of the library's error. */
  const refusal = (call) => {
    try {
      return `nothing was thrown: ${call()}`;
    } catch (error) {
      if (error instanceof library.TerrariumError) return error.message;
      throw error;
    }
  };
  current = {
    bitecs,
    Phaser,
    ...library,
    game,
    scene,
    terrarium,
    frames,
    shot,
    pose,
    watch,
    compareWith,
    refusal,
    slowChannel,
  };
  return current;
}

window.boot = boot;
