/** HTML that the server sends as patches. Frame.cs describes their format. */
export class PatchedText {
  private lines: string[] = [];

  get hasArrived(): boolean {
    return this.lines.length > 0;
  }

  /** The last line lists the ranks, which were cut out of their cells. */
  get text(): string {
    const ranks = (this.lines.at(-1) ?? "").split(",");
    let next = 0;
    return this.lines
      .slice(0, -1)
      .join("\n")
      .replaceAll('<td class="rank"></td>', () => `<td class="rank">${ranks[next++]}</td>`);
  }

  apply(patch: string): void {
    this.lines = patch.split("\n").flatMap((step) => {
      if (step.startsWith("+")) {
        return step.slice(1);
      }

      const [start = 0, count = 0] = step.slice(1).split(",").map(Number);
      return this.lines.slice(start, start + count);
    });
  }
}
