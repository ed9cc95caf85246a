/** Sets properties, never markup, so that a user's text stays text. */
function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A scene's controls and readouts, as ordinary form elements. What an action throws is shown as a message. */
export class Panel {
  private readonly readouts = element('div', { className: 'readouts' });
  private readonly controls = element('div', { className: 'controls' });
  private readonly message = element('p', { className: 'message', role: 'alert' });
  private readonly readers = new Map<HTMLElement, () => string>();

  constructor(host: HTMLElement) {
    host.replaceChildren(this.readouts, this.message, this.controls);
  }

  readout(label: string, read: () => string | number): void {
    // Figures that change on every frame would swamp a screen reader.
    const output = element('output', { ariaLive: 'off', ariaLabel: label });
    this.readouts.append(element('p', {}, output, label));
    this.readers.set(output, () => read().toLocaleString('en-GB'));
  }

  button(label: string, action: () => void): void {
    this.controls.append(element('button', { onclick: () => this.attempt(action) }, label));
  }

  /** A button that saves a file. */
  download(label: string, name: string, contents: () => string): void {
    this.button(label, () => {
      const href = URL.createObjectURL(new Blob([contents()]));
      element('a', { href, download: name }).click();
      // Some browsers read the address only after the click has returned.
      setTimeout(() => URL.revokeObjectURL(href), 10_000);
    });
  }

  /** Calls `choose` with the value whose name is picked. It starts at the first, or at `initial`. */
  choice<Value>(
    label: string,
    values: Readonly<Record<string, Value>>,
    choose: (value: Value) => void,
    initial?: Value,
  ): HTMLSelectElement {
    const options = Object.entries(values).map(([name, value]) =>
      element('option', { selected: value === initial }, name),
    );
    const select = element('select', {}, ...options);
    return this.field(label, select, () => choose(values[select.value]));
  }

  text(label: string, value: string, change: (value: string) => void): HTMLInputElement {
    const input = element('input', { value, spellcheck: false, autocapitalize: 'off' });
    return this.field(label, input, () => change(input.value));
  }

  number(label: string, value: number, max: number, change: (value: number) => void): HTMLInputElement {
    const input = element('input', {
      type: 'number',
      value: `${value}`,
      min: '0',
      max: `${max}`,
      required: true,
    });
    return this.field(label, input, () => {
      if (!input.validity.valid) throw new Error(`${label}: expected a whole number from 0 to ${max}.`);
      change(input.valueAsNumber);
    });
  }

  editor(label: string, value: string): HTMLTextAreaElement {
    return this.field(label, element('textarea', { value, spellcheck: false, wrap: 'off', rows: 16 }));
  }

  say(text: string): void {
    this.message.textContent = text;
  }

  refresh(): void {
    for (const [output, read] of this.readers) {
      const text = read();
      if (output.textContent !== text) output.textContent = text;
    }
  }

  private field<Input extends HTMLElement>(label: string, input: Input, change?: () => void): Input {
    input.ariaLabel = label;
    if (change) input.onchange = () => this.attempt(change);
    this.controls.append(element('label', {}, label, input));
    return input;
  }

  private attempt(action: () => void): void {
    try {
      this.say('');
      action();
    } catch (error) {
      this.say(error instanceof Error ? error.message : String(error));
      this.message.scrollIntoView({ block: 'nearest' });
    }
  }
}
