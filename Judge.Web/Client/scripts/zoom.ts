const mostZoom = 32;

/** Lets a picture be zoomed and dragged, and shows the title of whatever is under the pointer. */
export function makeZoomable(figure: HTMLElement): void {
  const svg = figure.querySelector("svg");
  const tip = figure.querySelector<HTMLElement>("[data-tip]");
  if (!svg || !tip || !svg.viewBox.baseVal.width) {
    return;
  }

  const view = svg.viewBox.baseVal;
  const whole = new DOMRect(view.x, view.y, view.width, view.height);
  const hint = tip.textContent;
  const pointAt = (event: MouseEvent) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
  const moveTo = (x: number, y: number) => {
    view.x = Math.min(Math.max(x, whole.left), whole.right - view.width);
    view.y = Math.min(Math.max(y, whole.top), whole.bottom - view.height);
  };

  /** The point stays where it is on the screen. */
  const zoom = (factor: number, point = new DOMPoint(view.x + view.width / 2, view.y + view.height / 2)) => {
    const level = Math.min(Math.max((whole.width / view.width) * factor, 1), mostZoom);
    const shrink = whole.width / level / view.width;
    [view.width, view.height] = [whole.width / level, whole.height / level];
    moveTo(point.x - (point.x - view.x) * shrink, point.y - (point.y - view.y) * shrink);
    svg.classList.toggle("zoomed", level > 1);
  };

  for (const button of figure.querySelectorAll<HTMLElement>("[data-zoom]")) {
    button.addEventListener("click", () => zoom(Number(button.dataset.zoom)));
  }

  // The wheel alone scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl.
  svg.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      zoom(event.deltaY < 0 ? 1.25 : 0.8, pointAt(event));
    }
  });
  svg.addEventListener("dblclick", (event) => zoom(2, pointAt(event)));

  svg.tabIndex = 0;
  svg.addEventListener("keydown", (event) => {
    const across = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if ((across || down) && svg.classList.contains("zoomed")) {
      event.preventDefault();
      moveTo(view.x + (across * view.width) / 5, view.y + (down * view.height) / 5);
    }
  });

  let held: DOMPoint | undefined;
  const describe = (event: PointerEvent) => {
    const titled = (event.target as Element).closest("svg :has(> title)");
    tip.textContent = titled?.querySelector(":scope > title")?.textContent ?? hint;
  };
  svg.addEventListener("pointerdown", (event) => {
    held = pointAt(event);
    describe(event);
  });
  svg.addEventListener("pointermove", (event) => {
    if (held && event.buttons) {
      const now = pointAt(event);
      moveTo(view.x + held.x - now.x, view.y + held.y - now.y);
    } else {
      held = undefined;
      describe(event);
    }
  });
}
