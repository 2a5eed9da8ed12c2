import { autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Message } from '../compute/protocol.js';
import { byId } from '../page/dom.js';
import { completeFrom, type Schema } from './completion.js';
import { findConstants } from './constants.js';
import { Sliders } from './sliders.js';

export interface EditorOptions {
  readonly onEdit: (text: string, by: 'typing' | 'slider') => void;
  readonly loadSchema: () => Promise<unknown>;
}

const cause = Annotation.define<'slider' | 'loading'>();

const colors = HighlightStyle.define([
  { tag: tags.propertyName, color: '#2159b8' },
  { tag: tags.comment, color: '#657186', fontStyle: 'italic' },
  { tag: tags.string, color: '#9c3d10' },
  { tag: [tags.separator, tags.bracket], color: '#657186' },
]);

/** The problem file, with completion, its faults in place, and sliders for its constants. */
export class Editor {
  private readonly view: EditorView;
  private readonly sliders = new Sliders((name, value) => this.setConstant(name, value));

  constructor(doc: string, { onEdit, loadSchema }: EditorOptions) {
    const extensions = [
      lineNumbers(),
      history(),
      yaml(),
      syntaxHighlighting(colors),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ override: [completeFrom(loadSchema as () => Promise<Schema | undefined>)], icons: false }),
      // Tab is left to move the focus, and Ctrl+Enter to the page.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Problem file' }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged) return;
        const text = state.doc.toString();
        const by = transactions[0].annotation(cause) ?? 'typing';
        this.sliders.show(findConstants(text), by === 'loading');
        if (by !== 'loading') onEdit(text, by);
      }),
    ];
    this.view = new EditorView({ doc, extensions, parent: byId('editor') });
    this.sliders.show(findConstants(doc), true);
  }

  /** Undo brings the text before it back. */
  load(insert: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    const annotations = [cause.of('loading'), isolateHistory.of('full')];
    this.view.dispatch({ changes, selection: { anchor: 0 }, annotations });
    this.view.scrollDOM.scrollTop = 0;
  }

  mark(messages: readonly Message[]): void {
    const { state } = this.view;
    const diagnostics = messages.flatMap(({ severity, text: message, line, column = 1 }): Diagnostic[] => {
      if (line === undefined || line > state.doc.lines) return [];
      const { from, text } = state.doc.line(line);
      const start = Math.max(0, Math.min(column - 1, text.length - 1));
      const length = /^[\w.-]+/.exec(text.slice(start))?.[0].length ?? text.length - start;
      return [{ from: from + start, to: from + start + length, severity, message }];
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  private setConstant(name: string, value: number): void {
    const constant = findConstants(this.view.state.doc.toString()).find((each) => each.name === name);
    if (!constant) return;
    const changes = { from: constant.from, to: constant.to, insert: String(value) };
    this.view.dispatch({ changes, annotations: cause.of('slider') });
  }
}
