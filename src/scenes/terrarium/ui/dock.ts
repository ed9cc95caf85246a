import type { Controller } from '../controller.js';
import { TOOLS, type ToolName } from '../tools.js';
import { runningChallenge } from '../world/challenges.js';
import { TERRAINS } from '../world/terrain.js';
import { button, clockTime, element, icon, portrait, setText } from './dom.js';

const SPEEDS = [1, 2, 4, 8];

/** The tools with their choices, and the timeline. */
export class Dock {
  readonly element: HTMLElement;
  private readonly hint = element('p', { class: 'hint' });
  private readonly choices = element('div', { class: 'choices' });
  private readonly tools = new Map<ToolName, HTMLButtonElement>();
  private readonly timeline = element('input', { type: 'range', 'aria-label': 'Timeline' });
  private readonly time = element('span', { class: 'time' });
  private readonly pause: HTMLButtonElement;
  private readonly speed: HTMLButtonElement;
  private scrubbing = false;
  /** What the choices were last built from. */
  private built: unknown[] = [];

  constructor(private readonly controller: Controller) {
    const { plugin } = controller.stage;
    for (const [name, { label }] of Object.entries(TOOLS) as [ToolName, { label: string }][]) {
      const choose = (): void => controller.choose(name);
      this.tools.set(name, button(label, choose, icon(name), element('span', {}, label)));
    }
    this.pause = button('Pause', () => (plugin.paused = !plugin.paused), icon('pause'));
    const faster = (): number => SPEEDS.find((speed) => speed > plugin.timeScale) ?? SPEEDS[0];
    this.speed = button('Speed', () => (plugin.timeScale = faster()), '1×');
    this.timeline.addEventListener('input', () => (this.scrubbing = true));
    // A drag that ends where it began sends no change.
    this.timeline.addEventListener('pointerup', () => setTimeout(() => (this.scrubbing = false)));
    this.timeline.addEventListener('change', () => {
      this.scrubbing = false;
      controller.seek(this.timeline.valueAsNumber);
    });

    const transport = element(
      'div',
      { class: 'transport', role: 'group', 'aria-label': 'Time' },
      this.pause,
      button('Step', () => controller.step(), icon('step')),
      this.speed,
      this.timeline,
      this.time,
      button('Restart', () => controller.restart(controller.session.sim.seed), icon('restart')),
    );
    const tools = element(
      'div',
      { class: 'tools', role: 'group', 'aria-label': 'Tools' },
      ...this.tools.values(),
    );
    const bar = element('div', { class: 'card bar' }, tools, transport);
    this.element = element('div', { class: 'dock' }, this.hint, this.choices, bar);
  }

  update(): void {
    const { controller, timeline } = this;
    const { tool, session, stage, replaying } = controller;
    const { sim, recorder, play } = session;
    const allowed: readonly string[] | undefined = runningChallenge(play)?.inputs;
    for (const [name, toolButton] of this.tools) {
      toolButton.ariaPressed = String(name === tool);
      toolButton.disabled = name !== 'look' && allowed?.includes(name) === false;
    }
    const pauseLabel = stage.plugin.paused ? 'Resume' : 'Pause';
    if (this.pause.ariaLabel !== pauseLabel) {
      this.pause.ariaLabel = this.pause.title = pauseLabel;
      this.pause.replaceChildren(icon(stage.plugin.paused ? 'run' : 'pause'));
    }
    setText(this.speed, `${stage.plugin.timeScale}×`);
    if (!this.scrubbing) Object.assign(timeline, { min: recorder.start, max: recorder.end, value: sim.tick });
    timeline.ariaValueText = clockTime(timeline.valueAsNumber / sim.tickRate);
    setText(this.time, timeline.ariaValueText);

    if (replaying) setText(this.hint, 'Replaying. Use a tool to change what happens next.');
    else if (play.avatar) setText(this.hint, 'Hold where you want to go, or use the arrow keys.');
    else setText(this.hint, TOOLS[tool].hint);

    const sources = [tool, session, controller.seeds.size];
    if (sources.some((source, at) => source !== this.built[at]))
      this.choices.replaceChildren(...this.offer());
    this.built = sources;
    const chosen = { add: controller.species, sow: controller.seed, paint: controller.terrain }[
      tool as string
    ];
    for (const choice of this.choices.children)
      choice.ariaPressed = chosen === undefined ? null : String(choice.textContent === chosen);
  }

  private offer(): HTMLElement[] {
    const { controller } = this;
    const { tool, session, seeds } = controller;
    if (tool === 'sow') return [...seeds.keys()].map((name) => button(name, () => (controller.seed = name)));
    if (tool === 'paint')
      return (Object.keys(TERRAINS) as (keyof typeof TERRAINS)[]).map((name) =>
        button(name, () => (controller.terrain = name)),
      );
    if (tool !== 'add' && tool !== 'play') return [];
    return session.sim.species.map((species) => {
      const { name } = species;
      const choose = (): unknown =>
        tool === 'add' ? (controller.species = name) : controller.controlYoungest(name);
      return button(name, choose, portrait(session, species), name);
    });
  }
}
