// Each of Spring's contexts: what it took to build, why no other was reused, and who used it.

const SPRING_SHOWN = { contexts: 8, builds: 4, users: 6 };

function showSpring({ spring, totals }) {
  byId("spring-section").hidden = spring.length === 0;
  const simple = (name) => name.slice(name.lastIndexOf(".") + 1);
  const className = (name) => el("span.name", { title: name }, simple(name));

  /** The first few, and a button that gives way to the others. */
  function folded(items, most, render, tag) {
    if (items.length <= most + 1) return items.map(render);
    const show = () => more.replaceWith(...items.slice(most).map(render));
    const more = el(`${tag}.more`, el("button.link", { type: "button", click: show }, `Show ${number(items.length - most)} more`));
    return [...items.slice(0, most).map(render), more];
  }

  function buildsItem(builds, context) {
    return el(
      "li",
      builds.failed ? el("span.badge.bad", "failed") : builds.avoidable && el("span.badge.warn", "avoidable"),
      builds.by !== context.name && [className(builds.by), ": "],
      el("span.name", builds.reason[0].toUpperCase() + builds.reason.slice(1)),
      (builds.times > 1 || context.builds.length > 1) && el("span.quiet", ` · ${builds.times > 1 ? `${number(builds.times)} times, ` : ""}${seconds(builds.seconds)}`),
    );
  }

  function contextItem(context) {
    const module = totals.severalModules ? ` · ${context.module.slice(context.module.indexOf(":") + 1)}` : "";
    const classes = `${number(context.users.length)} ${context.users.length === 1 ? "class" : "classes"}`;
    return el(
      "li.context",
      el(
        "div.cost",
        el("h3", className(context.name)),
        el("b", seconds(context.seconds)),
        el("span.bar", { style: `width: ${(100 * context.seconds) / spring[0].seconds}%` }),
      ),
      el("ul.builds", folded(context.builds, SPRING_SHOWN.builds, (builds) => buildsItem(builds, context), "li")),
      el(
        "div",
        el("p.quiet", `${count(context.tests, "test")} in ${classes}${module}`),
        el("ul.users", folded(context.users, SPRING_SHOWN.users, (user) => el("li", className(user)), "li")),
      ),
    );
  }

  byId("spring").replaceChildren(...folded(spring, SPRING_SHOWN.contexts, contextItem, "li"));
}
