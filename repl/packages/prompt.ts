// cargo's work is slow and done by other processes, so it happens here, in front of the interpreter, which never waits.
import { resolve } from 'node:path';
import type { CargoOptions, Request, Watcher } from '../../cargo/project.ts';
import { Stopped } from '../failure.ts';
import { commandNamed, pathOf } from '../prompt/commands.ts';
import { type Entry, entriesOf } from '../prompt/entries.ts';
import { type PromptState, type Response, type Turn, troubleResponse } from '../prompt/interpreter.ts';
import { isCratePath, prepare, requestFor } from './prepare.ts';

type Respond = (turn: Turn) => Promise<Response>;

export interface Surroundings {
  readonly respond: Respond;
  readonly cargo: CargoOptions;
  /** What to load when the prompt opens. */
  readonly cratePaths: readonly string[];
  readonly progress: Watcher['progress'];
  /** The slow work is over. */
  end(): void;
}

function loadedPath({ kind, text }: Entry): string | undefined {
  const [, name = '', argument = ''] = (kind === 'command' && /^:(\S*)\s*(.*)$/s.exec(text)) || [];
  return commandNamed(name)?.name === 'load' && argument && isCratePath(pathOf(argument))
    ? pathOf(argument)
    : undefined;
}

export class CrateLoader {
  private work: AbortController | undefined;

  constructor(
    private state: PromptState,
    private readonly around: Surroundings,
  ) {}

  /** Whether there was a load to stop. */
  interrupt(): boolean {
    this.work?.abort(new Stopped());
    return this.work !== undefined;
  }

  async respond(turn: Turn): Promise<Response> {
    const responses: Response[] = [];
    for (const step of this.stepsOf(turn)) {
      let stopped = false;
      const response = await step().catch((error): Response => {
        stopped = error instanceof Stopped;
        return { ...troubleResponse(error, turn.width), state: this.state };
      });
      responses.push(response);
      this.state = response.state;
      if (response.quit || (stopped && 'input' in turn)) break;
    }
    return {
      lines: responses.flatMap(({ lines }) => lines),
      status: Math.max(0, ...responses.map(({ status }) => status)),
      quit: responses.at(-1)?.quit,
      state: this.state,
    };
  }

  private stepsOf(turn: Turn): (() => Promise<Response>)[] {
    const { respond, cratePaths } = this.around;
    const { width } = turn;
    if ('files' in turn && cratePaths.length > 0) {
      const loads = cratePaths.map((path) => () => this.load(path, width));
      return [() => respond({ ...turn, files: [] }), ...loads, () => respond({ ...turn, greet: false })];
    }
    const entries = 'input' in turn && /^\s*:l/m.test(turn.input) ? entriesOf(turn.input) : [];
    if (!entries.some(loadedPath)) return [() => respond(turn)];
    return entries.map((entry) => () => {
      const path = loadedPath(entry);
      return path === undefined ? respond({ input: entry.text, width }) : this.load(path, width);
    });
  }

  /** The prompt is inside one crate at most: the first that was loaded. */
  private requestFor(path: string): Request {
    const { solverName, additions } = this.state;
    const first = additions.find(({ viewpoint }) => viewpoint)?.file.path ?? path;
    const request = requestFor(path, 'check', { solverName, cargo: this.around.cargo });
    return { ...request, purpose: resolve(first) === resolve(path) ? 'inside' : 'library' };
  }

  private async load(path: string, width: number): Promise<Response> {
    const { respond, progress, end } = this.around;
    this.work = new AbortController();
    const project = await prepare(this.requestFor(path), { signal: this.work.signal, progress }).finally(() => {
      this.work = undefined;
      end();
    });
    return respond({ project, width });
  }
}
