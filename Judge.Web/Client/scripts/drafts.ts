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

/** What this browser keeps for the signed-in user. Nobody else is given it. */
export function recall(name: string): string | undefined {
  return user ? (withStorage((storage) => storage.getItem(prefix + name)) ?? undefined) : undefined;
}

/** With no value, it removes what was kept. */
export function keep(name: string, value?: string): void {
  if (user) {
    withStorage((storage) =>
      value === undefined ? storage.removeItem(prefix + name) : storage.setItem(prefix + name, value),
    );
  }
}

// Drafts outlive an expired login, but neither a sign-out nor another user's arrival.
if (user) {
  forget((key) => !key.startsWith(prefix));
}
for (const form of document.querySelectorAll("form[data-sign-out]")) {
  form.addEventListener("submit", () => forget(() => true));
}
