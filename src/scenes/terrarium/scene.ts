import * as Phaser from 'phaser';
import { presets, TerrariumPlugin, type Scenario, type Terrarium } from '../../index.js';
import { Chores } from './chores.js';
import { Controller, type Stage } from './controller.js';
import { Interface, REFRESH_TIME } from './ui/interface.js';
import { addAtlas, paintAtlas, type Atlas } from './view/art.js';
import { Lens } from './view/lens.js';
import { INK, Marks } from './view/marks.js';
import { Pond } from './view/pond.js';
import { TraitColours } from './view/trait-colours.js';
import { GROWING_TIME } from './view/weed.js';
import { TOOLS } from './tools.js';
import { ATLAS } from './world/dress.js';
import { Session } from './world/session.js';

/** The data that the scene can be started with. */
export interface TerrariumSceneData {
  /** By default `presets.terrarium`. */
  scenario?: Scenario;
  /** Whether the help shows at first. Default true. */
  welcome?: boolean;
  /** The address of a gallery, for the menu to link to. */
  gallery?: string;
}

/** A pond to watch, meddle with and play in. It brings its own art, controls and plugin. Its key is `TerrariumScene`. */
export class TerrariumScene extends Phaser.Scene {
  private plugin?: TerrariumPlugin;
  private pond?: Pond;
  private colours = new TraitColours();
  private running?: { controller: Controller; ui: Interface; chores: Chores };
  private lastTick = 0;

  constructor(config: string | Phaser.Types.Scenes.SettingsConfig = 'TerrariumScene') {
    super(config);
  }

  /** The simulation on show, from the scene's `opened` event on. A rewind or a new world replaces it. */
  get sim(): Terrarium | undefined {
    return this.running?.controller.session.sim;
  }

  create(data: TerrariumSceneData = {}): void {
    const session = Session.fromScenario(data.scenario ?? presets.terrarium);
    const life = new AbortController();
    const end = (): void => {
      this.events.off('shutdown', end).off('destroy', end);
      life.abort();
    };
    this.events.on('shutdown', end).on('destroy', end);
    this.cameras.main.setBackgroundColor('#06171d').setRoundPixels(false);
    void paintAtlas().then((atlas) => life.signal.aborted || this.open(atlas, session, data, life.signal));
  }

  override update(time: number, delta: number): void {
    if (!this.running) return;
    const { controller, ui, chores } = this.running;
    const { lens, marks, plugin } = controller.stage;
    const { subject, session } = controller;
    if (subject && controller.following) lens.follow(plugin.view.positionOf(subject), delta / 1000);
    lens.apply();
    ui.update(delta);
    chores.update(time, session.sim.tick !== this.lastTick);
    this.lastTick = session.sim.tick;
    this.pond?.update(time);
    this.colours.update(session.sim, controller.trait);

    const { lure, avatar } = session.play;
    const { reach } = TOOLS[controller.tool];
    marks.begin(delta);
    if (lure) marks.lure(lure, session.sim.tick / session.sim.tickRate);
    if (subject && subject === controller.subject)
      marks.animal(plugin.view, subject, avatar ? INK.gold : INK.foam);
    if (ui.cursor && !avatar) marks.ring(lens.toWorld(ui.cursor), reach ?? 6, INK.foam, 0.35);
  }

  private open(atlas: Atlas, session: Session, data: TerrariumSceneData, signal: AbortSignal): void {
    // A plugin of its own, since the game may have none, or have it under any name.
    if (!this.plugin) {
      this.plugin = new TerrariumPlugin(this, this.plugins, 'TerrariumScene');
      this.plugin.boot();
    }
    const { plugin, textures } = this;
    addAtlas(textures, atlas);
    signal.addEventListener('abort', () => {
      plugin.stop();
      this.pond?.destroy();
      this.pond = this.running = undefined;
      this.colours = new TraitColours();
      textures.remove(ATLAS);
    });

    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const stage: Stage = {
      plugin,
      lens: new Lens(this.cameras.main),
      marks: new Marks(this),
      show: (next) => {
        signal.throwIfAborted();
        stage.resume(next.sim);
        this.pond?.destroy();
        this.pond = new Pond(this, next);
        stage.lens.reset(next.sim);
      },
      resume: (sim) => {
        plugin.start(sim, { layerDepth: -1 });
        if (!still) sim.on('consumed', (meal) => stage.marks.ripple(meal, 16, INK.foam));
      },
      say: (message, isProblem) => this.running?.ui.say(message, isProblem),
    };
    const controller = new Controller(stage, session);
    plugin.paused = still;
    const ui = new Interface(this, controller, data, signal);
    const chores = new Chores([
      { interval: GROWING_TIME, run: (now) => this.pond?.growWeed(now) },
      { interval: REFRESH_TIME, run: () => ui.refresh() },
    ]);
    this.running = { controller, ui, chores };
    this.events.emit('opened');
  }
}
