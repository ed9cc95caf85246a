export type Seed = string | number;
