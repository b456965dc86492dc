import { StreamLanguage, type StreamParser } from "@codemirror/language";
import { c, cpp, csharp, java } from "@codemirror/legacy-modes/mode/clike";
import { go } from "@codemirror/legacy-modes/mode/go";
import { javascript } from "@codemirror/legacy-modes/mode/javascript";
import { pascal } from "@codemirror/legacy-modes/mode/pascal";
import { python } from "@codemirror/legacy-modes/mode/python";
import { rust } from "@codemirror/legacy-modes/mode/rust";

const parsers = new Map<string, StreamParser<unknown>>(
  Object.entries({ c, cpp, csharp, go, java, javascript, pascal, pypy: python, python, rust }),
);

/** The grammar of a language by its ID. One that we do not know is shown as plain text. */
export function syntaxOf(id: string): StreamLanguage<unknown> | undefined {
  const parser = parsers.get(id);
  return parser && StreamLanguage.define(parser);
}
