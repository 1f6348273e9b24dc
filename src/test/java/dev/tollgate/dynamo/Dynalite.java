package dev.tollgate.dynamo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A table of its own on dynalite, which is started once on loopback and ends with this JVM. */
public record Dynalite(URI endpoint, String table) {
  private static final String SCRIPT =
      """
      const server = require('./rules/node_modules/dynalite')({createTableMs: 0, deleteTableMs: 0})
      server.keepAliveTimeout = 0
      server.listen(0, '127.0.0.1', () => console.log(server.address().port))
      process.stdin.on('end', () => process.exit()).resume()
      """;
  private static final AtomicInteger TABLES = new AtomicInteger();

  /** Held so that its standard input stays open for as long as this JVM lives. */
  private static Process process;

  private static URI server;

  /** A new, empty table. */
  public static Dynalite freshTable() {
    Dynalite fresh = missingTable();
    fresh.create();
    return fresh;
  }

  /** A name that no table has yet. */
  public static Dynalite missingTable() {
    return new Dynalite(server(), "table-" + TABLES.incrementAndGet());
  }

  private static synchronized URI server() {
    if (server == null) {
      try {
        process = new ProcessBuilder("node", "-e", SCRIPT).start();
        String port = process.inputReader(UTF_8).readLine();
        if (port == null) {
          throw new AssertionError(
              "dynalite did not start: "
                  + new String(process.getErrorStream().readAllBytes(), UTF_8));
        }
        server = URI.create("http://127.0.0.1:" + port);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return server;
  }

  public void create() {
    try {
      DynamoTable.create(wire());
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** The same table, reached through a proxy. */
  public Dynalite through(FaultProxy proxy) {
    return new Dynalite(proxy.endpoint(), table);
  }

  /**
   * A store with a client of its own, as another instance would have. Opening it reads once. It
   * waits long enough that no pause of a loaded machine passes for a lost reply.
   */
  public Store store() {
    return DynamoStore.open(table, Clock.systemUTC(), this::configure, 60);
  }

  /** A store with the product's own time limits, for a test that waits for one to pass. */
  public Store impatientStore() {
    return DynamoStore.open(table, Clock.systemUTC(), this::configure, 1);
  }

  /** For looking behind the store. */
  public DynamoDbClient client() {
    return wire().client();
  }

  /** Every item, as it is stored. */
  public List<Map<String, AttributeValue>> items() {
    return client().scanPaginator(r -> r.tableName(table)).items().stream().toList();
  }

  /** What a child process needs to use this table and reach nothing else. */
  public Map<String, String> environment() {
    return Map.of(
        "TOLLGATE_TABLE", table,
        "AWS_ENDPOINT_URL_DYNAMODB", endpoint.toString(),
        "AWS_REGION", "us-east-1",
        "AWS_ACCESS_KEY_ID", "dummy",
        "AWS_SECRET_ACCESS_KEY", "dummy",
        "AWS_CONFIG_FILE", "no-such-file",
        "AWS_SHARED_CREDENTIALS_FILE", "no-such-file",
        "AWS_EC2_METADATA_DISABLED", "true");
  }

  /** Points the SDK's own settings in this process at dynalite, until the result is closed. */
  public AutoCloseable asSystemProperties() {
    Map<String, String> properties =
        Map.of(
            "aws.endpointUrlDynamoDb", endpoint.toString(),
            "aws.region", "us-east-1",
            "aws.accessKeyId", "dummy",
            "aws.secretAccessKey", "dummy",
            "aws.configFile", "no-such-file",
            "aws.sharedCredentialsFile", "no-such-file");
    System.setProperty("aws.disableEc2Metadata", "true");
    properties.forEach(System::setProperty);
    return () -> properties.keySet().forEach(System::clearProperty);
  }

  private Wire wire() {
    return Wire.connect(table, this::configure, Duration.ofSeconds(30));
  }

  private void configure(DynamoDbClientBuilder builder) {
    System.setProperty("aws.disableEc2Metadata", "true");
    builder
        .endpointOverride(endpoint)
        .region(Region.US_EAST_1)
        .credentialsProvider(
            StaticCredentialsProvider.create(AwsBasicCredentials.create("dummy", "dummy")));
  }
}
