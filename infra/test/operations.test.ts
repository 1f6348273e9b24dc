import assert from "node:assert/strict";
import { test } from "node:test";
import { cdk, sam, samSource, stack } from "./templates.js";

const ARN = "arn:aws:secretsmanager:us-east-1:123456789012:secret:tollgate/admin-AbCdEf";

for (const [name, make] of Object.entries({ SAM: sam, CDK: cdk })) {
  test(`${name}: IAM is off only when the function has a key, which is only a reference`, () => {
    for (const adminKeySecret of ["", "tollgate/admin", ARN]) {
      const { resources, outputs } = make({ adminKeySecret });
      assert.deepEqual(
        [
          resources.Route.Properties.AuthorizationType,
          resources.Function.Properties.Environment.Variables.TOLLGATE_ADMIN_KEY,
        ],
        adminKeySecret
          ? ["NONE", `{{resolve:secretsmanager:${adminKeySecret}:SecretString:::}}`]
          : ["AWS_IAM", undefined],
      );
      assert.doesNotMatch(JSON.stringify(outputs), /secret|admin/i);
    }
  });
}

test("both templates refuse what is not a secret's name or ARN", () => {
  const allowed = new RegExp(samSource().Parameters.AdminKeySecret.AllowedPattern);
  for (const good of ["", "tollgate/admin", ARN]) assert.match(good, allowed);
  for (const adminKeySecret of [" ", "name:SecretString:field", "name}}", `${ARN}:field`]) {
    assert.doesNotMatch(adminKeySecret, allowed);
    assert.throws(() => stack({ adminKeySecret }), /adminKeySecret must be the name or ARN/);
  }
});

// templates.test.ts shows that CDK makes the same.
const { resources, outputs } = sam();

test("one alert or one store error reaches the topic", () => {
  const watched = [resources.AlertAlarm, resources.StoreErrorAlarm].map(({ Properties: alarm }) => {
    assert.deepEqual(
      [alarm.Statistic, alarm.ComparisonOperator, alarm.Threshold, alarm.EvaluationPeriods, alarm.AlarmActions],
      ["Sum", "GreaterThanOrEqualToThreshold", 1, 1, [outputs.AlarmTopicArn.Value]],
    );
    return [alarm.Namespace, alarm.MetricName, alarm.Dimensions];
  });
  assert.deepEqual(watched, [
    ["Tollgate", "Decisions", [{ Name: "Decision", Value: "alert" }]],
    ["Tollgate", "StoreErrors", undefined],
  ]);
});

test("the topic admits the account's CloudWatch, over TLS", () => {
  assert.deepEqual(
    resources.TopicPolicy.Properties.PolicyDocument.Statement.map((it: any) => [it.Effect, it.Principal, it.Condition]),
    [
      ["Deny", "*", { Bool: { "aws:SecureTransport": "false" } }],
      [
        "Allow",
        { Service: "cloudwatch.amazonaws.com" },
        { StringEquals: { "aws:SourceAccount": "${AWS::AccountId}" } },
      ],
    ],
  );
});

test("an address is subscribed only when one is given", () => {
  assert.equal(resources.Email, undefined);
  assert.deepEqual(sam({ alarmEmail: "ops@example.com" }).resources.Email.Properties, {
    TopicArn: "${Topic}",
    Protocol: "email",
    Endpoint: "ops@example.com",
  });
});

test("the dashboard shows every metric of the function", () => {
  const shown = resources.Dashboard.Properties.DashboardBody.widgets
    .flatMap((widget: any) => widget.properties.metrics)
    .filter(([namespace]: string[]) => namespace === "Tollgate")
    .map(([, metric, , decision]: string[]) => decision ?? metric);
  assert.deepEqual(
    [...new Set(shown)],
    ["allow", "log", "alert", "mask", "throttle", "block", "StoreErrors", "CheckFailures", "DurationMs"],
  );
});
