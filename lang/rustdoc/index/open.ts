import { CrateIndex } from './crate-index.ts';
import { type Header, INDEX_FORMAT, INDEX_VERSION, IndexError } from './format.ts';
import { SortedLines, type Text } from './sorted-lines.ts';

function readHeader(line: string): Header {
  let header: Partial<Header> | null = null;
  try {
    header = JSON.parse(line);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (header?.format !== INDEX_FORMAT) throw new IndexError('this is not a traitlog index');
  if (header.version !== INDEX_VERSION) {
    throw new IndexError(`the index has version ${header.version}, and this traitlog reads version ${INDEX_VERSION}`);
  }
  return header as Header;
}

/** Opens the text of an index. `available` must hold the very indexes that it was made against. */
export function openIndex(text: Text, available: readonly CrateIndex[] = []): CrateIndex {
  const start = text.indexOf('\n', 0) + 1;
  const header = readHeader(text.slice(0, start));
  if (text.length - start !== header.length) throw new IndexError('the index is damaged: its length is wrong');
  const dependencies = header.dependencies.map((id) => {
    const found = available.find((index) => index.id === id);
    if (!found) throw new IndexError('the index is stale: a crate that it depends on has changed');
    return found;
  });
  return new CrateIndex(header.id, new SortedLines(text, start), header.crates, dependencies);
}
