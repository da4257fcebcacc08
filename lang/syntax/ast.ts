// The syntax tree under one name, for `import type * as ast`: many of its nodes share a name with a lowered item.
export type * from './ast/expressions.ts';
export type * from './ast/items.ts';
export type * from './ast/patterns.ts';
export type * from './ast/types.ts';
