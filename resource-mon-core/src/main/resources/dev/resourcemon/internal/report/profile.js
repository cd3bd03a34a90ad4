// The section of a profiled build: a flame graph for the whole run, and for each costly test and phase.

const MEASURES = {
  time: { label: "Time", format: (micros) => seconds(micros / 1e6), leaf: ["wait", "Waiting"] },
  allocation: { label: "Allocation", format: bytes, leaf: ["type", "Allocated type"] },
};

class Profiles {
  constructor() {
    this.data = JSON.parse(byId("profile-data").textContent);
    this.names = this.data.names.map((text) => [text.slice(0, text.indexOf(" ")), text.slice(text.indexOf(" ") + 1)]);
    this.subject = this.data.subjects[0];
    this.measure = "time";
    this.flame = new Flame(byId("flame"), (node) => this.describe(node));
    for (const measure of Object.keys(MEASURES)) {
      byId(`flame-${measure}`).onclick = () => this.choose(this.subject, measure);
    }
    byId("flame-fold").onchange = () => this.choose(this.subject, this.measure);
    byId("flame-search").oninput = () => this.search();
    byId("flame-reset").onclick = () => this.flame.zoom(this.flame.root);
    byId("recordings").textContent = `For JDK Mission Control: ${this.data.files.slice(0, 3).join(", ")}${this.data.files.length > 3 ? ", …" : ""}`;
  }

  show(session) {
    this.session = session.start === this.data.start ? session : undefined;
    byId("profile-section").hidden = !this.session;
    if (this.session) this.choose(this.subject, this.measure);
  }

  /** What goes under an entry of a finding: its causes, and the way to its flame graph. */
  answerTo(finding, entry) {
    const same = ({ kind, subject, size }) => kind === finding.kind && subject === entry.subject && size === entry.size;
    const answer = this.session && this.data.answers.find(same);
    if (!answer?.causes.length) return undefined;
    const subject = this.data.subjects[answer.graph];
    const open = () => {
      this.choose(subject, finding.unit === "BYTES" ? "allocation" : "time");
      byId("profile-section").scrollIntoView();
      byId("flame-subjects").querySelector("[aria-pressed=true]").focus();
    };
    const link = subject && el("button.link", { type: "button", click: open }, "Flame graph");
    return el("div.causes", answer.causes.map((cause, index) => el("p", `${cause} `, index === answer.causes.length - 1 && link)));
  }

  choose(subject, measure) {
    this.subject = subject;
    this.measure = measure;
    for (const each of Object.keys(MEASURES)) byId(`flame-${each}`).setAttribute("aria-pressed", each === measure);
    this.list();
    const { samples, folded, whole } = subject[measure];
    const root = flameTree(byId("flame-fold").checked ? folded : whole, this.names);
    byId("flame-empty").hidden = root.weight > 0;
    byId("flame-empty").textContent = `Flight Recorder took too few samples here (${samples}) to draw a graph.`;
    byId("flame-title").replaceChildren(el("span.name", this.titleOf(subject)), el("span.quiet", count(samples, "sample")));
    const legend = [["project", "Project"], ["library", "Libraries"], ["jdk", "JDK"], ["framework", "Test framework"], MEASURES[measure].leaf];
    byId("flame-legend").replaceChildren(...legend.map(([kind, label]) => el("li", el(`i.${kind}`), label)));
    this.flame.show(root);
    this.search();
  }

  titleOf({ name, phase, module, attempt }) {
    const artifact = this.session.totals.severalModules && module.slice(module.indexOf(":") + 1);
    return [name, phase, attempt > 1 && `attempt ${attempt}`, artifact].filter(Boolean).join(" · ");
  }

  list() {
    const { measure } = this;
    const weightOf = (subject) => subject[measure].total;
    const [wholeRun, ...others] = this.data.subjects;
    const listed = others.filter((each) => weightOf(each) > 0 || each === this.subject).sort((a, b) => weightOf(b) - weightOf(a));
    const item = (subject) => {
      const [, owner, member = ""] = subject.name.match(/^([^#]*)(#.*)?$/s);
      const click = () => {
        this.choose(subject, measure);
        byId("flame-subjects").querySelector("[aria-pressed=true]").focus({ preventScroll: true });
      };
      return el(
        "button",
        { type: "button", "aria-pressed": subject === this.subject, title: this.titleOf(subject), click },
        el("span.clip", member.slice(1) || (subject.phase && `(${subject.phase})`) || subject.name),
        subject !== wholeRun && el("b", weightOf(subject) > 0 && MEASURES[measure].format(weightOf(subject))),
        subject !== wholeRun && el("small.clip.quiet", owner.slice(owner.lastIndexOf(".") + 1)),
      );
    };
    byId("flame-subjects").replaceChildren(...[wholeRun, ...listed].map(item));
  }

  shareOf(weight) {
    const share = (100 * weight) / this.flame.root.weight;
    return `${MEASURES[this.measure].format(weight)}, ${share < 9.95 ? `${share.toFixed(1)}%` : percent(share)}`;
  }

  describe(node) {
    byId("flame-reset").setAttribute("aria-disabled", this.flame.zoomed === this.flame.root);
    byId("flame-status").replaceChildren(...(node.weight > 0 ? [el("span.clip", node.name), el("b", this.shareOf(node.weight))] : []));
  }

  search() {
    const text = byId("flame-search").value;
    const weight = this.flame.search(text);
    byId("flame-found").textContent = !text.trim() ? "" : weight > 0 ? `Found in ${this.shareOf(weight)}` : "Not found";
  }
}
