import { shownPath } from '../../cargo/load.ts';
import type { Gap, Project } from '../../cargo/project.ts';
import type { Edition } from '../../lang/items/program.ts';
import type { Skipped } from '../../lang/load/load.ts';
import type { Job } from '../cli/job.ts';
import { type Addition, Session } from '../session/session.ts';

export function crateAddition(project: Project, inside = project.focus, edition?: Edition): Addition {
  return { origin: 'crate', file: { path: project.request.path, text: '' }, edition, viewpoint: { project, inside } };
}

/** A new session with the job's `--crate`s in it. */
export function sessionFor({ solverName, crates = [], edition }: Job): Session {
  const session = new Session(solverName);
  for (const project of crates) session.add(crateAddition(project, project.focus, edition));
  return session;
}

function skippedOf({ file, reason }: Gap): Skipped {
  return { span: { file: { path: shownPath(file), text: '' }, start: 0, end: 0 }, reason };
}

/** What is missing from these projects, so that no answer passes for more than it is. */
export function gapsIn(projects: readonly Project[] = []): Skipped[] {
  return projects.flatMap(({ gaps }) => gaps.map(skippedOf));
}
