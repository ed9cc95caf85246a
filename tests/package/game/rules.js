import { defineBehaviour } from 'phaser-terrarium/core';

export const behaviours = [defineBehaviour({ name: 'migrate', update: (agent) => agent.steer(1, 0) })];
