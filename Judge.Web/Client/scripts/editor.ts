import { CodeView } from "./code-view";
import { keep, recall } from "./drafts";

interface Decoded {
  source?: string;
  language?: string;
  error?: string;
}

/** A little more than the server keeps of a file: enough for it to refuse one that is too large. */
const mostUploaded = 9 * 2 ** 20;

class Editor {
  private readonly source: HTMLTextAreaElement;
  private readonly language: HTMLSelectElement;
  private readonly problem: string;
  private readonly code: CodeView;

  constructor(private readonly form: HTMLFormElement) {
    this.source = this.field("source");
    this.language = this.field("language");
    this.problem = this.field<HTMLInputElement>("problem").value;

    // Text that the server sent back, or that was typed while this script loaded, is newer than any draft.
    if (form.dataset.editor === "fresh" && this.source.value === this.source.defaultValue) {
      this.choose(recall(`language:${this.problem}`) ?? recall("language"));
      this.source.value = recall(`source:${this.problem}`) ?? this.starter;
    }
    this.code = new CodeView(this.source, () => this.save());
    this.code.highlightAs(this.language.value);
  }

  listen(): void {
    this.language.addEventListener("change", () => {
      keep("language", this.language.value);
      this.code.highlightAs(this.language.value);
      if (this.isUntouched) {
        this.code.replace(this.starter);
      }
      this.save();
    });
    const file = this.field<HTMLInputElement>("file");
    file.addEventListener("change", () => void this.load(file));
    this.form.querySelector("[data-reset]")?.addEventListener("click", () => {
      if (this.isUntouched || confirm("Replace your code with the starter?")) {
        this.code.replace(this.starter);
        this.code.focus();
      }
    });
    this.form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.repeat) {
        event.preventDefault();
        this.form.requestSubmit();
      }
    });

    // A double click must not cost a second attempt in a contest.
    let sentAt = -Infinity;
    addEventListener("pageshow", () => (sentAt = -Infinity));
    this.form.addEventListener("submit", (event) => {
      if (event.timeStamp - sentAt < 3000) {
        event.preventDefault();
      } else {
        sentAt = event.timeStamp;
        keep("language", this.language.value);
      }
    });
  }

  private get starter(): string {
    return this.language.selectedOptions[0]?.dataset.starter ?? "";
  }

  private get isUntouched(): boolean {
    const text = this.source.value.trim();
    return text === "" || [...this.language.options].some((option) => option.dataset.starter?.trim() === text);
  }

  private field<T>(name: string): T {
    return this.form.elements.namedItem(name) as T;
  }

  private choose(id: string | undefined): void {
    const option = [...this.language.options].find(({ value }) => value === id);
    if (option) {
      option.selected = true;
    }
  }

  private save(): void {
    const isDraft = !this.isUntouched;
    keep(`source:${this.problem}`, isDraft ? this.source.value : undefined);
    keep(`language:${this.problem}`, isDraft ? this.language.value : undefined);
  }

  /** The server decodes the file, so that every encoding reads as it would with no script. */
  private async load(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) {
      return;
    }

    const body = new FormData();
    body.set("problem", this.problem);
    body.set("language", this.language.value);
    body.set("file", file.slice(0, mostUploaded), file.name);
    let decoded: Decoded;
    try {
      decoded = (await (await fetch(`${this.form.action}?handler=Decode`, { method: "POST", body })).json()) as Decoded;
    } catch {
      decoded = { error: `${file.name} could not be sent. Check your connection, and choose it again.` };
    }

    input.value = "";
    const notice = this.form.querySelector<HTMLElement>("[data-error]");
    if (notice) {
      notice.hidden = !decoded.error;
      notice.textContent = decoded.error ?? "";
    }
    if (decoded.source !== undefined) {
      this.choose(decoded.language);
      this.code.highlightAs(this.language.value);
      this.code.replace(decoded.source);
      this.code.focus();
    }
  }
}

export function startEditor(form: HTMLElement): void {
  new Editor(form as HTMLFormElement).listen();
}
