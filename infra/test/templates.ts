/** Both templates in one form: SAM's names, parameters filled in, and every reference as `${Name}` in a string. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, type Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { Pair, parse, YAMLMap } from "yaml";
import { tollgateStack } from "../cdk/stack.js";

export type Options = Record<string, string | number>;

const folder = mkdtempSync(join(tmpdir(), "tollgate-cdk-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
export const emptyZip = join(folder, "function.zip");
writeFileSync(emptyZip, Buffer.concat([Buffer.from("PK\x05\x06"), Buffer.alloc(18)]));

export const scratch = () => mkdtempSync(join(folder, "out-"));

export function stack(options: Options = {}): Stack {
  return tollgateStack(new App({ outdir: scratch(), context: { zip: emptyZip, ...options } }));
}

export function cdk(options: Options = {}) {
  const { Resources, Outputs } = Template.fromStack(stack(options)).toJSON();
  const names: Options = {};
  for (const [id, { Type }] of Object.entries<any>(Resources)) {
    names[id] = Type.match(/::(Stage|Integration|Route|Permission)$/)?.[1] ?? id.replace(/^Tollgate|[0-9A-F]{8}$/g, "");
  }
  const resources = Object.fromEntries(Object.keys(Resources).map((id) => [names[id], Resources[id]]));
  delete resources.Function.Properties.Code;
  delete resources.Function.DependsOn; // On the role, which the function refers to anyway.
  return flatten({ resources, outputs: Outputs }, names, {});
}

/** template.yaml as written, and the values of its parameters and conditions. */
export function samSource(options: Options = {}) {
  const customTags = [
    { tag: "!Ref", resolve: (name: string) => ({ Ref: name }) },
    { tag: "!GetAtt", resolve: (path: string) => ({ "Fn::GetAtt": path.split(".") }) },
    { tag: "!Sub", resolve: (text: string) => ({ Sub: text }) },
    ...["If", "Not", "Equals"].map((name) => ({
      tag: `!${name}`,
      collection: "seq" as const,
      resolve: (items: unknown) => Object.assign(new YAMLMap(), { items: [new Pair(name, items)] }),
    })),
  ];
  const { Parameters, Conditions, Resources, Outputs } = parse(readFileSync("template.yaml", "utf8"), { customTags });
  const values: Options = {};
  for (const [name, { Default }] of Object.entries<any>(Parameters)) {
    values[name] = options[name.replace(/^./, (first) => first.toLowerCase())] ?? Default;
  }
  for (const [name, condition] of Object.entries(Conditions)) values[name] = flatten(condition, {}, values);
  return { Parameters, Resources, Outputs, values };
}

export function sam(options: Options = {}) {
  const { Resources, Outputs, values } = samSource(options);
  for (const [name, resource] of Object.entries<any>(Resources)) {
    if (resource.Condition && !values[resource.Condition]) delete Resources[name];
    delete resource.Condition;
  }
  Resources.Function.Type = Resources.Function.Type.replace("Serverless", "Lambda");
  delete Resources.Function.Properties.CodeUri;
  return flatten({ resources: Resources, outputs: Outputs }, {}, values);
}

function flatten(node: any, names: Options, values: Options): any {
  const inner = (child: unknown) => flatten(child, names, values);
  const reference = (id: string, ...path: string[]) => "${" + [names[id] ?? id, ...path].join(".") + "}";
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map(inner);
  if (node.DashboardBody) return { DashboardBody: JSON.parse(inner(node.DashboardBody)) };
  if (node.Sub) return node.Sub.replace(/\$\{(\w+)\}/g, (whole: string, name: string) => values[name] ?? whole);
  if (node.If) return inner(node.If[values[node.If[0]] ? 1 : 2]);
  if (node.Not) return !inner(node.Not[0]);
  if (node.Equals) return inner(node.Equals[0]) === inner(node.Equals[1]);
  if (node.Ref) return values[node.Ref] ?? reference(node.Ref);
  if (node["Fn::GetAtt"]) return reference(...(node["Fn::GetAtt"] as [string, string]));
  if (node["Fn::Join"]) return inner(node["Fn::Join"][1]).join(node["Fn::Join"][0]);
  return Object.fromEntries(
    Object.entries(node)
      .map(([key, child]) => [key, inner(child)])
      .filter(([, child]) => child !== "${AWS::NoValue}"),
  );
}
