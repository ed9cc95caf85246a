import type * as Phaser from 'phaser';
import type { Pane } from 'tweakpane';
import chartStyles from 'uplot/dist/uPlot.min.css?raw';
import type { Point, Terrarium } from '../../../index.js';
import type { Controller } from '../controller.js';
import { isShareLink } from '../files/link.js';
import type { PlayState } from '../world/play-state.js';
import type { Session } from '../world/session.js';
import { Census } from './census.js';
import { ChallengeCard, createChallengeList } from './challenges.js';
import { Dock } from './dock.js';
import { button, element, icon } from './dom.js';
import { Gestures } from './gestures.js';
import { helpFor } from './help.js';
import { Inspector } from './inspector.js';
import { createMenu } from './menu.js';
import styles from './styles.css?raw';
import { createTuning } from './tuning.js';

/** Milliseconds. */
export const REFRESH_TIME = 150;
const MESSAGE_TIME = { news: 5000, problem: 15_000 };
const ENDINGS: Record<string, string | undefined> = {
  eaten: 'was eaten',
  starved: 'starved',
  aged: 'died of old age',
};

/** The controls, in a shadow tree that lies over the game's canvas and leaves the rest of the page alone. */
export class Interface {
  private readonly host = element('div', { 'data-terrarium-scene': '' });
  private readonly surface = element('div', {
    class: 'surface',
    tabindex: '0',
    role: 'application',
    'aria-label': 'The world',
  });
  private readonly side = element('div', { class: 'side' });
  private readonly message = element('p', { class: 'message', role: 'status' });
  private readonly help = element('section', { class: 'card panel help', 'aria-label': 'Help', hidden: '' });
  private readonly tuning = element('div', { class: 'card panel tuning', hidden: '' });
  private readonly toggles = new Map<HTMLElement, HTMLButtonElement>();
  private readonly gestures: Gestures;
  private readonly dock: Dock;
  private readonly inspector: Inspector;
  private readonly challenge: ChallengeCard;
  private census?: Census;
  private pane?: Pane;
  private shown: { session?: Session; sim?: Terrarium; result?: PlayState['result'] } = {};
  private messageTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly controller: Controller,
    { welcome = true, gallery }: { welcome?: boolean; gallery?: string },
    signal: AbortSignal,
  ) {
    const menu = createMenu(controller, gallery);
    for (const [panel, label, picture] of [
      [createChallengeList(controller, () => this.open()), 'Challenges', 'challenges'],
      [this.help, 'Help', 'help'],
      [this.tuning, 'Tune', 'tune'],
      [menu, 'Menu', 'menu'],
    ] as const) {
      this.toggles.set(
        panel,
        button(label, () => this.open(panel.hidden ? panel : undefined), icon(picture)),
      );
    }
    this.dock = new Dock(controller);
    this.inspector = new Inspector(controller);
    this.challenge = new ChallengeCard(controller);
    this.side.append(this.challenge.element, this.inspector.element);
    const corner = element('nav', { class: 'card corner' }, ...this.toggles.values());
    if (gallery) corner.prepend(element('a', { href: gallery }, 'Gallery'));
    const parts = [this.surface, this.side, corner, ...this.toggles.keys(), this.dock.element, this.message];
    const frame = element('div', { class: 'frame' }, ...parts);
    this.host.attachShadow({ mode: 'open' }).append(element('style', {}, chartStyles, styles), frame);
    this.gestures = new Gestures(this.surface, frame, controller);
    this.listen(frame, signal);

    scene.game.canvas.after(this.host);
    this.open(welcome ? this.help : undefined);
    if (document.activeElement === document.body) this.surface.focus({ preventScroll: true });
  }

  get cursor(): Point | undefined {
    return this.gestures.cursor;
  }

  update(delta: number): void {
    this.gestures.update(delta / 1000);
  }

  say(text: string, isProblem = false): void {
    this.message.textContent = text;
    this.message.classList.toggle('problem', isProblem);
    clearTimeout(this.messageTimer);
    const time = isProblem ? MESSAGE_TIME.problem : MESSAGE_TIME.news;
    this.messageTimer = setTimeout(() => this.message.replaceChildren(), time);
  }

  private listen(frame: HTMLElement, signal: AbortSignal): void {
    const { controller, host, surface } = this;
    frame.addEventListener('click', (event) => {
      const pressed = (event.target as Element).closest<HTMLElement>('.dock button, .side button');
      this.refresh();
      // Space and the arrows go back to the world after a click with the pointer, or once the button has gone.
      if (pressed && (event.detail > 0 || !pressed.offsetParent)) surface.focus({ preventScroll: true });
    });
    frame.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') this.open();
      // The game's own key captures would stop typing in a field.
      if (event.target instanceof HTMLInputElement) event.stopPropagation();
    });
    surface.addEventListener('pointerdown', () => this.tuning.hidden && this.open());
    this.dock.element.addEventListener('click', () => this.help.hidden || this.open());
    frame.addEventListener('dragover', (event) => event.preventDefault());
    frame.addEventListener('drop', (event) => {
      event.preventDefault();
      const [file] = event.dataTransfer?.files ?? [];
      if (file) void controller.openFile(file);
    });

    const openAddress = (): unknown => isShareLink(location.href) && controller.openLink(location.href);
    addEventListener('hashchange', openAddress, { signal });
    openAddress();

    // While the scene is paused or asleep, whatever the game shows in its place gets the screen and the pointer.
    const { events } = this.scene;
    const moments = ['pause', 'resume', 'sleep', 'wake'];
    const followScene = (): void => void (host.hidden = !this.scene.sys.isActive());
    for (const moment of moments) events.on(moment, followScene);
    followScene();
    signal.addEventListener('abort', () => {
      for (const moment of moments) events.off(moment, followScene);
      clearTimeout(this.messageTimer);
      this.census?.destroy();
      this.pane?.dispose();
      host.remove();
    });
  }

  /** Shows one panel, or none. */
  private open(wanted?: HTMLElement): void {
    const hadFocus = [...this.toggles.keys()].some((panel) => panel.matches(':focus-within'));
    for (const [panel, toggle] of this.toggles) {
      panel.hidden = panel !== wanted;
      toggle.ariaExpanded = String(panel === wanted);
    }
    if (hadFocus) this.surface.focus({ preventScroll: true });
    this.pane?.dispose();
    this.pane = undefined;
    this.refresh();
  }

  refresh(): void {
    const { controller, shown } = this;
    const { session } = controller;
    const { sim, play } = session;
    this.cover(this.scene.game.canvas);
    if (session !== shown.session) {
      this.census?.destroy();
      this.census = new Census(controller);
      this.side.prepend(this.census.element);
      this.help.replaceChildren(...helpFor(session, () => this.open()));
    }
    if (!this.tuning.hidden && (!this.pane || sim !== shown.sim)) {
      this.pane?.dispose();
      this.pane = createTuning(this.tuning, controller);
    }
    if (play.result && play.result !== shown.result && sim === shown.sim) {
      const { species, cause, score } = play.result;
      this.say(`Your ${species} ${ENDINGS[cause] ?? 'went its own way'}. Score ${score}, best ${play.best}.`);
    }
    this.shown = { session, sim, result: play.result };
    this.census?.update();
    this.challenge.update();
    this.inspector.update();
    this.dock.update();
  }

  private cover({ offsetLeft, offsetTop, offsetWidth, offsetHeight }: HTMLCanvasElement): void {
    const [left, top, width, height] = [offsetLeft, offsetTop, offsetWidth, offsetHeight].map(
      (n) => `${n}px`,
    );
    Object.assign(this.host.style, { left, top, width, height });
  }
}
