import { CodeView } from "./code-view";
import { keep, recall } from "./drafts";
import { run } from "./trial-run";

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

class Editor {
  private readonly source: HTMLTextAreaElement;
  private readonly language: HTMLSelectElement;
  private readonly problem: string;
  private readonly input: HTMLTextAreaElement;
  private readonly code: CodeView;

  constructor(private readonly form: HTMLFormElement) {
    this.source = this.field("source");
    this.language = this.field("language");
    this.input = this.field("input");
    this.problem = this.field<HTMLInputElement>("problem").value;

    // Decide between the page's source and the saved draft. Text from a refused form, or typed while this script
    // loaded, is newer than any draft and wins. A reopened submission may be older than the draft, so the author is
    // asked.
    const sent = { source: this.source.value, language: this.language.value };
    const draft = recall(`source:${this.problem}`);
    const isAsSent = sent.source === this.source.defaultValue;
    const isOffered = form.dataset.editor === "offered";
    const threatensDraft = isOffered && isAsSent && draft !== undefined && draft !== sent.source;
    if (threatensDraft || (form.dataset.editor === "fresh" && isAsSent)) {
      this.choose(recall(`language:${this.problem}`) ?? recall("language"));
      this.source.value = draft ?? this.starter;
    }
    this.input.value ||= recall(`input:${this.problem}`) ?? "";
    this.code = new CodeView(this.source, () => this.save());
    this.code.highlightAs(this.grammar);
    if (threatensDraft) {
      this.offer(sent.source, sent.language);
    } else if (isOffered) {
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
    this.input.addEventListener("input", () => this.save());
    document.addEventListener("click", (event) => {
      const place = (event.target as Element).closest<HTMLElement>("a[data-place]")?.dataset.place;
      if (place) {
        event.preventDefault();
        const [line = 1, column = 1] = place.split(":").map(Number);
        this.code.goTo(line, column);
      }
    });

    // A double click must not cost a second attempt in a contest.
    let sentAt = -Infinity;
    addEventListener("pageshow", () => (sentAt = -Infinity));
    this.form.addEventListener("submit", (event) => {
      if (event.submitter instanceof HTMLButtonElement && event.submitter.name === "run") {
        // A signed-out user's form also signs them in. It is posted normally, because the page must reload to get the
        // new user's token.
        if (document.body.dataset.user) {
          event.preventDefault();
          void run(this.form, event.submitter);
        }
      } else if (event.timeStamp - sentAt < 3000) {
        event.preventDefault();
      } else {
        sentAt = event.timeStamp;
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

  /**
   * Offers to replace the draft with a reopened source. The draft stays until its author accepts, and even then Ctrl+Z
   * brings it back.
   */
  private offer(source: string, language: string): void {
    const notice = this.form.querySelector<HTMLElement>("[data-offer]");
    notice?.removeAttribute("hidden");
    for (const button of notice?.querySelectorAll("button") ?? []) {
      button.addEventListener("click", () => {
        notice?.remove();
        if (button.value === "take") {
          this.show(source, language);
        }
        this.settleOffer();
        this.code.focus();
      });
    }
  }

  /** Saves the draft and removes the offer from the address, so that a reload opens the draft. */
  private settleOffer(): void {
    this.save();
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

  private save(): void {
    const isDraft = !this.isUntouched;
    keep(`source:${this.problem}`, isDraft ? this.source.value : undefined);
    keep(`language:${this.problem}`, isDraft ? this.language.value : undefined);
    keep(`input:${this.problem}`, this.input.value || undefined);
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
