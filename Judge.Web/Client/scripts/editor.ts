import { CodeView } from "./code-view";
import { ExamDraft } from "./exam-draft";
import { follow, keep, recall } from "./storage";
import { run } from "./trial-run";

interface Work {
  source: string;
  language: string;
  input: string;
}

interface Decoded {
  source?: string;
  language?: string;
  error?: string;
}

/**
 * Only this much of a file is sent. It is a little over the server's limit, so the server still refuses a file that is
 * too large.
 */
const mostUploaded = 9 * 2 ** 20;

/** The server mends the ends of a text, which makes it no other text. */
const differs = (draft: string | undefined, sent: string) => draft !== undefined && draft.trim() !== sent.trim();

class Editor {
  private readonly source: HTMLTextAreaElement;
  private readonly language: HTMLSelectElement;
  private readonly problem: string;
  private readonly exam: ExamDraft | undefined;

  /** Names the draft in the browser's storage. */
  private readonly key: string;
  private readonly input: HTMLTextAreaElement;
  private readonly code: CodeView;
  private readonly unsaved = new Set<string>();
  private isFollowing = false;

  constructor(private readonly form: HTMLFormElement) {
    this.source = this.field("source");
    this.language = this.field("language");
    this.input = this.field("input");
    this.problem = this.field<HTMLInputElement>("problem").value;
    this.exam = ExamDraft.of(form, this.problem);
    this.key = this.exam?.key ?? this.problem;

    // Text that was typed while this script loaded is newer than any draft, and wins. What the page brings, from a
    // reopened submission or a refused form, may be older than the draft, so the author is asked.
    const sent = { source: this.source.value, language: this.language.value, input: this.input.value };
    const draft = {
      source: this.exam?.newer?.source ?? recall(`source:${this.key}`),
      input: recall(`input:${this.key}`),
    };
    const isAsSent = sent.source === this.source.defaultValue;
    const isFresh = form.dataset.editor === "fresh";
    const threatened = {
      source: !isFresh && isAsSent && differs(draft.source, sent.source),
      input: !isFresh && sent.input !== "" && differs(draft.input, sent.input),
    };
    if (threatened.source || (isFresh && isAsSent)) {
      this.choose(this.exam?.newer?.language ?? recall(`language:${this.key}`) ?? recall("language"));
      this.source.value = draft.source ?? this.starter;
    }
    if (threatened.input || sent.input === "") {
      this.input.value = draft.input ?? "";
    }

    this.code = new CodeView(this.source, () => this.saveSource());
    this.code.highlightAs(this.grammar);
    form.dataset.saved = "";
    this.exam?.start({ source: draft.source ?? this.starter, language: this.language.value });
    if (threatened.source || threatened.input) {
      this.offer(sent, threatened);
    } else if (!isFresh || !isAsSent) {
      this.settleOffer();
    }
  }

  listen(): void {
    this.language.addEventListener("change", () => {
      keep("language", this.language.value);
      this.code.highlightAs(this.grammar);
      if (this.isUntouched) {
        this.code.replace(this.starter);
      }
      this.saveSource();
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
        if (event.target === this.input) {
          this.form.requestSubmit(this.runButton("input"));
        } else if (event.shiftKey) {
          this.form.requestSubmit(
            (this.input.closest("details")?.open ? null : this.runButton("samples")) ?? this.runButton("input"),
          );
        } else {
          this.form.requestSubmit();
        }
      }
    });
    this.input.addEventListener("input", () => this.saveInput());
    this.followOtherTabs();
    document.addEventListener("click", (event) => {
      const place = (event.target as Element).closest<HTMLElement>("a[data-place]")?.dataset.place;
      if (place) {
        event.preventDefault();
        const [line = 1, column = 1] = place.split(":").map(Number);
        this.code.goTo(line, column);
      }
    });

