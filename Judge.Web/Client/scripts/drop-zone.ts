import { leaveWith } from "./unsaved";

interface Chosen {
  path: string;
  file: File;
}

/** A reader gives a folder's entries a batch at a time, and then an empty batch. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) {
      return entries;
    }

    entries.push(...batch);
  }
}

async function filesIn(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isDirectory) {
    return (await Promise.all((await entriesOf(entry as FileSystemDirectoryEntry)).map(filesIn))).flat();
  }

  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return [{ path: entry.fullPath.slice(1), file }];
}

/** The dropped items are valid only during the event, so all of them are opened before the first await. */
async function dropped(data: DataTransfer): Promise<Chosen[]> {
  const found = [...data.items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? filesIn(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Uploads files as soon as they are chosen or dropped. It sends what the plain form would, and shows progress. */
export function startDropZone(form: HTMLFormElement): void {
  const sending = form.querySelector<HTMLElement>(".sending")!;
  const bar = form.querySelector("progress")!;
  const refusal = form.querySelector<HTMLElement>(".notice")!;
  let request: XMLHttpRequest | undefined;

  function stop(reason = ""): void {
    sending.hidden = true;
    delete form.dataset.sending;
    refusal.textContent = reason;
    refusal.hidden = reason === "";
    form.reset();
  }

  function send(chosen: Chosen[]): void {
    request?.abort();

    // The limits are checked here too. A browser reads no response until it has sent everything, so the server's
    // refusal would come late.
    const bytes = chosen.reduce((sum, { file }) => sum + file.size, 0);
    if (bytes > Number(form.dataset.mostBytes) || chosen.length > Number(form.dataset.mostFiles)) {
      stop(
        `That is ${chosen.length.toLocaleString()} files and ${Math.ceil(bytes / 2 ** 20).toLocaleString()} MB, which is over the limit. Send it as a zip, or in parts.`,
      );
      return;
    }

    const body = new FormData(form);
    body.delete("files");
    for (const { path, file } of chosen) {
      body.append("files", file, path);
    }

    const sent = (request = new XMLHttpRequest());
    sent.open("POST", form.action);
    sent.responseType = "document";
    sent.upload.addEventListener("progress", (event) => (bar.value = event.loaded / Math.max(1, event.total)));
    sent.addEventListener("abort", () => stop());
    sent.addEventListener("error", () => stop("The upload was cut off, and nothing of it is kept. Send it again."));
    sent.addEventListener("load", () => {
      if (sent.status === 200) {
        leaveWith(form);
        location.assign(sent.responseURL);
      } else {
        stop(
          sent.responseXML?.querySelector(".refusal")?.textContent ??
            `The upload was refused with the status ${sent.status}. Reload the page and try again.`,
        );
      }
    });
    [bar.value, sending.hidden, refusal.hidden] = [0, false, true];
    form.dataset.sending = "";
    sent.send(body);
  }

  function sendChosen(): void {
    const files = [...form.querySelectorAll("input")].flatMap((input) => [...(input.files ?? [])]);
    if (files.length > 0) {
      send(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));
    }
  }

  sending.querySelector("button")!.addEventListener("click", () => request?.abort());
  form.addEventListener("change", sendChosen);
  form.addEventListener("dragleave", () => form.classList.remove("over"));
  form.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  form.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    dropped(event.dataTransfer!).then(send, () =>
      stop("The browser could not read those files. Choose them with the buttons."),
    );
  });

  // Files may have been chosen before this script loaded.
  sendChosen();
}
