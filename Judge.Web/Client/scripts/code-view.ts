import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { syntaxOf } from "./syntax";

/** Shows CodeMirror in place of a textarea. The textarea stays hidden in its form, and always holds the same text. */
export class CodeView {
  private readonly syntax = new Compartment();
  private readonly view: EditorView;

  constructor(textarea: HTMLTextAreaElement, onChange: () => void) {
    const hadFocus = document.activeElement === textarea;
    this.view = new EditorView({
      doc: textarea.value,
      extensions: [
        EditorView.cspNonce.of(document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? ""),
        EditorView.contentAttributes.of({
          "aria-label": "Source code",
          "aria-describedby": "editor-keys",
          tabindex: "0",
        }),
        lineNumbers(),
        highlightActiveLine(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        indentOnInput(),
        indentUnit.of("    "),
        bracketMatching(),
        closeBrackets(),
        syntaxHighlighting(classHighlighter),
        this.syntax.of([]),
        // CodeMirror's own Ctrl+Enter is removed, because that key submits the form.
        keymap.of([
          ...closeBracketsKeymap,
          ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
          ...historyKeymap,
          ...searchKeymap,
          indentWithTab,
        ]),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) {
            textarea.value = update.state.doc.toString();
            onChange();
          }
        }),
      ],
    });
    textarea.after(this.view.dom);
    textarea.hidden = true;
    if (hadFocus) {
      this.view.focus();
    }
  }

  /** Replaces the text as one step of the undo history, so that Ctrl+Z brings the old text back. */
  replace(text: string): void {
    if (text === this.view.state.doc.toString()) {
      return;
    }

    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
  }

  highlightAs(grammar: string): void {
    this.view.dispatch({ effects: this.syntax.reconfigure(syntaxOf(grammar) ?? []) });
  }

  /** Moves the cursor. Line and column count from 1, and are clamped to the text. */
  goTo(line: number, column: number): void {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const anchor = Math.min(from + Math.max(column - 1, 0), to);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }
}
