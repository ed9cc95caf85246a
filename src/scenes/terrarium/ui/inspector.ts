import type { Controller } from '../controller.js';
import { scoreOf } from '../world/avatar.js';
import { button, element, portrait, setText } from './dom.js';

/** The card of the animal that is followed or steered. */
export class Inspector {
  readonly element: HTMLElement;
  private readonly title = element('h2');
  private readonly energy = element('meter', { 'aria-label': 'Energy' });
  private readonly facts = element('dl');
  private readonly become: HTMLButtonElement;
  private readonly follow: HTMLButtonElement;
  private shown = '';

  constructor(private readonly controller: Controller) {
    this.become = button('Play as it', () => controller.subject && controller.control(controller.subject));
    this.follow = button('Follow', () => (controller.following = !controller.following));
    const close = button('Let go', () => controller.release());
    const actions = element('footer', {}, this.become, this.follow, close);
    const attributes = { class: 'card inspector', 'aria-label': 'Chosen animal', hidden: '' };
    this.element = element('section', attributes, this.title, this.energy, this.facts, actions);
  }

  update(): void {
    const { subject, session, following } = this.controller;
    this.element.hidden = subject === 0;
    if (subject === 0) return;
    const { sim, play } = session;
    const { species, serial, behaviour, energy, target, age, traits, generation } = sim.agent(subject);
    const name = `${species.name} ${serial}`;
    if (name !== this.shown) this.title.replaceChildren(portrait(session, species), (this.shown = name));
    this.energy.hidden = !species.energy;
    this.energy.value = energy / (species.energy?.max ?? 1);
    this.become.hidden = play.avatar !== null;
    this.follow.ariaPressed = String(following);

    const quarry = target === 0 ? undefined : sim.agent(target);
    const facts = Object.entries({
      ...(play.avatar
        ? {
            Score: scoreOf(sim, play.avatar),
            Best: play.best,
            Meals: play.avatar.meals,
            Young: play.avatar.young,
          }
        : {
            Behaviour: behaviour,
            Target: quarry ? `${quarry.species.name} ${quarry.serial}` : 'none',
            Sight: `${Math.round(species.sight * traits.sight)} px`,
            Speed: `${Math.round(100 * traits.speed)}%`,
            Size: `${Math.round(100 * traits.size)}%`,
          }),
      Energy: species.energy ? Math.round(energy) : 'not used',
      Generation: generation,
      Age: `${Math.floor(age)} s`,
    }).flat();
    if (facts.length !== this.facts.childElementCount)
      this.facts.replaceChildren(...facts.map((_, at) => element(at % 2 === 0 ? 'dt' : 'dd')));
    facts.forEach((fact, at) => setText(this.facts.children[at], String(fact)));
  }
}
