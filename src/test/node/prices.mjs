// Prints seeded calls for every model of the pinned price table, with the package's own answers.
import {
  calcPrice,
  extractUsage,
  findProvider,
  waitForUpdate,
} from "../../../rules/node_modules/@pydantic/genai-prices/dist/index.js";

let state = 20270105;
const below = (n) => (state = (state * 48271) % 2147483647) % n;
const count = () => below([10, 5000, 150000, 900000][below(4)]);

function response(shape) {
  const [fresh, read, brief, hour, said, thought] = Array.from({ length: 6 }, count);
  const [write, output] = [brief + hour, said + thought];
  return [
    [
      "openai",
      "chat",
      {
        usage: {
          prompt_tokens: fresh + read,
          completion_tokens: output,
          total_tokens: fresh + read + output,
          prompt_tokens_details: { cached_tokens: read },
          completion_tokens_details: { reasoning_tokens: thought },
        },
      },
    ],
    [
      "openai",
      "responses",
      {
        usage: {
          input_tokens: fresh + read + write,
          output_tokens: output,
          input_tokens_details: { cached_tokens: read, cache_write_tokens: write },
          output_tokens_details: { reasoning_tokens: thought },
        },
      },
    ],
    [
      "anthropic",
      undefined,
      {
        usage: {
          input_tokens: fresh,
          output_tokens: output,
          cache_read_input_tokens: read,
          cache_creation_input_tokens: write,
          cache_creation: { ephemeral_5m_input_tokens: brief, ephemeral_1h_input_tokens: hour },
        },
      },
    ],
    [
      "aws",
      undefined,
      { usage: { inputTokens: fresh, outputTokens: output, cacheReadInputTokens: read, cacheWriteInputTokens: write } },
    ],
    [
      "google",
      undefined,
      {
        usageMetadata: {
          promptTokenCount: fresh + read,
          toolUsePromptTokenCount: brief,
          cachedContentTokenCount: read,
          candidatesTokenCount: said,
          thoughtsTokenCount: thought,
        },
      },
    ],
  ][shape];
}

function spellings(match) {
  if (match.or) return match.or.flatMap(spellings);
  return [match.equals ?? match.starts_with ?? match.contains].filter(Boolean);
}

function print(written, name, providerId, shape) {
  const [api, flavor, body] = response(shape);
  const payload = { model: written, modelVersion: written, ...body };
  const { usage } = extractUsage(findProvider({ providerId: api }), payload, flavor);
  // Tollgate charges reasoning as output.
  delete usage.output_reasoning_tokens;
  const timestamp = new Date(Date.UTC(2025, 0, 1) + below(900) * 86400_000 + below(48) * 1800_000);
  const answer = calcPrice(usage, name, { providerId, timestamp });
  console.log(
    JSON.stringify({ payload, usage, at: timestamp, total: answer?.total_price, prices: answer?.model_price }),
  );
}

for (const provider of await waitForUpdate()) {
  for (const model of provider.models) {
    const names = [...new Set([model.id, ...spellings(model.match)])];
    for (let i = 0; i < Math.max(names.length, Array.isArray(model.prices) ? 60 : 5); i++) {
      const name = names[i % names.length];
      print(`${provider.id}/${name}`, name, provider.id, i % 5);
    }
    for (const name of names.filter((each) => /^[\w-]+(\.\d[\w-]*)*$/.test(each)))
      print(name, name, undefined, below(5));
  }
}
