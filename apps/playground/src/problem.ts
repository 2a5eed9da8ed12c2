import type { Message, Source } from './compute/protocol.js';
import { Runner } from './compute/runner.js';
import type { Editor } from './editor/editor.js';
import { examples, markExample, titleOf } from './gallery/gallery.js';
import { byId, create, notify } from './page/dom.js';
import { fragmentOf, sourceIn } from './page/link.js';
import { Results } from './results.js';

const TYPING_PAUSE_MS = 700;
const MOST_FILE_BYTES = 256 * 2 ** 20;
const MOST_TEXT_BYTES = 2 ** 20;
const LINK_FAULTS = { damaged: 'This link is damaged or cut short', newer: 'This link needs a newer playground' };
const PROBLEM_FILE = /\.(ya?ml|jsonc?)$/i;
const TABLE_FILE = /\.(csv|tsv|txt|dat)$/i;

/** The problem that is open: its text and files, and their way into and out of the page. */
export class Problem {
  readonly results = new Results((messages, source) => source === this.source && this.report(messages));
  source: Source = { text: '', files: new Map() };
  private editor: Editor | undefined;
  private messages: readonly Message[] = [];
  private readonly files = new Map<string, Uint8Array>();
  private readonly meshReader = new Runner();
  private pause: ReturnType<typeof setTimeout> | undefined;

  /** The editor is the larger part of the page's code, so the first solve does not wait for it. */
  async loadEditor(): Promise<void> {
    const { Editor } = await import('./editor/editor.js');
    let schema: Promise<unknown> | undefined;
    const loadSchema = (): Promise<unknown> =>
      (schema ??= new Runner().run('schema', null).then(({ result }) => result));
    byId('editor').addEventListener('focusin', loadSchema);
    this.editor = new Editor(this.source.text, { loadSchema, onEdit: (text, by) => this.edit(text, by === 'slider') });
    this.editor.mark(this.messages);
  }

  /** Opens what the address names, or else the first example. */
  async openAddress(): Promise<void> {
    const { hash } = location;
    const named = new URLSearchParams(hash.slice(1));
    const example = examples.find(({ id }) => id === named.get('example'));
    const shared = hash && !example ? await sourceIn(hash) : undefined;
    if (hash !== location.hash) return;
    if (typeof shared === 'object') {
      for (const [name, content] of shared.files) this.files.set(name, content);
      return this.open(shared.text);
    }
    if (shared) notify(`${LINK_FAULTS[shared]}, so the first example is shown.`);
    const { id, text, showsMesh } = example ?? examples[0];
    this.open(text, showsMesh);
    markExample(id);
  }

  /** A problem file replaces the text, and so does a first problem for a mesh that the text does not name. */
  async take(given: readonly File[]): Promise<void> {
    let text = this.source.text;
    let mesh: { name: string; content: Uint8Array } | undefined;
    for (const file of given) {
      const isProblem = PROBLEM_FILE.test(file.name);
      if (file.size > (isProblem ? MOST_TEXT_BYTES : MOST_FILE_BYTES))
        return notify(`${file.name} is too large for the playground. Use the undula command.`);
      const content = new Uint8Array(await file.arrayBuffer());
      if (isProblem) text = decodeText(content);
      else this.files.set(file.name, content);
      if (!isProblem && !TABLE_FILE.test(file.name)) mesh = { name: file.name, content };
    }
    const isNewMesh = mesh !== undefined && text === this.source.text && !text.includes(mesh.name);
    if (mesh && isNewMesh) {
      const { result, failure } = await this.meshReader.run('problemForMesh', mesh);
      if (!result) return failure && notify(failure.text);
      text = result;
    }
    const unused = given.find(({ name }) => TABLE_FILE.test(name) && !text.includes(name));
    if (unused) notify(`To use the table, write { table: ${unused.name} } in place of a number.`);
    history.pushState(null, '', location.href);
    this.open(text, isNewMesh);
    await this.keepInAddress();
  }

  solve(): void {
    clearTimeout(this.pause);
    void this.results.solve(this.source);
    void this.keepInAddress();
  }

  async share(): Promise<void> {
    const { fragment, isWhole } = await this.keepInAddress();
    if (!fragment) return notify('The problem is too long for a link. Download its file.');
    const caveat = isWhole ? '' : ' Its mesh or tables are too large for it: send those files along.';
    try {
      await navigator.clipboard.writeText(location.href);
      notify(`The link is copied.${caveat}`);
    } catch {
      notify(`The link is in the address bar.${caveat}`);
    }
  }

  private open(text: string, showsMesh: boolean = false): void {
    clearTimeout(this.pause);
    this.setText(text);
    this.editor?.load(text);
    this.report([]);
    this.results.reset(showsMesh);
    void this.results.solve(this.source);
  }

  private setText(text: string): void {
    this.source = { text, files: new Map([...this.files].filter(([name]) => text.includes(name))) };
    byId('title').textContent = titleOf(text);
    markExample(undefined);
  }

  private edit(text: string, bySlider: boolean): void {
    this.setText(text);
    clearTimeout(this.pause);
    if (bySlider) void this.results.follow(this.source);
    this.pause = setTimeout(() => (bySlider ? this.keepInAddress() : this.solve()), TYPING_PAUSE_MS);
  }

  /** So that a reload loses nothing, and Back returns to it from an example. */
  private async keepInAddress(): ReturnType<typeof fragmentOf> {
    const { source } = this;
    const example = examples.find(({ text }) => text === source.text);
    const link = example ? { fragment: `#example=${example.id}`, isWhole: true } : await fragmentOf(source);
    if (source === this.source) history.replaceState(null, '', link.fragment ?? location.pathname);
    return link;
  }

  private report(messages: readonly Message[]): void {
    this.messages = messages;
    this.editor?.mark(messages);
    const item = ({ severity, text, line }: Message): HTMLElement =>
      create('li', { className: severity }, line === undefined ? text : `Line ${line}: ${text}`);
    byId('messages').replaceChildren(...messages.map(item));
  }
}

/** As editors save it: UTF-16 with its mark, UTF-8, or else Windows-1252. */
function decodeText(bytes: Uint8Array): string {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    return new TextDecoder('windows-1252').decode(bytes).replace(/\r\n?/g, '\n');
  }
}
