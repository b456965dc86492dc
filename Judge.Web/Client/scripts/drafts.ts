const ours = "judge:";
const user = document.body.dataset.user;
const prefix = `${ours}${user}:`;

// A browser may forbid storage, or have no room left. The editor then works without drafts.
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function forget(matches: (key: string) => boolean): void {
  withStorage((storage) => {
    for (const key of Object.keys(storage).filter((key) => key.startsWith(ours) && matches(key))) {
      storage.removeItem(key);
    }
  });
}

/** Reads a value that this browser has saved for the signed-in user. Other users never get it. */
export function recall(name: string): string | undefined {
  return user ? (withStorage((storage) => storage.getItem(prefix + name)) ?? undefined) : undefined;
}

/** Saves a value for the signed-in user. With no value, it removes the saved one. */
export function keep(name: string, value?: string): void {
  if (user) {
    withStorage((storage) =>
      value === undefined ? storage.removeItem(prefix + name) : storage.setItem(prefix + name, value),
    );
  }
}

// Drafts survive an expired login. They are deleted on sign-out, and when another user signs in.
if (user) {
  forget((key) => !key.startsWith(prefix));
}
for (const form of document.querySelectorAll("form[data-sign-out]")) {
  form.addEventListener("submit", () => forget(() => true));
}
