import type { Controller } from '../controller.js';
import { writeLink } from '../files/link.js';
import { button, element } from './dom.js';

/** Milliseconds for which a download's address stays valid. */
const DOWNLOAD_TIME = 10_000;

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

/** Seeds, files and links. */
export function createMenu(controller: Controller, gallery?: string): HTMLElement {
  const picker = element('input', { type: 'file', hidden: '' });
  picker.addEventListener('change', () => {
    const [file] = picker.files ?? [];
    if (file) void controller.openFile(file);
    picker.value = '';
  });

  const link = element('input', { readonly: '', hidden: '', 'aria-label': 'Link to this world' });
  const share = async (): Promise<void> => {
    link.value = await writeLink(location.href, controller.session.scenario);
    link.hidden = false;
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      controller.stage.say('Link copied. It starts this scenario with this seed.');
    } catch {
      controller.stage.say('Copy the link from the menu. It starts this scenario with this seed.');
    }
  };

  const item = (label: string, action: () => unknown): HTMLElement =>
    button(label, () => void controller.attempt(action));
  return element(
    'div',
    { class: 'card panel menu', hidden: '' },
    item('New seed', () => controller.restart()),
    item('Save game', () => download('terrarium-game.json', controller.session.recorder.save())),
    item('Open a file', () => picker.click()),
    item('Export scenario', () =>
      download('scenario.json', `${JSON.stringify(controller.session.scenario, null, 2)}\n`),
    ),
    item('Copy link', share),
    link,
    ...(gallery ? [element('a', { href: gallery }, 'Gallery')] : []),
    picker,
  );
}
