/** A click on a line brings the form for a new comment under it, or goes to the line's thread if it has one. */
export function startLineComments(source: HTMLElement): void {
  const form = document.getElementById(source.dataset.comments ?? "");
  const number = form?.querySelector<HTMLInputElement>("[name=line]");
  const cancel = form?.querySelector<HTMLElement>("[data-cancel]");
  const home = form?.parentElement;
  if (!form || !number || !cancel || !home) {
    return;
  }

  const lineOf = (text: string) => document.getElementById(`L${text}`);
  const mark = () => {
    source.querySelector(".chosen")?.classList.remove("chosen");
    lineOf(number.value)?.classList.add("chosen");
  };
  const moveTo = (line: Element | null) => {
    number.value = line?.id.slice(1) ?? "";
    cancel.hidden = line === null;
    if (line) {
      line.after(form);
    } else {
      home.append(form);
    }
    mark();
  };

  source.addEventListener("click", (event) => {
    const line = (event.target as Element).closest(".line");

    // A drag that selects some code also ends in a click.
    if (!line || getSelection()?.isCollapsed === false) {
      return;
    }

    const thread = document.getElementById(`thread-${line.id.slice(1)}`);
    if (!thread) {
      moveTo(line);
    }
    (thread ?? form).querySelector("textarea")?.focus();
  });
  source.dataset.ready = "";
  number.addEventListener("input", mark);
  cancel.addEventListener("click", () => {
    (form as HTMLFormElement).reset();
    moveTo(null);
  });
}
