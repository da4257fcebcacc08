// What checking a large valid file costs, beside rustc.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeFile } from './editing.ts';
import { measure, medianCost, TRAITLOG } from './process.ts';

const SIZES = [5000, 50_000];
const MOST_SECONDS = 60;

export function checkAgainstRustc(folder: string, runs: number): string {
  const path = join(folder, 'large.rs');
  const seconds = (command: readonly string[]) => {
    const costs = Array.from({ length: runs }, () => {
      const run = measure([...command, path], folder, MOST_SECONDS);
      if (run?.status !== 0) throw new Error(`${command.join(' ')} should accept the file`);
      return run;
    });
    return `${medianCost(costs).seconds.toFixed(2)} s`;
  };
  const rustc = ['rustc', '--edition=2021', '--crate-type=lib', '--emit=metadata', '-Awarnings', '--out-dir', folder];
  const parts = SIZES.map((lines) => {
    writeFileSync(path, largeFile(lines));
    return `${seconds([...TRAITLOG, 'check'])} for ${lines} lines, where rustc takes ${seconds(rustc)}`;
  });
  return `Checking a valid file takes, in CPU time, ${parts.join('; and ')}.`;
}
