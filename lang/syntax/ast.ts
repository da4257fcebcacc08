export type * from './ast/expressions.ts';
export type * from './ast/items.ts';
export type * from './ast/patterns.ts';
export type * from './ast/types.ts';
