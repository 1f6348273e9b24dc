package dev.tollgate.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.Base64;

/** Each way in which AWS hands an HTTP request to a function. */
public enum Invocation {
  REST(
      """
      {"httpMethod":"METHOD","path":"/base/PATH","resource":"/{proxy+}",
       "pathParameters":{"proxy":"PATH"},"headers":null,"queryStringParameters":null,
       "requestContext":{"stage":"prod"},"isBase64Encoded":false}"""),
  HTTP_API_1(
      """
      {"version":"1.0","httpMethod":"METHOD","path":"/prod/PATH","resource":"$default",
       "requestContext":{"stage":"prod"},"isBase64Encoded":false}"""),
  HTTP_API(
      """
      {"version":"2.0","rawPath":"/prod/PATH","rawQueryString":"","headers":{},
       "requestContext":{"stage":"prod","http":{"method":"METHOD"}},"isBase64Encoded":false}"""),
  HTTP_API_WITH_A_STAGE_NAMED_V1(
      """
      {"version":"2.0","rawPath":"/v1/PATH",
       "requestContext":{"stage":"v1","http":{"method":"METHOD"}},"isBase64Encoded":false}"""),
  FUNCTION_URL(
      """
      {"version":"2.0","rawPath":"/PATH","rawQueryString":"","headers":{},
       "requestContext":{"stage":"$default","http":{"method":"METHOD"}},"isBase64Encoded":true}"""),
  ALB(
      """
      {"httpMethod":"METHOD","path":"/PATH","headers":{},
       "requestContext":{"elb":{}},"isBase64Encoded":true}"""),
  ALB_MULTI_VALUE(
      """
      {"httpMethod":"METHOD","path":"/PATH","multiValueHeaders":{"accept":["*/*"]},
       "requestContext":{"elb":{}},"isBase64Encoded":false}""");

  private static final ObjectMapper JSON = new ObjectMapper();

  private final String template;

  Invocation(String template) {
    this.template = template;
  }

  /** The envelope for a request, with no body if that is null. */
  public ObjectNode wrap(String method, String path, String body) throws IOException {
    String filled = template.replace("METHOD", method).replace("PATH", path.substring(1));
    ObjectNode envelope = (ObjectNode) JSON.readTree(filled);
    boolean encode = body != null && envelope.get("isBase64Encoded").asBoolean();
    return envelope.put(
        "body", encode ? Base64.getEncoder().encodeToString(body.getBytes(UTF_8)) : body);
  }

  public static JsonNode invoke(Handler handler, Object input) throws IOException {
    return invoke(handler, new ByteArrayInputStream(input.toString().getBytes(UTF_8)), 60_000);
  }

  public static JsonNode invoke(Handler handler, InputStream input, int remainingMillis)
      throws IOException {
    Context context =
        (Context)
            Proxy.newProxyInstance(
                Context.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) ->
                    method.getName().equals("getRemainingTimeInMillis") ? remainingMillis : null);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    handler.handleRequest(input, output, context);
    return JSON.readTree(output.toByteArray());
  }

  /** The JSON inside an answer's envelope. */
  public static JsonNode body(JsonNode answer) throws IOException {
    return JSON.readTree(answer.get("body").textValue());
  }
}
