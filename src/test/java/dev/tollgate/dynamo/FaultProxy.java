package dev.tollgate.dynamo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands between a store and dynalite on loopback, counts the calls, and makes them go wrong. */
public final class FaultProxy implements AutoCloseable {
  /** One request. Unless a fault replies to it, its connection is closed with no reply. */
  public final class Call {
    private final String head;
    private final byte[] body;
    private final OutputStream client;

    private Call(String head, byte[] body, OutputStream client) {
      this.head = head;
      this.body = body;
      this.client = client;
    }

    /** As in {@code UpdateItem}. */
    public String operation() {
      return header(head, "x-amz-target").replaceFirst(".*\\.", "");
    }

    public String body() {
      return new String(body, UTF_8);
    }

    /**
     * Sends the request to dynalite, now or long after its caller has gone, and gives the reply.
     */
    public byte[] deliver() {
      try (Socket server = new Socket(upstream.getHost(), upstream.getPort())) {
        server.setTcpNoDelay(true);
        String closing = head.replaceAll("(?im)^connection:.*\r\n", "").stripTrailing();
        server
            .getOutputStream()
            .write((closing + "\r\nConnection: close\r\n\r\n").getBytes(ISO_8859_1));
        server.getOutputStream().write(body);
        return server.getInputStream().readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void deliverAhead(Runnable hook) {
      CountDownLatch done = new CountDownLatch(1);
      hookDone = done;
      try {
        deliver();
        hook.run();
      } finally {
        done.countDown();
      }
    }

    public void reply(byte[] bytes) throws IOException {
      client.write(bytes);
    }

    public void reply(int status, String json) throws IOException {
      String start = "HTTP/1.1 %d X\r\nConnection: close\r\nContent-Length: %d\r\n\r\n";
      reply((start.formatted(status, json.getBytes(UTF_8).length) + json).getBytes(UTF_8));
    }
  }

  /** What becomes of a call. */
  public interface Fault {
    Fault NONE = call -> call.reply(call.deliver());
    Fault DROP_REPLY = Call::deliver;
    Fault DROP_REQUEST = call -> {};
    Fault THROTTLE = error(400, "ProvisionedThroughputExceededException");
    Fault SILENCE = call -> Thread.sleep(60_000);
    Fault TRICKLE =
        call -> {
          for (byte next : call.deliver()) {
            call.reply(new byte[] {next});
            Thread.sleep(100);
          }
        };

    void meet(Call call) throws IOException, InterruptedException;

    static Fault error(int status, String type) {
      return call ->
          call.reply(status, "{\"__type\":\"com.amazonaws.dynamodb.v20120810#" + type + "\"}");
    }

    static Fault delay(Duration delay) {
      return call -> {
        Thread.sleep(delay.toMillis());
        NONE.meet(call);
      };
    }

    /** Applies the call, runs the hook, and drops the reply. No retry overtakes a slow hook. */
    static Fault dropReplyAfter(Runnable hook) {
      return call -> call.deliverAhead(hook);
    }

    /** Hangs up, and keeps the call for the test to deliver later. */
    static Fault holdIn(CompletableFuture<Call> held) {
      return held::complete;
    }
  }

  private final URI upstream;
  private final ExecutorService threads = Executors.newCachedThreadPool(FaultProxy::daemon);
  private final Map<String, Integer> counts = new ConcurrentHashMap<>();
  private final Map<String, Queue<Fault>> planned = new ConcurrentHashMap<>();
  private volatile Fault standing = Fault.NONE;
  private volatile CountDownLatch hookDone = new CountDownLatch(0);
  private ServerSocket listener;
  private CountDownLatch stopped;

  public FaultProxy(Dynalite behind) {
    upstream = behind.endpoint();
    listen(0);
  }

  public URI endpoint() {
    return URI.create("http://127.0.0.1:" + listener.getLocalPort());
  }

  /** The next calls of an operation meet these faults, one each. */
  public void next(String operation, Fault... faults) {
    plan(operation).addAll(List.of(faults));
  }

  /** Every call for which nothing is planned meets this fault. */
  public void always(Fault fault) {
    standing = fault;
  }

  /** Calls by operation, since the counts were last reset. */
  public Map<String, Integer> calls() {
    return Map.copyOf(counts);
  }

  public int calls(String operation) {
    return counts.getOrDefault(operation, 0);
  }

  public void resetCounts() {
    counts.clear();
  }

  /** Refuses connections until {@link #comeUp}. */
  public void goDown() {
    try {
      listener.close();
      stopped.await();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public void comeUp() {
    listen(listener.getLocalPort());
  }

  @Override
  public void close() {
    goDown();
    threads.shutdownNow();
  }

  private Queue<Fault> plan(String operation) {
    return planned.computeIfAbsent(operation, unused -> new ConcurrentLinkedQueue<>());
  }

  private void listen(int port) {
    try {
      ServerSocket socket = new ServerSocket(port, 512, InetAddress.getByName("127.0.0.1"));
      CountDownLatch done = new CountDownLatch(1);
      listener = socket;
      stopped = done;
      threads.submit(
          () -> {
            try {
              while (true) {
                Socket client = socket.accept();
                threads.submit(() -> serve(client));
              }
            } finally {
              done.countDown();
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Void serve(Socket client) throws IOException, InterruptedException {
    try (client) {
      InputStream in = new BufferedInputStream(client.getInputStream());
      StringBuilder read = new StringBuilder();
      while (read.indexOf("\r\n\r\n", read.length() - 4) < 0) {
        int next = in.read();
        if (next < 0) {
          throw new EOFException();
        }
        read.append((char) next);
      }
      String head = read.toString();
      byte[] body = in.readNBytes(Integer.parseInt(header(head, "content-length")));
      Call call = new Call(head, body, client.getOutputStream());
      hookDone.await();
      counts.merge(call.operation(), 1, Integer::sum);
      Objects.requireNonNullElse(plan(call.operation()).poll(), standing).meet(call);
      return null;
    }
  }

  private static String header(String head, String name) {
    return head.lines()
        .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(line -> line.substring(name.length() + 1).strip())
        .findFirst()
        .orElseThrow();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "fault-proxy");
    thread.setDaemon(true);
    return thread;
  }
}
