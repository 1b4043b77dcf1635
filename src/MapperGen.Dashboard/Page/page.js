import { bars, count, element, facts, moment, show, table, time } from "./parts.js";

const [status, live, reset, search, dialog] = ["status", "live", "reset", "search", "detail"].map(id => document.getElementById(id));
let data;
let drawDetail;

const warning = value => element("span", { className: value > 0 ? "bad" : "" }, count(value));
const flag = isSet => (isSet ? element("span", { className: "flag", title: "One request ran the same statement many times" }, "N+1") : null);
const list = texts => texts.map(text => element("li", {}, text));
const withSql = (name, sql) => element("div", {}, name, element("code", { title: sql }, sql));

const opener = (id, label, draw) => element("button", { id, type: "button", className: "link", onclick: () => {
  (drawDetail = draw)();
  dialog.showModal();
} }, label);

function drawCharts() {
  const chart = (title, member, format, tone) => {
    const values = data.seconds.map(second => second[member]);
    return element("section", {},
      element("div", { className: "heading" }, element("h2", {}, title), element("strong", {}, format(values.at(-1)))),
      bars(values, format, ["2 minutes ago", `peak ${format(Math.max(...values))}`, "now"], tone));
  };
  show("charts", chart("Statements a second", "calls", count), chart("Mean time", "meanMs", time), chart("Errors a second", "errors", count, "bad"));
}

function drawStatement(key) {
  const statement = data.statements.find(each => each.key === key);
  if (!statement) return dialog.close();

  const { histogram, lastError } = statement;
  show("detail-title", statement.id);
  show("detail-body",
    element("pre", {}, statement.sql),
    facts({ Calls: count(statement.calls), Errors: warning(statement.errors), Rows: count(statement.rows), "Cache hits": count(statement.cacheHits), Running: count(statement.running), "Most at once": count(statement.mostRunning) }),
    facts({ Total: time(statement.totalMs), Mean: time(statement.meanMs), p50: time(statement.p50Ms), p95: time(statement.p95Ms), p99: time(statement.p99Ms), Longest: time(statement.maxMs) }),
    histogram.length === 0 ? null : bars(
      histogram.map(bar => bar.calls),
      (calls, index) => `${count(calls)} up to ${time(histogram[index].upToMs)}`,
      [time(histogram[0].upToMs / 2), "calls by time; each bar doubles it", time(histogram.at(-1).upToMs)]),
    lastError && element("pre", { className: "bad" }, `${moment(lastError.at)}  ${lastError.type}\n${lastError.message}`));
}

function drawStatements() {
  const words = search.value.toLowerCase().split(" ");
  const found = data.statements.filter(statement => words.every(word => `${statement.id} ${statement.sql}`.toLowerCase().includes(word)));
  show("statements", table("statements", [
    ["Statement", "id", (id, row) => withSql(opener(`statement-${row.key}`, id, () => drawStatement(row.key)), row.sql)],
    ["Calls", "calls", count], ["Errors", "errors", warning], ["Rows", "rows", count], ["Total", "totalMs", time], ["Mean", "meanMs", time],
    ["p50", "p50Ms", time], ["p95", "p95Ms", time], ["p99", "p99Ms", time], ["Running", "running", count], ["Most at once", "mostRunning", count],
  ], found, data.statements.length > 0 ? "No statement fits the search." : "No statement has run yet.", 50));
}

function drawRoute(name) {
  const route = data.routes.find(each => each.route === name);
  if (!route) return dialog.close();

  show("detail-title", name);
  show("detail-body", table("route", [
    ["Statement", "id", (id, row) => withSql(element("span", {}, id, flag(row.isRepeated)), data.statements.find(each => each.key === row.key)?.sql ?? "")],
    ["Calls", "calls", count], ["Total", "totalMs", time], ["Most in a request", "mostPerRequest", count],
  ], route.statements, "It has run no statement."));
}

function drawRoutes() {
  show("routes", table("routes", [
    ["Route", "route", (name, row) => element("span", {}, opener(`route-${name}`, name, () => drawRoute(name)), flag(row.hasRepeats))],
    ["Requests", "requests", count], ["Request time", "totalMs", time], ["Statements", "calls", count], ["Statement time", "statementMs", time],
  ], data.routes, "No request has come yet."));
}

function drawSources() {
  const health = { true: ["up", "good"], false: ["down", "bad"], null: ["unknown", "quiet"] };
  const servers = data.sources.flatMap(source => source.servers.map(server => ({ ...source, ...server, ...server.pool, health: health[server.isUp][0] })));
  show("sources", table("sources", [
    ["Source", "name"], ["Database", "database"], ["Role", "role", (role, row) => (row.weight ? `${role}, weight ${row.weight}` : role)],
    ["Health", "health", (text, row) => element("strong", { className: health[row.isUp][1] }, text)],
    ["In use", "inUse", count], ["Pool: taken", "used", count], ["Idle", "idle", count], ["Limit", "max", count], ["Waiting", "waiting", count], ["Last change", "changed", moment],
  ], servers));
  show("problems", ...list(data.problems));
}

function draw() {
  const { open, committed, rolledBack, inDoubt, prepared } = data.transactions;
  reset.hidden = !data.allowsReset;
  drawCharts();
  drawStatements();
  drawRoutes();
  drawSources();
  show("slow", table("slow", [["Statement", "id", (id, row) => withSql(id, row.sql)], ["Source", "source"], ["When", "at", moment], ["Time", "ms", time], ["Rows", "rows", count]], data.slow, "None has been slow."));
  show("transactions", facts({ Open: count(open), Committed: count(committed), "Rolled back": count(rolledBack), "In doubt": warning(inDoubt) }));
  show("prepared", ...list(prepared));
  show("caches", table("caches", [["Cache", "name"], ["Reads", "reads", count], ["Hits", "hits", count], ["Hit rate", "hitRate", rate => (rate == null ? "–" : `${Math.round(rate * 100)}%`)]], data.caches));
  if (dialog.open) drawDetail();
}

// A page whose address holds credentials may not fetch by a relative one.
async function request(path, options) {
  const response = await fetch(location.origin + location.pathname + path, options);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

async function refresh(first) {
  try {
    await first?.();
    data = await (await request("data")).json();
    draw();
    Object.assign(status, { className: "", textContent: `Since ${moment(data.since)}` });
  } catch (error) {
    Object.assign(status, { className: "bad", textContent: `These figures are old: ${error.message}.` });
  }
}

search.oninput = () => data && drawStatements();
reset.onclick = () => confirm("Set all figures back to zero?") && refresh(() => request("reset", { method: "POST", headers: { "X-MapperGen-Reset": "1" } }));
document.addEventListener("sorted", draw);

while (true) {
  if (!data || (live.checked && !document.hidden && getSelection().isCollapsed)) await refresh();
  await new Promise(resolve => setTimeout(resolve, 2000));
}
