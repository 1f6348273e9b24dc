// Prints the pinned price table as dev.tollgate.price reads it, with prices in 10^-12 USD.
// waitForUpdate() gives the data bundled in the package, and does not use the network.
import { waitForUpdate } from "@pydantic/genai-prices";

// Rounds up, but not for the noise of a double.
const picos = (price, per) => Math.max(0, Math.ceil(price * (1e12 / per) - 1e-3));

function rate(price) {
  if (typeof price === "number") return [picos(price, 1e6)];
  const tiers = [...price.tiers].sort((a, b) => a.start - b.start);
  return [picos(price.base, 1e6), ...tiers.flatMap((tier) => [tier.start, picos(tier.price, 1e6)])];
}

// A model with prices only for audio or image tokens is charged the highest of them.
function plainRate(prices, side) {
  if (prices[`${side}_mtok`] !== undefined) return rate(prices[`${side}_mtok`]);
  const kinds = Object.keys(prices).filter((key) => key.startsWith(side) && key.endsWith("_mtok"));
  return kinds.map((key) => rate(prices[key])).sort((a, b) => b[0] - a[0])[0] ?? [0];
}

function charges(prices) {
  const or = (key, fallback) => (prices[key] === undefined ? fallback : rate(prices[key]));
  const input = plainRate(prices, "input");
  const write = or("cache_write_mtok", input);
  const rates = [
    input,
    plainRate(prices, "output"),
    or("cache_read_mtok", input),
    write,
    or("cache_write_1h_mtok", write),
  ];
  const request = picos(prices.requests_kcount ?? 0, 1e3);
  const values = Object.values(prices);
  const free = values.length > 0 && values.every((price) => price === 0);
  // A model that is unpriced, or priced by the hour or page, must not look free.
  return free || request > 0 || rates.flat().some(Boolean) ? { rates, request: request || undefined } : {};
}

function when(constraint) {
  const seconds = (text) => Date.parse(text) / 1000;
  const timeOfDay = (time) => seconds(`1970-01-02T${time}`) % 86400;
  if (!constraint) return {};
  if (constraint.type === "start_date") return { since: seconds(constraint.start_date) };
  if (constraint.type === "time_of_date")
    return { from: timeOfDay(constraint.start_time), until: timeOfDay(constraint.end_time) };
  throw new Error(`Unknown price constraint: ${constraint.type}`);
}

function clause(match) {
  if (!match) return undefined;
  const [[kind, value]] = Object.entries(match);
  return { [kind]: Array.isArray(value) ? value.map(clause) : kind === "regex" ? value : value.toLowerCase() };
}

const model = ({ id, match, prices }) => ({
  id: id.toLowerCase(),
  match: clause(match),
  periods: (Array.isArray(prices) ? prices : [{ prices }]).map((each) => ({
    ...when(each.constraint),
    ...charges(each.prices),
  })),
});

const providers = (await waitForUpdate()).map((provider) => ({
  id: provider.id,
  names: clause(provider.provider_match),
  serves: clause(provider.model_match),
  fallbacks: provider.fallback_model_providers ?? [],
  models: provider.models.map(model),
}));
process.stdout.write(JSON.stringify(providers));
