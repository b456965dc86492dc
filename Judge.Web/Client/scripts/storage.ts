import { forgetFiles } from "./file-store";

const ours = "judge:";
const user = document.body.dataset.user;
const prefix = `${ours}${user}:`;

type Area = "localStorage" | "sessionStorage";

// A browser may forbid storage, or have no room left. The site then works without it.
function withStorage<T>(area: Area, use: (storage: Storage) => T): T | undefined {
  try {
    return use(window[area]);
  } catch {
    return undefined;
  }
}

/** Removes all that was stored for anyone but this user. */
export function forgetAllBut(kept: string | undefined): void {
  for (const area of ["localStorage", "sessionStorage"] as const) {
    withStorage(area, (storage) => {
      for (const key of Object.keys(storage)) {
        if (key.startsWith(ours) && !key.startsWith(`${ours}${kept}:`)) {
          storage.removeItem(key);
        }
      }
    });
  }
  void forgetFiles((file) => file.user !== kept);
}

/** Reads a value that this browser has saved for the signed-in user. Other users never get it. */
export function recall(name: string, area: Area = "localStorage"): string | undefined {
  return user ? (withStorage(area, (storage) => storage.getItem(prefix + name)) ?? undefined) : undefined;
}

/** Saves a value for the signed-in user, and says whether it could. With no value, it removes the saved one. */
export function keep(name: string, value?: string, area: Area = "localStorage"): boolean {
  const save = (storage: Storage) => {
    if (value === undefined) {
      storage.removeItem(prefix + name);
    } else {
      storage.setItem(prefix + name, value);
    }
    return true;
  };
  return !!user && (withStorage(area, save) ?? false);
}

/** Calls back when another tab changes a saved value. */
export function follow(name: string, onChange: () => void): void {
  addEventListener("storage", (event) => event.key === prefix + name && onChange());
}
