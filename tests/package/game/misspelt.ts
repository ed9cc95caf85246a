// Only compiled, for the error that it gives.
import type { TerrariumPlugin } from 'phaser-terrarium';

declare const terrarium: TerrariumPlugin;

terrarium.start({ species: { fish: { cuont: 1 } } });
