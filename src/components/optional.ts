import type { Components, HeldComponent } from './components.js';
import { LookNames } from './look-names.js';
import { LOOK_FIELDS, type LookComponent } from './look.js';
import { OptionalComponent, type FieldsOf, type OptionalHost } from './optional-component.js';
import { TRAITS_FIELDS, type TraitsComponent } from './traits.js';

/** The components that only some agents have. Each is in `sim.components` under its name. */
export class OptionalComponents {
  readonly all: OptionalComponent<object>[] = [];
  readonly Anchored: OptionalComponent<Components['Anchored']>;
  readonly Asleep: OptionalComponent<Components['Asleep']>;
  readonly Held: OptionalComponent<HeldComponent>;
  readonly Lineage: OptionalComponent<Components['Lineage']>;
  readonly Traits: OptionalComponent<TraitsComponent>;
  readonly Look: OptionalComponent<LookComponent>;
  readonly lookNames = new LookNames();

  constructor(
    private readonly host: OptionalHost,
    private readonly components: Components,
  ) {
    this.Anchored = this.define('Anchored', {}, true);
    this.Asleep = this.define('Asleep', {}, true);
    this.Held = this.define('Held', {});
    // Nothing in the simulation depends on a generation, so it stays out of the hash.
    this.Lineage = this.define('Lineage', { generation: { Type: Uint32Array, hashed: false } });
    this.Traits = this.define('Traits', TRAITS_FIELDS);
    this.Look = this.define('Look', LOOK_FIELDS);
  }

  define<Arrays extends object>(
    name: string,
    fields: FieldsOf<Arrays>,
    hashed?: boolean,
  ): OptionalComponent<Arrays> {
    const component = new OptionalComponent(this.host, name, fields, hashed);
    this.all.push(component as OptionalComponent<object>);
    Object.defineProperty(this.components, name, { get: () => component.arrays });
    return component;
  }
}
