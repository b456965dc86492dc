type Enhancer = (element: HTMLElement) => void | Promise<void>;

/** Runs once for each element that matches, now or when a live update adds it. */
export function enhance(selector: string, enhancer: Enhancer): void {
  const seen = new WeakSet<HTMLElement>();
  const visit = () => {
    for (const element of document.querySelectorAll<HTMLElement>(selector)) {
      if (!seen.has(element)) {
        seen.add(element);
        void enhancer(element);
      }
    }
  };
  visit();
  new MutationObserver(visit).observe(document.body, { childList: true, subtree: true });
}
