import { timeUnder } from "../lib/policy.mjs";

export const title = "What controls add to an event, in memory, with no threat check";
export const columns = ["Policy", "µs an event", "µs added"];

const rate = (name, limit, more) => ({ name, check: "rate", limit, ...more });
const budget = (name, limit, more) => ({ name, check: "budget", limit, ...more });
const requests = [
  rate("all", "1000000000/minute"),
  rate("org", "1000000000/minute", { per: ["org"], algorithm: "sliding" }),
  rate("user", "1000000000/minute", { per: ["user"], algorithm: "bucket" }),
];
const POLICIES = {
  "no controls": [],
  "five counters": [
    ...requests,
    budget("daily", "1000000000/day", { per: ["team"] }),
    budget("monthly", "1000000000/month", { per: ["org"] }),
  ],
  "five, two with a hold": [
    ...requests,
    budget("tokens", "1000000000000 tokens/day", { per: ["team"] }),
    budget("money", "1000000000 USD/month", { per: ["org"] }),
  ],
};

const events = Array.from({ length: 5000 }, (_, i) => ({
  content: "Summarise this page.",
  model: "gpt-4o-mini",
  scope: { org: "acme", team: `team-${i % 10}`, user: `user-${i % 500}` },
}));

const ACCESS = Object.entries({
  tool: "download",
  user: "user-*",
  destination: "*.example.com",
  url: "api.example.com/v1/**",
  path: "/users/{user}/**",
}).map(([attribute, pattern]) => ({ name: attribute, check: "access", attribute, allow: [pattern] }));
const calls = events.map(({ scope }, i) => ({
  tool_name: "download",
  tool_args: { url: `https://api.example.com/v1/items/${i}`, path: `/users/${scope.user}/${i}` },
  scope,
}));

export async function* rows({ seconds }) {
  let baseline;
  for (const [name, controls] of Object.entries(POLICIES)) {
    const micros = await timeUnder(controls, events, seconds);
    baseline ??= micros;
    yield [name, micros.toFixed(1), (micros - baseline).toFixed(1)];
  }
  const bare = await timeUnder([], calls, seconds);
  const micros = await timeUnder(ACCESS, calls, seconds);
  yield ["five access controls, on a tool call", micros.toFixed(1), (micros - bare).toFixed(1)];
}
