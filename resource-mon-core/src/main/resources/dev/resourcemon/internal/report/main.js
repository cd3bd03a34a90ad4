// Puts the parts together, and opens on the latest session.

const detail = new Detail((test) => timeline.reveal(test));
let current;
const openDetail = (test, owner = classOf(current, test)) => detail.open(test, owner);
const timeline = new Timeline(openDetail);
const table = new Table(openDetail);
const profiles = byId("profile-data") && new Profiles();

function show(session) {
  current = session;
  showHeader(session);
  showSplit(session);
  showSpring(session);
  profiles?.show(session);
  showFindings(session, openDetail, profiles);
  table.show(session);
  timeline.show(session);
}

function sessionOption(session, index) {
  const { rows, reruns } = session.totals;
  const label = `${dateTime(session.start)} · ${count(rows - reruns, "test")} · ${resultOf(session)[0].toLowerCase()}${session.profiled ? " · profiled" : ""}`;
  return el("option", { value: index }, label);
}

byId("session").replaceChildren(...sessions.map(sessionOption).reverse());
byId("session").onchange = (event) => show(sessions[event.target.value]);
byId("sessions").hidden = sessions.length === 1;
if (data.dropped > 0) {
  byId("history").textContent =
    `This page holds the latest ${number(sessions.length)} of the file's ${count(sessions.length + data.dropped, "session")}.`;
} else if (sessions.length === 1) {
  byId("history").textContent = "For trends, run mvn resource-mon:report -Dtinybird.file=FILE on a file with several sessions.";
}

byId("page").hidden = false;
show(sessions.at(-1));
byId("fallback").remove();
