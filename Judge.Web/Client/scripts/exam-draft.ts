import { askExam } from "./exam";
import { keep, recall } from "./storage";

interface Draft {
  source: string;
  language: string;
}

const pauseMs = 5000;

/** A request that outlives its page may carry 64 KB, and a character takes up to three bytes. */
const mostKeptAlive = 20_000;

/**
 * The server's copy of a draft in an exam, which lets a pupil go on at another computer. Of that and the browser's own
 * copy, the one that was edited last counts. Times are by the server's clock, since a computer's may be wrong.
 */
export class ExamDraft {
  /** Names the draft in the browser's storage. An exam never shows the draft from practice. */
  readonly key: string;

  /** The server's copy, if the browser has no newer one. */
  readonly newer: Draft | undefined;

  private readonly skew: number;
  private readonly state: HTMLElement | null;
  private editedAt: number;
  private savedAt: number;
  private latest: Draft | undefined;
  private timer: number | undefined;

  private constructor(
    private readonly form: HTMLFormElement,
    private readonly problem: string,
    served: DOMStringMap,
  ) {
    this.key = `exam-${served.examDraft}:${problem}`;
    this.skew = Number(served.served) - Date.now();
    this.state = form.querySelector("[data-draft-state]");
    this.savedAt = Number(served.edited ?? 0);
    this.editedAt = Number(recall(`edited:${this.key}`) ?? 0);
    if (this.savedAt > 0 && this.savedAt >= this.editedAt) {
      this.newer = { source: served.source ?? "", language: served.draftLanguage ?? "" };
      this.editedAt = this.savedAt;
      keep(`source:${this.key}`, this.newer.source);
      keep(`language:${this.key}`, this.newer.language);
    }
  }

  static of(form: HTMLFormElement, problem: string): ExamDraft | undefined {
    const served = form.querySelector<HTMLElement>("[data-exam-draft]")?.dataset;
    return served && new ExamDraft(form, problem, served);
  }

  /** Takes what the editor opened with, and sends it if the server has not got it. */
  start(draft: Draft): void {
    this.latest = draft;
    this.form.addEventListener("focusout", () => void this.send());
    document.addEventListener("visibilitychange", () => void this.send());
    addEventListener("pagehide", () => void this.send());
    void this.send();
  }

  /** @param isOwn False for a change that another tab made, and saves itself. */
  change(draft: Draft, isOwn: boolean): void {
    const isNews = draft.source !== this.latest?.source || draft.language !== this.latest.language;
    this.latest = draft;
    if (isNews && isOwn) {
      this.editedAt = Math.max(Date.now() + this.skew, this.editedAt + 1);
      keep(`edited:${this.key}`, `${this.editedAt}`);
      this.show("");
      this.timer ??= setTimeout(() => void this.send(), pauseMs);
    }
  }

  private async send(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { editedAt, latest } = this;
    if (!latest || editedAt <= this.savedAt || !document.body.dataset.exam) {
      return;
    }

    const body = new FormData();
    const token = "__RequestVerificationToken";
    body.set(token, this.form.querySelector<HTMLInputElement>(`[name=${token}]`)?.value ?? "");
    for (const [name, value] of Object.entries({ ...latest, problem: this.problem, editedAt })) {
      body.set(name, `${value}`);
    }

    const answer = await askExam("Draft", { method: "POST", body, keepalive: latest.source.length < mostKeptAlive });
    if (answer?.isIn && !answer.error) {
      this.savedAt = Math.max(this.savedAt, editedAt);
      this.show(this.savedAt === this.editedAt ? "Draft saved" : "");
    } else {
      this.show(`The draft is only in this browser for now. ${answer?.error ?? ""}`);
      this.timer ??= setTimeout(() => void this.send(), pauseMs);
    }
  }

  private show(text: string): void {
    if (this.state) {
      this.state.textContent = text;
    }
  }
}
