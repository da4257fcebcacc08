// The inspector on a terminal. It has the alternate screen to itself, so the transcript is as it was when it closes.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Box, renderToString } from 'ink';
import type { Departure, Frame } from '../inspector/protocol.ts';
import { Lines } from './lines.tsx';

export const [BRACKET_PASTES, PLAIN_PASTES] = ['\x1b[?2004h', '\x1b[?2004l'];
/** Lines do not wrap there, so a frame that was drawn for a wider terminal cannot scroll it. */
const [ENTER, LEAVE] = ['\x1b[?1049h\x1b[?7l\x1b[?25l', '\x1b[?7h\x1b[?1049l'];
const [HOME, CLEAR_LINE, CLEAR_BELOW] = ['\x1b[H', '\x1b[2K', '\x1b[J'];
const TOP_RULE = { borderStyle: 'single', borderLeft: false, borderRight: false, borderBottom: false } as const;

interface InspectorProps {
  readonly frame: Frame;
  readonly color: boolean;
}

export function InspectorView({ frame: { tree, pane, footer }, color }: InspectorProps) {
  return (
    <Box flexDirection="column" width="100%">
      <Lines lines={tree} color={color} />
      {pane.length > 0 && (
        <Box {...TOP_RULE} borderDimColor={color}>
          <Lines lines={pane} color={color} />
        </Box>
      )}
      <Lines lines={footer} color={color} />
    </Box>
  );
}

export interface Overlay {
  size(): { readonly width: number; readonly height: number };
  show(frame: Frame, width: number): void;
  close(): void;
  /** Whether there is an editor to do it. */
  edit(place: NonNullable<Departure['edit']>): boolean;
}

/** Hands the terminal to the user's editor until that ends. The setting is a command line, as it is for git. */
function runEditor({ path, line }: NonNullable<Departure['edit']>, stdout: NodeJS.WriteStream): boolean {
  const editor = process.env.VISUAL || process.env.EDITOR;
  if (!editor) return false;
  stdout.write(`${PLAIN_PASTES}\x1b[?25h`);
  process.stdin.setRawMode(false);
  const { status } = spawnSync('sh', ['-c', `${editor} "$@"`, 'sh', `+${line}`, resolve(path)], { stdio: 'inherit' });
  process.stdin.setRawMode(true);
  stdout.write(BRACKET_PASTES);
  return status === 0;
}

/**
 * Ink lays each frame out, but does not put it on the screen: when the terminal shrinks below what it has drawn, it
 * erases the scrollback.
 */
export function overlayOn(stdout: NodeJS.WriteStream, color: boolean): Overlay {
  let isOpen = false;
  return {
    size: () => ({ width: stdout.columns || 80, height: stdout.rows || 24 }),
    show(frame, width) {
      if (!isOpen) stdout.write(ENTER);
      isOpen = true;
      const rows = renderToString(<InspectorView frame={frame} color={color} />, { columns: width }).split('\n');
      stdout.write(
        `${HOME}${CLEAR_LINE}${rows
          .slice(0, -1)
          .map((row) => `${row}\r\n${CLEAR_LINE}`)
          .join('')}${CLEAR_BELOW}${rows.at(-1)}`,
      );
    },
    close() {
      if (isOpen) stdout.write(LEAVE);
      isOpen = false;
    },
    edit: (place) => runEditor(place, stdout),
  };
}
