// `npm run test:browser`: the page that `--html` writes, in Chromium. `CHROMIUM` names it if it is not on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchPath, traitlog } from '../repl/support.ts';

const test = suite('the page in a browser');

const MARKUP = '</pre></script><img src=x onerror=document.title=1><script>document.title=2</script>&lt;';
const PROGRAM = `
#[diagnostic::on_unimplemented(message = "${MARKUP}")]
trait Leaf {}
struct b<i>(i);
struct script;
trait Root {}
impl<i: Clone + Leaf> Root /* ${MARKUP} */ for b<i> {}
impl Clone for script { fn clone(&self) -> Self { script } }
`;

const FLAGS = [
  ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking'],
  ...['--disable-component-update', '--disable-sync', '--remote-debugging-pipe'],
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Speaks the DevTools protocol over a pair of pipes. */
async function startBrowser() {
  const args = [...FLAGS, `--user-data-dir=${scratchPath('profile')}`];
  const child = spawn(process.env.CHROMIUM ?? 'chromium', args, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  await once(child, 'spawn');
  const [waiting, events] = [[], []];
  let unread = '';
  child.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each)))
      (waiting[message.id] ?? events.push.bind(events))(message);
  });
  const send = (method, params = {}, sessionId = undefined) =>
    new Promise((resolve, reject) => {
      const id = waiting.push(({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result))) - 1;
      child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
  return { send, events, close: () => Promise.all([once(child, 'exit'), send('Browser.close')]) };
}

/** Opens the page, and gives the ways to look at it. */
async function openPage() {
  const path = scratchPath('proof.html');
  traitlog(['query', 'b<script>: Root', scratchPath('<b>markup.rs', PROGRAM), '--html', path]);
  const browser = await startBrowser();
  const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true });
  const send = (method, params) => browser.send(method, params, sessionId);
  const evaluate = async (expression) =>
    (await send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true })).result.value;
  for (const domain of ['Log', 'Network', 'Runtime']) await send(`${domain}.enable`);
  await send('Page.navigate', { url: pathToFileURL(path).href });
  await evaluate('document.readyState === "complete" || new Promise((done) => addEventListener("load", done))');
  const shown = () => evaluate('document.querySelector("main").innerText');
  const click = (id) => evaluate(`document.getElementById('${id}').click()`);
  return { browser, send, evaluate, shown, click };
}

test.before(async (context) => void Object.assign(context, await openPage()));
test.after(({ browser }) => browser?.close());

test("the program's text stays text", async ({ evaluate, shown }) => {
  assert.is(await evaluate('document.title'), 'b<script>: Root');
  assert.equal(await evaluate('[document.scripts.length, document.querySelectorAll("img, b, i").length]'), [1, 0]);
  const text = await shown();
  assert.ok(
    text.includes(`note: ${MARKUP}`) && text.includes(`/* ${MARKUP} */`) && text.includes('<b>markup.rs:7'),
    text,
  );
});

test('it loads nothing else, and its own style and script pass its policy', async ({ browser, evaluate }) => {
  const named = (method) => browser.events.filter((event) => event.method === method);
  assert.is(named('Network.requestWillBeSent').length, 1);
  assert.equal([...named('Log.entryAdded'), ...named('Runtime.exceptionThrown')], []);
  assert.is(await evaluate('getComputedStyle(document.querySelector("nav")).position'), 'sticky');
});

test('it opens on the cause, unfolds, shows full paths and finds', async ({ send, evaluate, shown, click }) => {
  assert.match(await shown(), '✗ script: Leaf');
  assert.not.match(await shown(), 'impl Clone for script');
  await click('unfold');
  assert.match(await shown(), 'impl Clone for script');
  await click('paths');
  assert.match(await shown(), 'impl std::clone::Clone for script');
  await click('causes');
  assert.not.match(await shown(), 'Clone for script');
  await evaluate('document.getElementById("find").focus()');
  await send('Input.insertText', { text: 'clone for' });
  assert.match(await shown(), 'Clone for script');
  assert.is(await evaluate('document.getElementById("count").value'), '1 found');
});

test.run();
