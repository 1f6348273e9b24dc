import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Aspects } from "aws-cdk-lib";
import { Annotations, Match, Template } from "aws-cdk-lib/assertions";
import { AwsSolutionsChecks, NagSuppressions } from "cdk-nag";
import { createTable } from "./product.js";
import { cdk, emptyZip, type Options, sam, scratch, stack } from "./templates.js";

const EVERY_OPTION = {
  runtime: "java21",
  architecture: "arm64",
  memorySize: 3008,
  rateLimit: 7,
  burstLimit: 9,
  logRetentionDays: 365,
  adminKeySecret: "tollgate/admin",
  alarmEmail: "ops@example.com",
};

test("SAM and CDK make the same things by default", () => assert.deepEqual(cdk(), sam()));

test("SAM and CDK make the same things with every option changed", () => {
  assert.deepEqual(cdk(EVERY_OPTION), sam(EVERY_OPTION));
  Template.fromStack(stack(EVERY_OPTION)).hasResourceProperties("AWS::Lambda::Function", {
    Runtime: "java21",
    Architectures: ["arm64"],
    MemorySize: 3008,
  });
});

test("the app in cdk.json synthesises, with no look-ups", () => {
  const out = scratch();
  const env = { PATH: process.env.PATH, CDK_OUTDIR: out, CDK_CONTEXT_JSON: JSON.stringify({ zip: emptyZip }) };
  execFileSync("sh", ["-c", JSON.parse(readFileSync("cdk.json", "utf8")).app], { env });
  const read = (file: string) => JSON.parse(readFileSync(join(out, file), "utf8"));
  assert.equal(read("manifest.json").missing, undefined);
  assert.deepEqual(Object.keys(read("Tollgate.template.json").Outputs), [
    "ApiUrl",
    "FunctionArn",
    "TableName",
    "AlarmTopicArn",
  ]);
});

test("the defaults are native, signed, throttled and durable", () => {
  const template = Template.fromStack(stack());
  template.hasResourceProperties("AWS::Lambda::Function", { Runtime: "provided.al2023", Architectures: ["x86_64"] });
  template.allResourcesProperties("AWS::ApiGatewayV2::Route", { AuthorizationType: "AWS_IAM" });
  template.hasResourceProperties("AWS::ApiGatewayV2::Stage", {
    DefaultRouteSettings: { ThrottlingRateLimit: 500, ThrottlingBurstLimit: 1000 },
  });
  template.allResourcesProperties("AWS::Logs::LogGroup", { RetentionInDays: 30 });
  template.hasResource("AWS::DynamoDB::Table", {
    DeletionPolicy: "Retain",
    UpdateReplacePolicy: "Retain",
    Properties: { PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true } },
  });
});

test("a bad option is named", () => {
  const bad: Options = {
    runtime: "java8",
    architecture: "arm",
    memorySize: 64,
    rateLimit: "fast",
    logRetentionDays: 2,
    alarmEmail: "ops",
  };
  for (const [name, value] of Object.entries(bad)) {
    assert.throws(() => stack({ [name]: value }), new RegExp(`${name} is "${value}", and must be`));
  }
});

function nag(checked = stack()): string[] {
  Aspects.of(checked).add(new AwsSolutionsChecks());
  const found = Annotations.fromStack(checked);
  const rule = Match.stringLikeRegexp("AwsSolutions|CdkNag");
  return [...found.findError("*", rule), ...found.findWarning("*", rule)].map((note) => String(note.entry.data));
}

test("cdk-nag finds nothing in the default stack, with no suppression", () => assert.deepEqual(nag(), []));

test("cdk-nag finds only the runtime's age in the Java stack", () => {
  assert.match(nag(stack({ runtime: "java21" })).join(), /AwsSolutions-L1/);
  const java = stack({ runtime: "java21" });
  NagSuppressions.addResourceSuppressionsByPath(java, "/Tollgate/Tollgate/Function/Resource", [
    {
      id: "AwsSolutions-L1",
      reason: "The zip is compiled for Java 17, and needs nothing from a runtime after java21.",
    },
  ]);
  assert.deepEqual(nag(java), []);
});

test("cdk-nag finds only the missing authoriser when the function checks keys", () => {
  const found = nag(stack({ adminKeySecret: "tollgate/admin", alarmEmail: "ops@example.com" }));
  assert.deepEqual(
    found.map((note) => note.split(":")[0]),
    ["AwsSolutions-APIG4"],
  );
});

test("the table is the one that create-table makes", async () => {
  const { table, timeToLive } = await createTable();
  const { PointInTimeRecoverySpecification: _, ...shape } = sam().resources.Table.Properties;
  assert.deepEqual(shape, {
    KeySchema: table.KeySchema,
    AttributeDefinitions: table.AttributeDefinitions,
    BillingMode: table.BillingModeSummary.BillingMode,
    TimeToLiveSpecification: timeToLive,
  });
  assert.equal(table.GlobalSecondaryIndexes ?? table.LocalSecondaryIndexes, undefined);
});

test("the role allows the calls that the code makes, and no others", () => {
  const folder = "../src/main/java/dev/tollgate/dynamo";
  const calls = readdirSync(folder)
    .filter((file) => file !== "DynamoTable.java") // An operator runs create-table, under a role of their own.
    .flatMap((file) => [
      ...readFileSync(join(folder, file), "utf8").matchAll(/\bclient(?:\(\))?\s*(?:\.|::)(\w)(\w+)/g),
    ])
    .map(([, first, rest]) => `dynamodb:${first?.toUpperCase()}${rest}`);
  const { Policies, ManagedPolicyArns } = sam().resources.Role.Properties;
  assert.equal(ManagedPolicyArns, undefined);
  assert.deepEqual(
    Policies.flatMap((policy: any) => policy.PolicyDocument.Statement),
    [
      { Effect: "Allow", Action: [...new Set(calls)].sort(), Resource: "${Table.Arn}" },
      { Effect: "Allow", Action: ["logs:CreateLogStream", "logs:PutLogEvents"], Resource: "${FunctionLogs.Arn}" },
    ],
  );
});
