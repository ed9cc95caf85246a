import type { Controller } from '../controller.js';
import type { Session } from '../world/session.js';
import { TRAIT_NAMES, type TraitName } from '../world/traits.js';
import { Chart } from './chart.js';
import { button, colourOf, element, portrait, setText } from './dom.js';

/** The seed, each species' count, and a chart of the counts or of a trait. */
export class Census {
  readonly element: HTMLElement;
  private readonly session: Session;
  private readonly counts: HTMLElement[];
  private readonly choices = new Map<TraitName | undefined, HTMLButtonElement>();
  private readonly key = element(
    'p',
    { class: 'key' },
    element('span', {}, 'less'),
    element('span', {}, 'more'),
  );
  private chart?: Chart;

  constructor(private readonly controller: Controller) {
    const session = (this.session = controller.session);
    const { species, seed, kernel } = session.sim;
    this.counts = species.map(() => element('b'));
    const rows = species.map((one, index) => {
      const row = element(
        'li',
        {},
        portrait(session, one),
        element('span', {}, one.name),
        this.counts[index],
      );
      row.style.color = colourOf(session, one);
      return row;
    });
    const title = element('h1', {}, 'Terrarium');
    const source = element('span', { class: 'seed' }, `seed ${seed} · ${kernel === 'simd' ? 'SIMD' : 'JS'}`);
    const traits = TRAIT_NAMES.filter((trait) => species.some(({ evolves }) => evolves?.[trait]));
    if (!traits.some((trait) => trait === controller.trait)) controller.trait = undefined;
    for (const trait of traits.length > 0 ? [undefined, ...traits] : []) {
      const label = trait ? trait[0].toUpperCase() + trait.slice(1) : 'Count';
      this.choices.set(
        trait,
        button(`Show ${trait ?? 'numbers'}`, () => (controller.trait = trait), label),
      );
    }
    this.element = element(
      'section',
      { class: 'card census', 'aria-label': 'Populations' },
      element('header', {}, title, source),
      element('ul', {}, ...rows),
      element('nav', {}, ...this.choices.values()),
      this.key,
    );
  }

  update(): void {
    const { sim } = this.session;
    const { trait } = this.controller;
    sim.species.forEach(({ name }, index) =>
      setText(this.counts[index], sim.count(name).toLocaleString('en')),
    );
    for (const [shown, choice] of this.choices) choice.ariaPressed = String(shown === trait);
    this.key.hidden = !trait;
    if (!this.chart || this.chart.trait !== trait) {
      this.chart?.destroy();
      this.chart = new Chart(this.session, trait);
      this.element.append(this.chart.element);
    }
    this.chart.update();
  }

  destroy(): void {
    this.chart?.destroy();
    this.element.remove();
  }
}
