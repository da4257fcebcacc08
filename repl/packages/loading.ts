// What the prompt says when a crate has been loaded.
import { sourceOf } from '../../cargo/load.ts';
import type { Project } from '../../cargo/project.ts';
import type { Context, Result } from '../prompt/actions.ts';
import { hanging } from '../screens/layout.ts';
import { loadingScreen } from '../screens/problem.ts';
import { faint, plural } from '../screens/text.ts';
import { crateAddition, gapsIn } from './sessions.ts';

function contents(project: Project): string {
  const { indexed, names, focus } = project;
  const source = sourceOf({ project, inside: focus });
  const others = indexed.filter(({ name }) => !names.some((own) => own.replaceAll('-', '_') === name)).length;
  const inside = source ? `; goals are asked inside ${source.name}` : '';
  return `${names.join(', ')}${others > 0 ? `, with ${plural(others, 'dependency', 'dependencies')}` : ''}${inside}`;
}

export function loadCrate(context: Context, project: Project): Result {
  const { session, width } = context;
  const count = session.additions.length;
  context.more = undefined;
  const { problems } = session.add(crateAddition(project));
  const verb = session.additions.length > count ? 'loaded ' : 'reloaded ';
  return {
    lines: [...loadingScreen(problems, gapsIn([project]), width), ...hanging(faint(verb), contents(project), width)],
  };
}