    this.form.addEventListener("submit", (event) => {
      if (event.submitter instanceof HTMLButtonElement && event.submitter.name === "run") {
        // A signed-out user's form also signs them in. It is posted normally, because the page must reload to get the
        // new user's token.
        if (document.body.dataset.user) {
          event.preventDefault();
          void run(this.form, event.submitter);
        }
      } else {
        keep("language", this.language.value);
      }
    });
  }

  private get grammar(): string {
    return this.language.selectedOptions[0]?.dataset.highlight ?? "";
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

  private runButton(on: string): HTMLButtonElement | null {
    return this.form.querySelector(`button[name=run][value=${on}]`);
  }

  /** All tabs on a problem show its one draft, so that typing in one cannot bring back an older text. */
  private followOtherTabs(): void {
    for (const name of ["source", "language"]) {
      follow(`${name}:${this.key}`, () => {
        // Text that could not be saved is in no other tab.
        if ("saved" in this.form.dataset) {
          this.isFollowing = true;
          this.choose(recall(`language:${this.key}`));
          this.show(recall(`source:${this.key}`) ?? this.starter, undefined);
          this.isFollowing = false;
        }
      });
    }
    follow(`input:${this.key}`, () => (this.input.value = recall(`input:${this.key}`) ?? ""));
  }

  /**
   * Offers to replace the draft with what the page brought. The draft stays until its author accepts, and even then
   * Ctrl+Z brings its source back.
   */
  private offer(sent: Work, threatened: { source: boolean; input: boolean }): void {
    const notice = this.form.querySelector<HTMLElement>("[data-offer]");
    notice?.removeAttribute("hidden");
    notice?.querySelector("[value=input]")?.toggleAttribute("hidden", !threatened.source || !threatened.input);
    for (const button of notice?.querySelectorAll("button") ?? []) {
      button.addEventListener("click", () => {
        notice?.remove();
        if (button.value === "take") {
          this.show(sent.source, sent.language);
        }
        if (button.value !== "leave" && threatened.input) {
          this.input.value = sent.input;
        }
        this.settleOffer();
        this.code.focus();
      });
    }
  }

  /** Saves the draft and removes the offer from the address, so that a reload opens the draft. */
  private settleOffer(): void {
    this.saveSource();
    this.saveInput();
    if (this.form.dataset.editor !== "offered") {
      return;
    }

    const address = new URL(location.href);
    address.searchParams.delete("from");
    address.searchParams.delete("find");
    history.replaceState(null, "", address);
  }

  private show(source: string, language: string | undefined): void {
    this.choose(language);
    this.code.highlightAs(this.grammar);
    this.code.replace(source);
  }

  private choose(id: string | undefined): void {
    const option = [...this.language.options].find(({ value }) => value === id);
    if (option) {
      option.selected = true;
    }
  }

  private saveSource(): void {
    this.exam?.change({ source: this.source.value, language: this.language.value }, !this.isFollowing);
    if (!this.isFollowing) {
      const isDraft = !this.isUntouched;
      keep(`language:${this.key}`, isDraft ? this.language.value : undefined);
      this.save("source", isDraft ? this.source.value : undefined);
    }
  }

  private saveInput(): void {
    this.save("input", this.input.value || undefined);
  }

  /** While the browser cannot store a text, it asks before the page is left. */
  private save(name: string, text: string | undefined): void {
    if (keep(`${name}:${this.key}`, text) || text === undefined) {
      this.unsaved.delete(name);
    } else {
      this.unsaved.add(name);
    }
    this.form.toggleAttribute("data-saved", this.unsaved.size === 0);
    this.form.toggleAttribute("data-unsaved", this.unsaved.size > 0);
  }

  /** The server decodes the file, so that every encoding gives the same text as when scripts are off. */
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
      this.show(decoded.source, decoded.language);
      this.code.focus();
    }
  }
}

export function startEditor(form: HTMLElement): void {
  new Editor(form as HTMLFormElement).listen();
}
