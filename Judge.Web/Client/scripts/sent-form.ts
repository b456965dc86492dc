import { forgetFiles, storedFiles, storeFiles } from "./file-store";
import { keep, recall } from "./storage";
import { type Control, controlsOf, isText, isTick, isUnsaved } from "./unsaved";

// A form is copied as it is sent, and the copy is dropped once the form is accepted. A refusal that comes back without
// the form's contents, such as an error page or the sign-in page, therefore loses nothing.
interface Copy {
  id: string;
  form: string;
  values: Record<string, string | boolean>;
  /** The texts that were typed, for a page that has no form to put them into. */
  texts: string[];
  baseline?: string;
  isRefused?: boolean;
}

const { user = "", outcome } = document.body.dataset;
const refusedMark = "judge-refused";

const nameOf = (form: HTMLFormElement) =>
  `${new URL(form.getAttribute("action") ?? "", location.href).href} ${form.getAttribute("id")}`;

const baselineOf = (form: HTMLFormElement) => form.querySelector<HTMLInputElement>("[name=_was]");

const save = (copy?: Copy) => keep("sent", copy && JSON.stringify(copy), "sessionStorage");

function keyed(form: HTMLFormElement): [string, Control][] {
  const counts = new Map<string, number>();
  return controlsOf(form).map((control) => {
    const index = counts.get(control.name) ?? 0;
    counts.set(control.name, index + 1);
    return [`${control.name} ${isTick(control) ? control.value : index}`, control];
  });
}

/** Copies the form. If it has files, it returns a promise, and the form must wait for that. */
export function copy(form: HTMLFormElement): Promise<void> | undefined {
  if (!isUnsaved(form) || "editor" in form.dataset) {
    return undefined;
  }

  const sent: Copy = { id: `${Math.random()}`, form: nameOf(form), values: {}, texts: [] };
  const byField: Record<string, File[]> = {};
  for (const [key, control] of keyed(form)) {
    if (control instanceof HTMLInputElement && control.files) {
      byField[key] = [...control.files];
    } else {
      sent.values[key] = isTick(control) ? control.checked : control.value;
    }

    if (isText(control) && control.value && (control.value !== control.defaultValue || "unsaved" in form.dataset)) {
      sent.texts.push(control.value);
    }
  }

  return save({ ...sent, baseline: baselineOf(form)?.value }) && Object.values(byField).flat().length > 0
    ? storeFiles({ id: sent.id, user, at: Date.now(), byField })
    : undefined;
}

function notice(textContent: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className: "notice warning", role: "status", textContent });
}

function putBack(form: HTMLFormElement, sent: Copy): void {
  for (const [key, control] of keyed(form)) {
    const value = sent.values[key];
    if (value !== undefined) {
      Object.assign(control, typeof value === "string" ? { value } : { checked: value });
      control.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }

  // The values are changes to the form as it was then, so they are merged as such.
  const baseline = baselineOf(form);
  if (baseline && sent.baseline) {
    baseline.value = sent.baseline;
  }

  form.dataset.unsaved = "";
  form.closest("details")?.setAttribute("open", "");
  form.prepend(notice("This form was not confirmed, so what you had entered is back in it."));
}

async function putBackFiles(form: HTMLFormElement, sent: Copy): Promise<void> {
  const stored = await storedFiles(sent.id);
  for (const [key, control] of stored ? keyed(form) : []) {
    if (control instanceof HTMLInputElement && control.files?.length === 0) {
      const chosen = new DataTransfer();
      stored?.byField[key]?.forEach((file) => chosen.items.add(file));
      control.files = chosen.files;
      document.getElementById("choose-again")?.remove();
    }
  }
}

function showTexts(texts: string[]): void {
  const shown = notice("This is what you had typed. It comes back if you open the form again in this tab.");
  for (const value of texts) {
    const rows = Math.min(value.split("\n").length, 10);
    shown.append(
      Object.assign(document.createElement("textarea"), { value, rows, readOnly: true, ariaLabel: "Typed" }),
    );
  }
  shown.id = "typed";
  document.querySelector("main")?.append(shown);
}

// The sign-in page has no user to find the copy by, so it only notes that it was shown.
function wasSentToSignIn(): boolean {
  try {
    const wasMarked = sessionStorage.getItem(refusedMark) !== null;
    if (user) {
      sessionStorage.removeItem(refusedMark);
    } else if (outcome === "refused") {
      sessionStorage.setItem(refusedMark, "");
    }
    return wasMarked;
  } catch {
    return false;
  }
}

async function settle(): Promise<void> {
  const isAfterSignIn = wasSentToSignIn();
  const text = recall("sent", "sessionStorage");
  if (text === undefined) {
    return;
  }

  // If Back leads to the first page since the form was sent, no answer came, or one that runs no script.
  const sent = JSON.parse(text) as Copy;
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isRefused =
    outcome !== "accepted" &&
    (outcome === "refused" || sent.isRefused === true || isAfterSignIn || navigation?.type === "back_forward");
  const form = [...document.forms].find((one) => nameOf(one) === sent.form);
  if (isRefused && !form) {
    save({ ...sent, isRefused });
    document.getElementById("choose-again")?.remove();
    if (!sent.isRefused && outcome === "refused" && sent.texts.length > 0) {
      showTexts(sent.texts);
    }
    return;
  }

  save();
  if (isRefused && form) {
    if (!("unsaved" in form.dataset)) {
      putBack(form, sent);
    }
    await putBackFiles(form, sent);
  }
  await forgetFiles((files) => files.id === sent.id);
}

void settle();
