import { Aws, Duration } from "aws-cdk-lib";
import { Alarm, Metric, TreatMissingData } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Subscription, SubscriptionProtocol, Topic } from "aws-cdk-lib/aws-sns";
import type { Construct } from "constructs";

/** Where the function's embedded metrics go. */
export const NAMESPACE = "Tollgate";

export interface AlarmOptions {
  /** An address to subscribe to the alarms' topic. @default none */
  readonly alarmEmail?: string;
}

/** The alarms, and the topic that they go to. */
export function alarms(scope: Construct, options: AlarmOptions): Topic {
  // Not encrypted: CloudWatch cannot publish under SNS's AWS-managed key, and an alarm holds no event's text.
  const topic = new Topic(scope, "Topic", { enforceSSL: true });
  // A topic policy replaces the default one, which is what would have let CloudWatch in.
  topic.addToResourcePolicy(
    new PolicyStatement({
      sid: "AllowAlarms",
      principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
      actions: ["sns:Publish"],
      resources: [topic.topicArn],
      conditions: { StringEquals: { "aws:SourceAccount": Aws.ACCOUNT_ID } },
    }),
  );
  if (options.alarmEmail) {
    new Subscription(scope, "Email", { topic, protocol: SubscriptionProtocol.EMAIL, endpoint: options.alarmEmail });
  }
  const alarm = (id: string, alarmDescription: string, metricName: string, dimensionsMap?: Record<string, string>) =>
    new Alarm(scope, id, {
      alarmDescription,
      metric: new Metric({
        namespace: NAMESPACE,
        metricName,
        dimensionsMap,
        statistic: "Sum",
        period: Duration.minutes(1),
      }),
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    }).addAlarmAction(new SnsAction(topic));
  alarm("AlertAlarm", "Tollgate decided alert. The audit lines in the function's log name the rule.", "Decisions", {
    Decision: "alert",
  });
  alarm("StoreErrorAlarm", "A call from Tollgate to its table failed.", "StoreErrors");
  return topic;
}
