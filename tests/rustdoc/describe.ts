import { printBounds, printImpl, printTerm } from '../../lang/print/print.ts';
import { identityArgs } from '../../lang/terms/build.ts';
import { make } from '../../lang/terms/term.ts';

/** The item at a public path such as `std::vec::Vec`. */
export function itemAt(library, path, namespace = 'type') {
  const [crate, ...names] = path.split('::');
  const { root } = library.crates.find(({ name }) => name === crate);
  return names.reduce((module, name, i) => module.lookup(name, i === names.length - 1 ? namespace : 'type'), root);
}

export const generic = (item) => make(item, identityArgs(item.generics));

export const describeImpl = (impl) =>
  printImpl(impl) + impl.assocValues.map(({ assocType, type }) => `; ${assocType.name} = ${printTerm(type)}`).join('');

export function describeFn(fn) {
  const written = fn.bounds.filter(({ implicit }) => !implicit).map(({ predicate }) => predicate);
  return printTerm(generic(fn)).replace(/ \{.*\}$/, '') + (written.length > 0 ? ` where ${printBounds(written)}` : '');
}
