export const times = (n, f) => Array.from({ length: n }, (_, i) => f(i));
export const nest = (n, core, wrap) => times(n, (i) => i).reduce(wrap, core);
export const structs = (name, n) => times(n, (i) => `struct ${name}${i};`);
export const mostly = (i) => i % 8 !== 1; // one goal in eight is false
// A Rust type as a Prolog term; a lone capital letter stays a variable.
export const term = (type) =>
  type
    .replace(/\b[A-Z](?=\w)/g, (c) => c.toLowerCase())
    .replaceAll('<', '(')
    .replaceAll('>', ')');
